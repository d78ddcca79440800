import type {Interval} from "../math/interval.js";

/** The most that confidence intervals may add to each end of an axis, as a share of its length. */
const MOST = 0.3;

/** An axis's range, widened for some intervals. One from few readers can be huge, and is left to run off the plot. */
export function withRoomFor([low, high]: Interval, intervals: readonly Interval[]): Interval {
  const room = MOST * (high - low);
  return [
    Math.max(low - room, Math.min(low, ...intervals.map(([start]) => start))),
    Math.min(high + room, Math.max(high, ...intervals.map(([, end]) => end)))
  ];
}

/** The part of an interval that lies within an axis's range. */
export function clipped([start, end]: Interval, [low, high]: Interval): Interval {
  return [Math.max(start, low), Math.min(end, high)];
}
