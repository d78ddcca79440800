import type {AbstractMatrix} from "ml-matrix";
import {plural} from "../../../engine/format/words.js";
import type {ScoreRow} from "../../../engine/notebook/small-study/rows.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {inkOf} from "../../ui/names.js";
import {isZero} from "../../ui/numbers.js";
import {sourceOfLetters} from "./cell.js";

/** The side of an entry, the margins that hold the labels, and the gap between two terms' columns. */
const [UNIT, LEFT, TOP, GAP] = [5, 20, 16, 9];

const entry = (x: number, row: number, side = UNIT) => `M${x},${TOP + row * UNIT}h${side}v${side}h${-side}z`;

/** The frame that both matrices share: a row for each score, with the cases named down the side. */
function frame(scores: readonly ScoreRow[], right: number, content: SVGElement[]): SVGElement {
  const [width, height] = [right + 8, TOP + scores.length * UNIT + 2];
  const firsts = [...scores.keys()].filter((n) => scores[n].case !== scores[n - 1]?.case);
  const labelled = firsts.filter((n, i) => (firsts[i + 1] ?? scores.length) - n >= 2);
  return element(
    "svg",
    {class: "matrix", viewBox: `0 0 ${width} ${height}`, width},
    element("g", {}, content),
    element("path", {class: "divider", d: firsts.map((n) => `M0,${TOP + n * UNIT}H${right}`).join("")}),
    labelled.map((n) => element("text", {class: "case", x: 8, y: TOP + n * UNIT + 9}, scores[n].case))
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
  model: readonly string[],
  blocks: ReadonlyMap<string, Columns>,
  Z: Columns
): HTMLElement {
  let [x, taken] = [LEFT - GAP, 0];
  const sizes = model.map((term) => blocks.get(term)!.length);
  const drawn = ["1", ...model].map((term, t) => {
    const source = t === 0 ? "error" : sourceOfLetters(term);
    const columns = Z.slice(taken, (taken += t === 0 ? Z.length - sizes.reduce((a, b) => a + b, 0) : sizes[t - 1]));
    const left = x + GAP;
    x = left + columns.length * UNIT;
    const marks = columns.flatMap((column, c) =>
      column.map((z, n) => (z ? entry(left + c * UNIT, n, UNIT - 0.5) : ""))
    );
    return element(
      "g",
      {fill: SOURCE_LOOKS[source].color},
      element("text", {x: (left + x) / 2, y: TOP - 4, style: `color:${inkOf(source)}`}, term),
      element("rect", {x: left, y: TOP, width: x - left, height: scores.length * UNIT, "fill-opacity": 0.1}),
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
  const paths = Array<string>(2 * SHADES + 1).fill("");
  for (let n = 0; n < H.rows; n++) {
    for (let m = 0; m < H.columns; m++) {
      const h = H.get(n, m);
      const shade = Math.sign(h) * Math.min(SHADES, Math.round(SHADES * Math.sqrt(Math.abs(h))));
      if (!isZero(shade)) paths[SHADES + shade] += entry(LEFT + m * UNIT, n);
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
    frame(scores, LEFT + H.columns * UNIT, shades),
    `The hat matrix, ${H.rows} by ${H.columns}.`,
    "H: blue-green above zero, and red below. Each row holds the weights that turn the scores into one fitted value."
  );
}
