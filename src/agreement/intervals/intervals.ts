import {chiSquaredQuantile, multiplier, studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import type {Precision} from "../report.js";
import {satterthwaiteDf, totalOf, type VariancePart} from "./parts.js";

export interface Levels {
  /** The share of differences that the limits hold. */
  readonly level: number;
  /** The confidence of the intervals. */
  readonly confidence: number;
}

export const NOMINAL: Levels = {level: 0.95, confidence: 0.95};

export type Intervals = Pick<Precision, "meanDifferenceInterval" | "varianceInterval" | "limitIntervals">;

/** One part's own exact interval, νx / χ²(ν), as distances below and above its value. */
export function reachOf({value, df}: VariancePart, confidence: number): [down: number, up: number] {
  const tail = (1 - confidence) / 2;
  const near = Math.abs(value * (1 - df / chiSquaredQuantile(1 - tail, df)));
  const far = Math.abs(value * (df / chiSquaredQuantile(tail, df) - 1));
  return value > 0 ? [near, far] : [far, near];
}

/**
 * The modified large-sample interval of a sum of parts (Graybill and Wang 1980): each part's exact interval, with the
 * distances added in quadrature. A negative part enters as in Ting et al. (1990), without their cross terms. See
 * docs/precision.md#variance.
 */
export function boundsOf(parts: readonly VariancePart[], confidence: number): Interval {
  const [total, reaches] = [totalOf(parts), parts.map((part) => reachOf(part, confidence))];
  return [total - Math.hypot(...reaches.map(([down]) => down)), total + Math.hypot(...reaches.map(([, up]) => up))];
}

/**
 * The same for a sum that is a variance. A negative part on one df could be a thousand times its size, and so bring the
 * lower end to zero. But no component is negative, so its size is at most its `ceiling` times the variance's upper end.
 * This is ours: see docs/clusters.md#intervals.
 */
export function varianceInterval(parts: readonly VariancePart[], confidence: number): Interval {
  const [, high] = boundsOf(parts, confidence);
  const falls = parts.map((part) => {
    const [{value, ceiling = Infinity}, [down]] = [part, reachOf(part, confidence)];
    return value < 0 && ceiling < Infinity ? Math.min(down, Math.max(0, ceiling * high + value)) : down;
  });
  return [Math.max(0, totalOf(parts) - Math.hypot(...falls)), high];
}

/**
 * The df of the mean difference. A mean square on few df is usually below its expectation, and Satterthwaite's
 * formula then overlooks it. So each positive part enters at the upper end of its own 50% interval.
 * That step is ours: see docs/precision.md#mean.
 */
export function meanDf(meanParts: readonly VariancePart[]): number {
  return satterthwaiteDf(
    meanParts.map(({source, value, df}) => ({
      source,
      value: value > 0 ? (value * df) / chiSquaredQuantile(0.25, df) : value,
      df
    }))
  );
}

/** Student's interval for the mean difference: docs/precision.md#mean. */
export function meanInterval(meanDifference: number, meanVariance: number, df: number, confidence: number): Interval {
  const half = meanVariance > 0 ? studentQuantile((1 + confidence) / 2, df) * Math.sqrt(meanVariance) : 0;
  return [meanDifference - half, meanDifference + half];
}

/**
 * A limit is the mean ± z × SD, so the distances of the two intervals add in quadrature again: Zou's (2013) recovery of
 * variance estimates. As there, the mean enters with the normal quantile: the SD's interval already allows for few
 * readers, and Student's would count them twice. See docs/precision.md#limits.
 */
export function limitIntervals(
  estimates: Record<"meanDifference" | "variance" | "meanVariance", number>,
  [low, high]: Interval,
  {level, confidence}: Levels
): [Interval, Interval] {
  const {meanDifference: mean, variance, meanVariance} = estimates;
  const z = multiplier(level);
  const reach = z * Math.sqrt(variance);
  const ofMean = multiplier(confidence) * Math.sqrt(meanVariance);
  const inner = reach - Math.hypot(ofMean, reach - z * Math.sqrt(low));
  const outer = reach + Math.hypot(ofMean, z * Math.sqrt(high) - reach);
  return [
    [mean - outer, mean - inner],
    [mean + inner, mean + outer]
  ];
}
