import * as Plot from "@observablehq/plot";
import type {ProfilePoint} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";
import {PALETTE} from "./palette.js";

export const PROFILE_LOOK = PALETTE.blue;
export const EXTRAPOLATED_LOOK = {color: PROFILE_LOOK.color, dash: "2,3"};

/** A profile on the plot's own scales. */
export interface Curves {
  points: readonly ProfilePoint[];
  /** Whether to draw the mean difference, which is 0 by symmetry within a modality. */
  hasBias: boolean;
  /** The scores that were asked for, which get a dot. */
  marked: readonly number[];
}

/** The bands, which lie under the cloud of differences, and the lines over it. What leaves `yDomain` is cut off. */
export function profileMarks(
  {points, hasBias, marked}: Curves,
  [low, high]: Interval
): {under: Plot.Markish; over: Plot.Markish} {
  const {color} = PROFILE_LOOK;
  const within = (y: number): number => Math.min(high, Math.max(low, y));
  const banded = points.filter(({limitIntervals}) => limitIntervals);
  const band = (side: number) => {
    const end = (i: number) => (point: ProfilePoint) => within(point.limitIntervals![side][i]);
    return Plot.areaY(banded, {x: "score", y1: end(0), y2: end(1), fill: color, fillOpacity: 0.16});
  };

  const first = points.findIndex(({extrapolated}) => !extrapolated);
  const last = points.findLastIndex(({extrapolated}) => !extrapolated);
  const beyond = [points.slice(0, first + 1), points.slice(last)].filter(({length}) => length > 1);
  const dots = points.filter(({score, extrapolated}) => extrapolated || marked.includes(score));
  const curve = (y: (point: ProfilePoint) => number, strokeWidth: number) => {
    const line = {x: "score", y, stroke: color, strokeWidth};
    const dotsOf = (isBeyond: boolean) => dots.filter(({extrapolated = false}) => extrapolated === isBeyond);
    return [
      Plot.line(points.slice(first, last + 1), line),
      beyond.map((part) => Plot.line(part, {...line, strokeDasharray: EXTRAPOLATED_LOOK.dash})),
      Plot.dot(dotsOf(false), {x: "score", y, r: 3.5, fill: color}),
      Plot.dot(dotsOf(true), {x: "score", y, r: 4, stroke: color})
    ];
  };
  return {
    under: [band(0), band(1)],
    over: [
      [0, 1].map((side) => curve(({limits}) => limits[side], 2.5)),
      hasBias ? curve(({meanDifference}) => meanDifference, 1.25) : null
    ]
  };
}
