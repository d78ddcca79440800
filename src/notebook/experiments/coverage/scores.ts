/** How often intervals hold the truth. */
import {median} from "d3";
import type {Comparison} from "../../../agreement/comparisons.js";
import type {Method} from "../../../agreement/methods.js";
import type {Interval} from "../../../math/interval.js";

export interface IntervalScore {
  /** The share of the intervals that hold the true value. */
  covered: number;
  /** Their median width. */
  width: number;
}

/** The width is given as a multiple of `unit`. */
export function scoreIntervals(intervals: readonly Interval[], truth: number, unit: number): IntervalScore {
  return {
    covered: intervals.filter(([low, high]) => low <= truth && truth <= high).length / intervals.length,
    width: median(intervals, ([low, high]) => high - low)! / unit
  };
}

/** How the intervals of one comparison, by one method, fared in one setting. */
export interface Coverage {
  comparison: Comparison;
  method?: Method;
  /** The trials that gave intervals. */
  trials: number;
  /** A score for each quantity that has an interval, such as `variance`. */
  of: Partial<Record<string, IntervalScore>>;
}

export interface CoverageRun<Setting> {
  setting: Setting;
  results: Coverage[];
}

type ScoredInterval<Setting> = {setting: Setting; quantity: string} & Omit<Coverage, "of"> & IntervalScore;

/** One entry for each setting, comparison, method and quantity. */
export function scoredIntervals<Setting>(runs: readonly CoverageRun<Setting>[]): ScoredInterval<Setting>[] {
  return runs.flatMap(({setting, results}) =>
    results.flatMap(({of, ...result}) =>
      Object.entries(of).map(([quantity, score]) => ({setting, ...result, quantity, ...score!}))
    )
  );
}

/** Where the coverage of a nominal 95% interval should lie, and what it should never fall below. */
export const COVERAGE_GOAL = {low: 0.93, high: 0.975, floor: 0.9};

/** How some coverages stand against that goal. */
export function standing(
  scores: readonly Pick<IntervalScore, "covered">[]
): Record<"count" | "below" | "within" | "above" | "least" | "most", number> {
  const shares = scores.map(({covered}) => covered);
  const below = shares.filter((share) => share < COVERAGE_GOAL.low).length;
  const above = shares.filter((share) => share > COVERAGE_GOAL.high).length;
  const [count, least, most] = [shares.length, Math.min(...shares), Math.max(...shares)];
  return {count, below, within: count - below - above, above, least, most};
}
