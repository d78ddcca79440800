import * as Plot from "@observablehq/plot";
import type {Interval} from "../../engine/math/interval.js";
import {AXIS} from "../../engine/plots/axis.js";
import {figure} from "./figure.js";
import {range} from "./numbers.js";

interface LimitsRow {
  label: string;
  /** Null if there are none. */
  limits: Interval | null;
  color: string;
  /** Observed differences, drawn as dots. */
  differences: readonly number[];
}

const ROW_HEIGHT = 72;
/** Where a bar starts, as a share of its row. */
const BAR_TOP = 0.34;

/** Several sets of limits on one axis, each over the differences that it should hold. */
export function coverageChart(rows: readonly LimitsRow[], width: number, caption: string): HTMLElement {
  const titles = rows.map(({label, limits}) => `${label}: ${limits ? range(limits) : "no limits"}`);
  const bars = rows.flatMap(({limits, color}, y) => (limits ? [{y, low: limits[0], high: limits[1], color}] : []));
  const dots = rows.flatMap(({differences, limits}, y) =>
    differences.map((x, n) => ({
      x,
      // Whole-number scores give many equal differences, so the dots are spread over the bar's height.
      y: y + 0.42 + 0.42 * ((n * 0.618) % 1),
      isOutside: !!limits && (x < limits[0] - 1e-9 || x > limits[1] + 1e-9)
    }))
  );
  const reach = 1.05 * Math.max(...bars.flatMap(({low, high}) => [-low, high]), ...dots.map(({x}) => Math.abs(x)), 1);
  const plot = Plot.plot({
    width,
    height: rows.length * ROW_HEIGHT + 44,
    marginTop: 0,
    marginLeft: 12,
    marginRight: 12,
    marginBottom: 42,
    x: {domain: [-reach, reach], ticks: width / 80, label: "Difference", ...AXIS},
    y: {domain: [rows.length, 0], axis: null},
    marks: [
      Plot.ruleX(rows.keys(), {x: 0, y1: (y) => y + BAR_TOP - 0.06, y2: (y) => y + 0.98, strokeOpacity: 0.4}),
      Plot.rect(bars, {
        x1: "low",
        x2: "high",
        y1: ({y}) => y + BAR_TOP,
        y2: ({y}) => y + 0.92,
        fill: "color",
        fillOpacity: 0.22,
        stroke: "color",
        strokeWidth: 1.5,
        rx: 3
      }),
      Plot.dot(dots, {
        x: "x",
        y: "y",
        r: 3,
        stroke: "currentColor",
        strokeWidth: 1.2,
        fill: "currentColor",
        fillOpacity: ({isOutside}) => (isOutside ? 0 : 0.6),
        strokeOpacity: ({isOutside}) => (isOutside ? 1 : 0)
      }),
      Plot.text(titles, {y: (_, y) => y + BAR_TOP, dy: -11, frameAnchor: "left", fontSize: 14, fontWeight: 600})
    ],
    color: {type: "identity"},
    opacity: {type: "identity"}
  });
  return figure(plot, {alt: `Limits of agreement on one axis. ${titles.join(". ")}.`, caption});
}
