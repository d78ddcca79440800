import type {Interval} from "../math/interval.js";

/**
 * An axis grows at each end by up to `FOR_WHOLE` times its length to show an interval whole. If that would not be
 * enough, it grows by only `FOR_PART` times its length.
 */
const FOR_WHOLE = 1.25;
const FOR_PART = 0.3;

/**
 * An axis's range, widened to show some confidence intervals. With few readers an interval can be huge, and it is then
 * left to run off the plot.
 */
export function withRoomFor([low, high]: Interval, intervals: readonly Interval[]): Interval {
  const growth = (needs: number[]): number => {
    const needed = Math.max(0, ...needs);
    return needed <= FOR_WHOLE * (high - low) ? needed : FOR_PART * (high - low);
  };
  return [low - growth(intervals.map(([start]) => low - start)), high + growth(intervals.map(([, end]) => end - high))];
}

/** The part of an interval that lies within an axis's range. */
export function clipped([start, end]: Interval, [low, high]: Interval): Interval {
  return [Math.max(start, low), Math.min(end, high)];
}
