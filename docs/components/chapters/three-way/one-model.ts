import type {Child} from "../../../engine/format/element.js";
import type {BySource} from "../../../engine/notebook/chapters/anova-columns.js";
import {gridOfRows, type ScoreRow} from "../../../engine/notebook/small-study/rows.js";
import {letterOf, type Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {lit, raw} from "../../ui/math.js";
import {largestIn, valueGrid} from "../../ui/value-grid.js";
import {value, working} from "../../ui/working.js";
import {expectedTex} from "../anova-table.js";
import {current} from "../small-study/state.js";

const nameOf = (model: readonly Source[]): string => model.map(letterOf).join(",") || "1";

/** What the steps find of one model, side by side. */
export function modelFacts(
  model: readonly Source[],
  facts: Record<"columns" | "rank" | "rss" | "df", number>
): HTMLElement[] {
  const fact = (term: keyof typeof facts, label: Child) =>
    element("li", {"data-term": term}, label, value(term, facts[term]));
  return [
    element("div", {class: "caption"}, "The model before this term enters: ", element("b", {}, nameOf(model))),
    element(
      "ul",
      {class: "fits"},
      fact("columns", "Columns of Z"),
      fact("rank", "Rank, p"),
      fact("rss", "RSS"),
      fact("df", "Residual df")
    )
  ];
}

/** The residuals in each modality, laid out like the study. */
export function residualGrids(scores: readonly ScoreRow[], residuals: readonly number[]): HTMLElement {
  const grids = ["A", "B"].map((modality) => {
    const isIn = (_: unknown, n: number) => scores[n].modality === modality;
    const options = {title: `Residuals in ${modality}`, term: "rss", scale: largestIn([residuals])};
    return valueGrid(gridOfRows(current.value, scores.filter(isIn), residuals.filter(isIn)), options);
  });
  return element("div", {class: "boards split"}, grids);
}

export function tracesWorking(model: readonly Source[], weights: BySource): HTMLElement {
  const of = lit("df", raw`\E[\RSS(${nameOf(model)})]`);
  return working({name: "expected-rss", of, numbers: expectedTex(weights)});
}
