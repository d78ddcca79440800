import {everyVariant, LESSON} from "../src/notebook/chapters/lesson/settings.js";
import {writeChapter} from "../src/site/lesson-chapter.js";

await writeChapter(import.meta.url, "type-iii", {name: "sampling", request: everyVariant(LESSON)});
