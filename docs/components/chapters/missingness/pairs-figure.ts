import {extent, groups, union} from "d3";
import {plural} from "../../../engine/format/words.js";
import type {NumberedRow} from "../../../engine/notebook/chapters/lesson/rows.js";
import {PALETTE} from "../../../engine/plots/palette.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";

/** Pixels kept at the left and the bottom for the marks of the readers and the cases. */
const EDGE = 12;

/** The pairs on the grid of readers by cases, with a layer for each step of the count. */
export function pairsFigure(found: readonly NumberedRow[], readers: number, cases: number, width: number): HTMLElement {
  const pairs = found.filter((pair) => Number.isFinite(pair.reader + pair.case));
  const [dx, dy] = [(width - EDGE) / cases, Math.min(16, 120 / readers)];
  const [x, y] = [(k: number) => EDGE + (k - 0.5) * dx, (j: number) => (j - 0.5) * dy];
  const layer = (term: string, stroke: string, thickness: number, moves: string[]) =>
    element("path", {"data-term": term, d: moves.join(""), stroke, "stroke-width": thickness});
  const withPair = (factor: "reader" | "case") => [...union(pairs.map((pair) => pair[factor]))];
  const joins = groups(pairs, (pair) => pair.case).map(([k, own]) => {
    const [first, last] = extent(own, (pair) => y(pair.reader));
    return `M${x(k)},${first}V${last}`;
  });
  const grid = element("svg", {class: "pair-grid", viewBox: `0 0 ${width} ${readers * dy + EDGE}`}, [
    element("rect", {x: EDGE, width: width - EDGE, height: readers * dy, fill: "currentColor", opacity: 0.06}),
    layer(
      "pairs df",
      PALETTE.purple.color,
      0.8 * dx,
      pairs.map((d) => `M${x(d.case)},${y(d.reader - 0.4)}v${0.8 * dy}`)
    ),
    layer(
      "effects",
      PALETTE.blue.color,
      0.8 * dy,
      withPair("reader").map((j) => `M0,${y(j)}h${EDGE - 4}`)
    ),
    layer(
      "effects",
      PALETTE.orange.color,
      0.8 * dx,
      withPair("case").map((k) => `M${x(k)},${readers * dy + 4}v${EDGE}`)
    ),
    layer("groups", "currentColor", 2, joins)
  ]);
  return figure(grid, {
    alt: `The grid of readers by cases, with its ${plural(pairs.length, "pair")}.`,
    caption:
      "Each square is a pair. A mark at the edge shows that this reader or case has a pair, and a line joins readers who share a case."
  });
}
