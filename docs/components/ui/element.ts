import {builderOf} from "../../engine/format/element.js";

/** An element of this page. An `html` template is too slow for what is redrawn by the hundred during a drag. */
export const element = builderOf(document);
