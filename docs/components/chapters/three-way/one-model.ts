/** One regression of Table 5, from its design matrix to its expected RSS. */
import type {AbstractMatrix} from "ml-matrix";
import type {Child} from "../../../engine/format/element.js";
import {plural} from "../../../engine/format/words.js";
import type {BySource} from "../../../engine/notebook/chapters/shared/anova-columns.js";
import {gridOfRows, type ScoreRow} from "../../../engine/notebook/small-study/rows.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {letterOf, type Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {lit, raw} from "../../ui/math.js";
import {inkOf} from "../../ui/names.js";
import {isZero} from "../../ui/numbers.js";
import {largestIn, valueGrid} from "../../ui/value-grid.js";
import {value, working} from "../../ui/working.js";
import {expectedTex} from "../shared/anova-table.js";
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

/** In pixels: the margins that hold the labels, and the gap between two terms' columns. */
const [LEFT, TOP, GAP] = [24, 16, 9];

/** The side of an entry. A large study's are smaller, so that its matrices fit the page. */
const unitOf = (scores: readonly ScoreRow[]): number => Math.min(5, 480 / scores.length);

const entry = (x: number, y: number, side: number) => `M${x},${TOP + y}h${side}v${side}h${-side}z`;

/** The frame that both matrices share: a row for each score, with the cases named down the side. */
function frame(scores: readonly ScoreRow[], right: number, content: SVGElement[]): SVGElement {
  const unit = unitOf(scores);
  const [width, height] = [right + 8, TOP + scores.length * unit + 2];
  const firsts = [...scores.keys()].filter((n) => scores[n].case !== scores[n - 1]?.case);
  const labelled = firsts.filter((n, i) => (firsts[i + 1] ?? scores.length) - n >= 10 / unit);
  return element(
    "svg",
    {class: "matrix", viewBox: `0 0 ${width} ${height}`, width},
    element("g", {}, content),
    element("path", {class: "divider", d: firsts.map((n) => `M0,${TOP + n * unit}H${right}`).join("")}),
    labelled.map((n) => element("text", {class: "case", x: 11, y: TOP + n * unit + 9}, scores[n].case))
  );
}

function captioned(picture: SVGElement, alt: string, caption: string): HTMLElement {
  const drawn = figure(picture, {alt, caption});
  drawn.className = "aside";
  return drawn;
}

type Columns = readonly (readonly number[])[];

/** Z, with a mark for each 1. `blocks` holds the columns of each term. */
export function designPicture(
  scores: readonly ScoreRow[],
  model: readonly Source[],
  blocks: ReadonlyMap<string, Columns>,
  Z: Columns
): HTMLElement {
  const unit = unitOf(scores);
  let [x, taken] = [LEFT - GAP, 0];
  const sizes = model.map((term) => blocks.get(term)!.length);
  const drawn = ["error" as const, ...model].map((source, t) => {
    // The intercept comes first, in the error's grey.
    const term = t === 0 ? "1" : letterOf(source);
    const columns = Z.slice(taken, (taken += t === 0 ? Z.length - sizes.reduce((a, b) => a + b, 0) : sizes[t - 1]));
    const left = x + GAP;
    x = left + columns.length * unit;
    const marks = columns.flatMap((column, c) =>
      column.map((z, n) => (z ? entry(left + c * unit, n * unit, 0.9 * unit) : ""))
    );
    return element(
      "g",
      {fill: SOURCE_LOOKS[source].color},
      element("text", {x: (left + x) / 2, y: TOP - 4, style: `color:${inkOf(source)}`}, term),
      element("rect", {x: left, y: TOP, width: x - left, height: scores.length * unit, "fill-opacity": 0.1}),
      element("path", {d: marks.join("")})
    );
  });
  return captioned(
    frame(scores, x, drawn),
    `The design matrix, with ${plural(scores.length, "row")} and ${plural(Z.length, "column")}.`,
    "Z, with a mark for each 1. Its rows are your readings, by case, then reader, then modality."
  );
}

const SHADES = 10;

/** An N × N matrix, darker where an entry is larger. Entries of one shade share a path, which keeps it light. */
export function hatPicture(scores: readonly ScoreRow[], H: AbstractMatrix): HTMLElement {
  const unit = unitOf(scores);
  const paths = Array<string>(2 * SHADES + 1).fill("");
  for (let n = 0; n < H.rows; n++) {
    for (let m = 0; m < H.columns; m++) {
      const h = H.get(n, m);
      const shade = Math.sign(h) * Math.min(SHADES, Math.round(SHADES * Math.sqrt(Math.abs(h))));
      if (!isZero(shade)) paths[SHADES + shade] += entry(LEFT + m * unit, n * unit, unit);
    }
  }
  const shades = paths.map((d, i) =>
    element("path", {
      d,
      fill: `var(--${i < SHADES ? "negative" : "positive"})`,
      "fill-opacity": Math.abs(i - SHADES) / SHADES
    })
  );
  return captioned(
    frame(scores, LEFT + H.columns * unit, shades),
    `The hat matrix, ${H.rows} by ${H.columns}.`,
    "H. Each row says how much each score counts in one fitted value. Positive entries are blue-green, and negative ones red. Try a term that enters an earlier model, such as the case."
  );
}
