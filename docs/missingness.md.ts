import {builderOf} from "../src/format/element.js";
import {figureElement} from "../src/format/figure.js";
import {percent} from "../src/format/numbers.js";
import {plural} from "../src/format/words.js";
import {equation19, errorDfOf} from "../src/notebook/chapters/shared/counts.js";
import {everyDesign, LESSON} from "../src/notebook/chapters/lesson/settings.js";
import {httStudy} from "../src/notebook/chapters/htt/htt-data.js";
import {designMap} from "../src/plots/design-map.js";
import {loadHtt} from "../src/site/htt-source.js";
import {pageDocument, writeChapter} from "../src/site/lesson-chapter.js";

const data = await loadHtt(process.env.HTT_CSV);
const {design} = httStudy(data).readings;
const {readers, cases} = design;
const df = errorDfOf(design);
const name = data.source === "synthetic" ? "The synthetic HTT-like study" : "The HTT study";

const h = builderOf(pageDocument);
const counts = `${name} has ${readers} readers and ${cases} cases, and is ${percent(1 - df.readings / (2 * readers * cases), 0)} missing,
where the paper’s bound allows ${percent(equation19(readers, cases), 0)}. But ${plural(df.pairedReaders, "reader")} scored some cases on both
platforms, and their ${plural(df.pairs, "pair")} on ${plural(df.pairedCases, "case")} leave ${df.errorDf} error df.`;
const modalities = ["caMicroscope", "PathPresenter"];
const map = designMap(design, {
  document: pageDocument,
  width: 560,
  modalities,
  paired: true,
  arrange: true,
  panelHeight: 75
});
const alt = `${name}: who read what on each platform. It has only ${plural(df.pairs, "pair")}.`;
const htt = [h("p", {id: "htt-counts"}, counts), h("div", {class: "live still"}, figureElement(h, map, {alt}))];

await writeChapter(import.meta.url, "missingness", {name: "missingness", request: everyDesign(LESSON)}, {htt});
