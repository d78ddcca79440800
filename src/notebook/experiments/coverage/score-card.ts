import {median} from "d3";
import type {Intervals} from "../../../agreement/intervals/intervals.js";
import {limitsOf} from "../../../agreement/limits.js";
import type {Interval} from "../../../math/interval.js";

export const QUANTITIES = ["mean", "variance", "lower", "upper"] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** How one kind of interval fared in a simulation. */
export interface Coverage {
  /** The trials that gave intervals. */
  trials: number;
  /** Null if there were none. */
  of: Record<Quantity, {covered: number; width: number}> | null;
}

/** What the intervals should hold when the modalities agree on average. */
export function truthOf(variance: number, level: number): Record<Quantity, number> {
  const [lower, upper] = limitsOf(0, variance, level);
  return {mean: 0, variance, lower, upper};
}

export function byQuantity(intervals: Intervals): Record<Quantity, Interval> {
  const [lower, upper] = intervals.limitIntervals;
  return {mean: intervals.meanDifferenceInterval, variance: intervals.varianceInterval, lower, upper};
}

/** Counts how often intervals hold the truth. Widths are medians, in units of the true variance or the true SD. */
export class ScoreCard {
  private readonly hits = QUANTITIES.map(() => 0);
  private readonly widths = QUANTITIES.map((): number[] => []);

  constructor(private readonly truth: Record<Quantity, number>) {}

  add(intervals: Intervals): void {
    const named = byQuantity(intervals);
    QUANTITIES.forEach((quantity, q) => {
      const [low, high] = named[quantity];
      if (low <= this.truth[quantity] && this.truth[quantity] <= high) this.hits[q]++;
      this.widths[q].push(high - low);
    });
  }

  coverage(): Coverage {
    const trials = this.widths[0].length;
    if (trials === 0) return {trials, of: null};
    const {variance} = this.truth;
    const [mean, ofVariance, lower, upper] = QUANTITIES.map((quantity, q) => ({
      covered: this.hits[q] / trials,
      width: median(this.widths[q])! / (quantity === "variance" ? variance : Math.sqrt(variance))
    }));
    return {trials, of: {mean, variance: ofVariance, lower, upper}};
  }
}

/** Where the coverage of a nominal 95% interval should lie, and what it should never fall below. */
export const COVERAGE_GOAL = {low: 0.93, high: 0.975, floor: 0.9};

/** How some cells' coverages stand against that goal. */
export function standing(shares: readonly number[]): {cells: number; within: number; least: number; most: number} {
  const within = shares.filter((share) => share >= COVERAGE_GOAL.low && share <= COVERAGE_GOAL.high).length;
  return {cells: shares.length, within, least: Math.min(...shares), most: Math.max(...shares)};
}
