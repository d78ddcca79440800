/** The views of the chapter on the one-way table. */
import {extent, groups, mean, scaleLinear, sort} from "d3";
import {trueMinus} from "../../engine/format/numbers.js";
import type {Interval} from "../../engine/math/interval.js";
import {raisedCase} from "../../engine/notebook/chapters/one-way.js";
import type {BySource} from "../../engine/notebook/chapters/shared/anova-columns.js";
import type {DifferenceRow} from "../../engine/notebook/small-study/rows.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {num} from "../ui/numbers.js";
import {value} from "../ui/working.js";
import {substitutionWorking, varianceWorking} from "./shared/solving.js";

/** In pixels: the height of a reader's row, the room for the readers' names, and the room for the axis. */
const [ROW, LEFT, AXIS_HEIGHT] = [30, 34, 40];

interface StripOptions {
  /** By default, the range of the differences. */
  domain?: Interval;
  /** The case whose dots stand out. */
  marked?: string;
}

/** A row of dots for each reader, with each reader's mean and the overall mean. Drawn by hand, to keep up with a drag. */
function strips(differences: readonly DifferenceRow[], width: number, {domain, marked}: StripOptions = {}): SVGElement {
  const readers = sort(
    groups(differences, ({reader}) => reader),
    ([name]) => name
  );
  const [low, high] = domain ?? (extent(differences, (d) => d.value) as Interval);
  const x = scaleLinear([low - 1, high + 1], [LEFT, width - 12]).nice();
  const bottom = readers.length * ROW;
  const middle = (rows: readonly DifferenceRow[]) => x(mean(rows, (d) => d.value)!);
  const rows = readers.map(([name, own], j) => {
    const y = (j + 0.5) * ROW;
    // Equal differences are common, so each one after the first is drawn a little higher or lower.
    const lift = (n: number) => [0, -7, 7][own.slice(0, n).filter((d) => d.value === own[n].value).length % 3];
    return [
      element("text", {class: "reader", x: 0, y: y + 4}, name),
      element("line", {class: "row", x1: LEFT, x2: width - 12, y1: y, y2: y}),
      own.map((d, n) =>
        element("circle", {class: d.case === marked ? "marked" : null, cx: x(d.value), cy: y + lift(n), r: 4})
      ),
      element("line", {class: "mean", x1: middle(own), x2: middle(own), y1: y - 11, y2: y + 11})
    ];
  });
  const ticks = x
    .ticks(width / 70)
    .map((tick) => element("text", {x: x(tick), y: bottom + 16}, trueMinus(String(tick))));
  return element(
    "svg",
    {class: "strips", viewBox: `0 0 ${width} ${bottom + AXIS_HEIGHT}`},
    element("line", {class: "overall", x1: middle(differences), x2: middle(differences), y1: 0, y2: bottom}),
    rows.map((parts) => element("g", {}, parts)),
    element("g", {"text-anchor": "middle"}, ticks, element("text", {x: width / 2, y: bottom + 35}, "Difference, A − B"))
  );
}

function altOf(differences: readonly DifferenceRow[]): string {
  const means = groups(differences, ({reader}) => reader).map(
    ([name, own]) => `${name} ${num(mean(own, (d) => d.value)!)}`
  );
  return `The differences of each reader, as dots. Their means are ${sort(means).join(", ")}.`;
}

export function readerStrips(differences: readonly DifferenceRow[], width: number, caption: string): HTMLElement {
  return figure(strips(differences, width), {alt: altOf(differences), caption});
}

/** The two equations solved, and the sum of their solutions. */
export function oneWayWorking(ms: BySource, n0: number, components: BySource, V: number): HTMLElement[] {
  const table = {ms, expectedMs: {reader: {reader: n0, error: 1}, error: {error: 1}}};
  return [
    substitutionWorking(table, "error", components, "estimate"),
    substitutionWorking(table, "reader", components, "estimate"),
    varianceWorking("variance", {reader: 1, error: 1}, components, V)
  ];
}

/** What raising one case does to the reader's sum of squares, in a complete study and in one with a gap. */
export function raisedCaseFigure(by: number, width: number): HTMLElement {
  const [before, after] = [raisedCase(0), raisedCase(by)];
  const each = width < 520 ? width : (width - 24) / 2;
  const halves = ["Complete", "R4 has no difference for C1"].map((title, s) => {
    const {differences, ss} = after[s];
    const change = [
      "The SS for readers: ",
      num(before[s].ss.reader!),
      " with nothing added, and ",
      value(`raised-${s}`, ss.reader!),
      " now."
    ];
    return element(
      "div",
      {style: `width:${each}px`},
      element("div", {class: "title"}, title),
      figure(strips(differences, each, {domain: [-9, 39], marked: "C1"}), {alt: altOf(differences), caption: change})
    );
  });
  return element("div", {class: "raised-case"}, halves);
}
