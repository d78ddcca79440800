import type {Result} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";
import {InputError} from "../study/error.js";
import {shown, type ReviewSettings} from "./settings.js";

/** The acceptable differences, from lowest to highest; ratios on a log scale. */
export function marginOf({margin, log}: ReviewSettings): Interval | undefined {
  if (!margin) return;
  const [low, high] = margin.length > 1 ? margin : [log ? 1 / margin[0] : -margin[0], margin[0]];
  if (low < high && (!log || low > 0)) return [low, high];
  throw new InputError(
    log
      ? "On a log scale the margin is a ratio above 1, such as 1.25, or a low and then a high ratio."
      : "The margin is a number above 0, such as 10, or a low and then a high difference."
  );
}

/** Whether the limits, and then their confidence intervals too, keep within the margin. */
export function marginVerdict(
  result: Result,
  [low, high]: Interval,
  settings: ReviewSettings
): {limitsInMargin: boolean; intervalsInMargin: boolean | null} | null {
  if (!result.estimable) return null;
  const holds = (from: number, to: number) => shown(from, settings) >= low && shown(to, settings) <= high;
  const {limits, limitIntervals: intervals} = result;
  return {
    limitsInMargin: holds(...limits),
    intervalsInMargin: intervals ? holds(intervals[0][0], intervals[1][1]) : null
  };
}
