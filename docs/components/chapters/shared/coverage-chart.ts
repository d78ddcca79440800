import {scaleLinear} from "d3";
import {trueMinus} from "../../../engine/format/numbers.js";
import type {Interval} from "../../../engine/math/interval.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {range} from "../../ui/numbers.js";

interface LimitsRow {
  label: string;
  /** Null if there are none. */
  limits: Interval | null;
  color: string;
  /** Observed differences, drawn as dots. */
  differences: readonly number[];
}

/** The heights of a row's title and of its bar, the radius of a dot, and the margin at each side. */
const [TITLE, RADIUS, MARGIN] = [24, 2.8, 16];

/** Several sets of limits on one axis, each over the differences that it should hold. Drawn by hand, for speed. */
export function coverageChart(rows: readonly LimitsRow[], width: number, caption: string): HTMLElement {
  const bar = rows.some(({differences}) => differences.length > 0) ? 36 : 12;
  const bottom = rows.length * (TITLE + bar) + 6;
  const reach =
    1.05 * Math.max(1, ...rows.flatMap(({limits, differences}) => [...(limits ?? []), ...differences]).map(Math.abs));
  const x = scaleLinear([-reach, reach], [MARGIN, width - MARGIN]);
  const isHeld = ([low, high]: Interval, d: number) => low - 1e-9 <= d && d <= high + 1e-9;
  const titles = rows.map(({label, limits, differences}) => {
    const held = limits && differences.filter((d) => isHeld(limits, d)).length;
    const share = limits && differences.length > 0 ? `, holding ${held} of ${differences.length}` : "";
    return [label, limits ? range(limits) : "no limits", share];
  });

  function drawn({limits, color, differences}: LimitsRow, r: number): SVGElement {
    const [label, ends, share] = titles[r];
    // Whole-number scores give many equal differences, so the dots are spread over the bar's height.
    const dot = (d: number, n: number) =>
      `M${(x(d) - RADIUS).toFixed(1)},${(TITLE + 5 + (bar - 10) * ((n * 0.618) % 1)).toFixed(1)}` +
      `a${RADIUS},${RADIUS} 0 1 1 0,0.01z`;
    const dots = (held: boolean) =>
      differences.map((d, n) => ((!limits || isHeld(limits, d)) === held ? dot(d, n) : "")).join("");
    const box = limits && {
      x: x(limits[0]),
      width: Math.max(0, x(limits[1]) - x(limits[0])),
      y: TITLE,
      height: bar,
      rx: 3
    };
    return element(
      "g",
      {transform: `translate(0,${r * (TITLE + bar)})`},
      element("text", {y: TITLE - 6, class: "name"}, `${label}: ${ends}${width > 480 ? share : ""}`),
      element("line", {x1: x(0), x2: x(0), y1: TITLE - 2, y2: TITLE + bar + 2}),
      box && element("rect", {...box, fill: color, stroke: color}),
      element("path", {class: "held", d: dots(true)}),
      element("path", {class: "missed", d: dots(false)})
    );
  }
  const ticks = x
    .ticks(width / 80)
    .map((tick) => [
      element("line", {x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + 5}),
      element("text", {x: x(tick), y: bottom + 18}, trueMinus(String(tick)))
    ]);
  const axis = element("g", {"text-anchor": "middle"}, ticks, element("text", {x: x(0), y: bottom + 34}, "Difference"));
  const chart = element("svg", {class: "coverage", viewBox: `0 0 ${width} ${bottom + 38}`}, rows.map(drawn), axis);
  const told = titles.map(([label, ends, share]) => `${label}: ${ends}${share}.`);
  return figure(chart, {alt: `Limits of agreement on one axis. ${told.join(" ")}`, caption});
}
