import * as Plot from "@observablehq/plot";
import {reachOf} from "../../../engine/agreement/intervals/intervals.js";
import type {VariancePart} from "../../../engine/agreement/intervals/parts.js";
import {fixed} from "../../../engine/format/numbers.js";
import type {Repeat} from "../../../engine/notebook/experiments/coverage/example.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";

/** Each part of the variance as a dot within its own interval. An interval that leaves the plot ends in an arrow. */
export function partsPlot(parts: readonly VariancePart[], confidence: number, width: number): Element {
  const total = parts.reduce((sum, {value}) => sum + Math.abs(value), 0);
  const rows = parts.map((part) => {
    const [down, up] = reachOf(part, confidence);
    const [low, high] = [part.value - down, part.value + up];
    const color = SOURCE_LOOKS[part.source].color;
    return {...part, low, high, color, x1: Math.max(low, -total), x2: Math.min(high, 2 * total)};
  });
  return Plot.plot({
    width,
    height: 34 * rows.length + 50,
    marginLeft: 104,
    marginRight: 56,
    marginBottom: 42,
    x: {...AXIS, label: "Contribution to the variance", grid: true, ticks: width / 100},
    y: {domain: rows.map(({source}) => source), label: null, tickSize: 0},
    color: {type: "identity"},
    marks: [
      Plot.ruleX([0], {strokeOpacity: 0.5}),
      Plot.ruleY(rows, {y: "source", x1: "x1", x2: "x2", stroke: "color", strokeWidth: 8, strokeOpacity: 0.35}),
      Plot.text(rows, {filter: ({high, x2}) => high > x2, y: "source", x: "x2", text: () => "▸", dx: 4}),
      Plot.text(rows, {filter: ({low, x1}) => low < x1, y: "source", x: "x1", text: () => "◂", dx: -4}),
      Plot.dot(rows, {y: "source", x: "value", fill: "color", r: 5}),
      Plot.text(rows, {y: "source", text: ({df}) => `${fixed(df, df < 20 ? 1 : 0)} df`, frameAnchor: "right", dx: 54})
    ]
  });
}

/** The upper limit of many studies, each in its interval. A miss is red, and a cross. */
export function repeatsPlot(repeats: readonly Repeat[], truth: number, width: number): Element {
  const top = 2.5 * truth;
  const x = (_: Repeat, i: number): number => i + 1;
  const tone = ({holds}: Repeat): string => (holds ? "var(--reader)" : "var(--bad)");
  return Plot.plot({
    width,
    height: 280,
    marginLeft: 48,
    marginBottom: 42,
    x: {...AXIS, label: "Study", domain: [0, repeats.length + 1]},
    y: {...AXIS, label: "Upper limit", domain: [0, top], grid: true},
    color: {type: "identity"},
    symbol: {type: "identity"},
    marks: [
      Plot.ruleX(repeats, {
        x,
        y1: ({interval}) => Math.max(0, interval[0]),
        y2: ({interval}) => Math.min(top, interval[1]),
        stroke: tone,
        strokeWidth: width < 500 ? 2.5 : 5,
        strokeOpacity: 0.4
      }),
      Plot.ruleY([truth]),
      Plot.dot(repeats, {
        x,
        y: "limit",
        fill: tone,
        symbol: ({holds}) => (holds ? "circle" : "cross"),
        r: 3,
        clip: true
      })
    ]
  });
}
