import * as Plot from "@observablehq/plot";
import {fixed, fromTo} from "../../../format/numbers.js";
import type {Interval} from "../../../math/interval.js";
import {AXIS} from "../../../plots/axis.js";
import {PALETTE} from "../../../plots/palette.js";

interface RatioBar {
  label: string;
  ratio: number;
  interval?: Interval;
}

/** "0.90, from 0.63 to 1.18". */
export function ratioWords({ratio, interval}: Omit<RatioBar, "label">): string {
  return `${fixed(ratio, 2)}, ${interval ? `from ${fromTo(interval, 2)}` : "with no interval"}`;
}

/** Ratios for interchangeability in their intervals, against the largest that would be acceptable. */
export function ratioPlot(bars: readonly RatioBar[], bound: number, width: number): Element {
  const rows = bars.map((bar, y) => ({...bar, y, ends: bar.interval ?? [bar.ratio, bar.ratio]}));
  const ends = [0.7, 1.6, ...rows.flatMap(({ends}) => ends)];
  const halo = {stroke: "var(--theme-background, white)", fill: "currentColor"} as const;
  const {color} = PALETTE.purple;
  return Plot.plot({
    width,
    height: 54 * rows.length + 70,
    marginTop: 24,
    marginLeft: 12,
    marginRight: 12,
    marginBottom: 42,
    style: {fontSize: "12px"},
    x: {
      ...AXIS,
      domain: [Math.min(...ends), Math.max(...ends)],
      nice: true,
      grid: true,
      ticks: width / 80,
      label: "Ratio"
    },
    y: {domain: [rows.length - 0.6, -0.7], axis: null},
    marks: [
      Plot.ruleX([1], {strokeOpacity: 0.35}),
      Plot.ruleX([bound], {stroke: PALETTE.red.color, strokeWidth: 2, strokeDasharray: "5,3"}),
      Plot.text([`At most ${fixed(bound, 2)}`], {x: () => bound, frameAnchor: "top", dy: -16}),
      Plot.ruleY(rows, {
        x1: ({ends}) => ends[0],
        x2: ({ends}) => ends[1],
        y: "y",
        stroke: color,
        strokeWidth: 10,
        strokeOpacity: 0.35
      }),
      Plot.dot(rows, {x: "ratio", y: "y", fill: color, r: 5}),
      Plot.text(rows, {...halo, y: "y", dy: -18, text: "label", frameAnchor: "left", fontSize: 13, fontWeight: 600})
    ]
  });
}
