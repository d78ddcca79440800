import {area, line} from "d3";
import type {ProfilePoint} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";
import {strokeOf, type Layer} from "./layer.js";
import {PALETTE} from "./palette.js";

export const PROFILE_LOOK = PALETTE.blue;

/** A profile on the plot's own scales. */
export interface Curves {
  /** The points of each range of scores that the study covers. Nothing is drawn between two ranges. */
  runs: readonly (readonly ProfilePoint[])[];
  /** Whether to draw the mean difference, which is 0 by symmetry within a modality. */
  hasBias: boolean;
  /** The scores that were asked for, which get a dot. */
  marked: readonly number[];
}

/** The bands, which lie under the cloud of differences, and the lines over it. What leaves `yDomain` is cut off. */
export function profileMarks(
  {runs, hasBias, marked}: Curves,
  [low, high]: Interval,
  color: string
): {under: Layer[]; over: Layer[]} {
  const within = (y: number): number => Math.min(high, Math.max(low, y));
  const band =
    (side: number): Layer =>
    (h, {x, y}) => {
      const end = (i: number) => (point: ProfilePoint) => y(within(point.limitIntervals![side][i]));
      const banded = runs.filter(([{limitIntervals}]) => limitIntervals);
      const d = banded.map(area<ProfilePoint>(({score}) => x(score), end(0), end(1))).join("");
      return d && h("path", {class: "band", d, fill: color, "fill-opacity": 0.16});
    };

  const dots = runs.flatMap((run) => run.filter(({score}) => run.length === 1 || marked.includes(score)));
  const curve =
    (valueOf: (point: ProfilePoint) => number, width: number): Layer =>
    (h, {x, y}) => {
      const [cx, cy] = [(point: ProfilePoint) => x(point.score), (point: ProfilePoint) => y(valueOf(point))];
      const d = runs.map((run) => line(cx, cy)(run)).join("");
      return [
        h("path", {class: "curve", d, fill: "none", ...strokeOf({color, width})}),
        dots.map((point) => h("circle", {cx: cx(point), cy: cy(point), r: 3.5, fill: color}))
      ];
    };
  const limitCurves = [0, 1].map((side) => curve(({limits}) => limits[side], 2.5));
  return {
    under: [band(0), band(1)],
    over: hasBias ? [...limitCurves, curve(({meanDifference}) => meanDifference, 1.25)] : limitCurves
  };
}
