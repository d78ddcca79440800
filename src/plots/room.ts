import type {Interval} from "../math/interval.js";

/** How far an axis grows at one end to show an interval whole, and how far for one that is too long even so. Both are shares of its length. */
const FOR_WHOLE = 1.25;
const FOR_PART = 0.3;

/** An axis's range, widened for some intervals. One from few readers can be huge, and is left to run off the plot. */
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
