import type {MomentMethod} from "../../../engine/anova/tables.js";
import type {Compared} from "../../../engine/notebook/chapters/comparisons.js";
import {brwmOfCopies} from "../../../engine/notebook/chapters/three-way/duplication.js";
import {gridOfRows, namesOf} from "../../../engine/notebook/small-study/rows.js";
import type {Panel, SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {element} from "../../ui/element.js";
import {valueGrid} from "../../ui/value-grid.js";
import {value} from "../../ui/working.js";
import {current} from "../small-study/state.js";

/** Supplement C's second way to BRWM. */
export function copiesView(study: SmallStudy, panel: Panel, method: MomentMethod): HTMLElement {
  const variance = brwmOfCopies(study, panel, method);
  const outcome = variance === null ? "no estimate" : ["a variance of ", value("copies-variance", variance)];
  return element("p", {class: "caption"}, "The three-way model, on two copies of the scores, gives ", outcome, ".");
}

export function replicateDifferences({differences}: Compared): HTMLElement {
  const [rows, values] = [differences.map(({first}) => namesOf(first)), differences.map(({difference}) => difference)];
  return valueGrid(gridOfRows(current.value, rows, values), {title: "Difference, A − A again"});
}
