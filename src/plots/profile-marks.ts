import {area, line} from "d3";
import type {ProfilePoint} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";
import {strokeOf, type Layer} from "./layer.js";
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
  [low, high]: Interval,
  color: string
): {under: Layer[]; over: Layer[]} {
  const within = (y: number): number => Math.min(high, Math.max(low, y));
  const banded = points.filter(({limitIntervals}) => limitIntervals);
  const band =
    (side: number): Layer =>
    (h, {x, y}) => {
      const end = (i: number) => (point: ProfilePoint) => y(within(point.limitIntervals![side][i]));
      const d = area<ProfilePoint>(({score}) => x(score), end(0), end(1))(banded);
      return d && h("path", {class: "band", d, fill: color, "fill-opacity": 0.16});
    };

  const first = points.findIndex(({extrapolated}) => !extrapolated);
  const last = points.findLastIndex(({extrapolated}) => !extrapolated);
  const beyond = [points.slice(0, first + 1), points.slice(last)].filter(({length}) => length > 1);
  const dots = points.filter(({score, extrapolated}) => extrapolated || marked.includes(score));
  const curve =
    (valueOf: (point: ProfilePoint) => number, width: number): Layer =>
    (h, {x, y}) => {
      const [cx, cy] = [(point: ProfilePoint) => x(point.score), (point: ProfilePoint) => y(valueOf(point))];
      const path = (part: readonly ProfilePoint[], dash?: string) =>
        h("path", {class: "curve", d: line(cx, cy)(part), fill: "none", ...strokeOf({color, dash, width})});
      const look = ({extrapolated}: ProfilePoint) =>
        extrapolated ? {r: 4, fill: "none", ...strokeOf({color, width: 1.5})} : {r: 3.5, fill: color};
      return [
        path(points.slice(first, last + 1)),
        beyond.map((part) => path(part, EXTRAPOLATED_LOOK.dash)),
        dots.map((point) => h("circle", {cx: cx(point), cy: cy(point), ...look(point)}))
      ];
    };
  const limitCurves = [0, 1].map((side) => curve(({limits}) => limits[side], 2.5));
  return {
    under: [band(0), band(1)],
    over: hasBias ? [...limitCurves, curve(({meanDifference}) => meanDifference, 1.25)] : limitCurves
  };
}
