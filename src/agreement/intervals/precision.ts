import {multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import type {Fit, FitParts} from "../fit.js";
import type {Estimate, Precision} from "../report.js";
import {limitIntervals, meanDf, meanInterval, type Levels} from "./intervals.js";
import {standardErrorOf, totalOf} from "./parts.js";
import {allowingForReaders, readerDoubtOf, scatterIn, type ReaderDoubt} from "./unequal-readers.js";

export type Moments = Pick<Estimate, "meanDifference" | "variance">;

/** The intervals of a variance and of its limits. */
export function limitPrecisionOf(
  {meanDifference, variance}: Moments,
  parts: Pick<FitParts, "variance" | "mean">,
  doubt: ReaderDoubt,
  levels: Levels
): Pick<Precision, "varianceInterval" | "limitIntervals"> {
  // Where REML holds a component at zero, its estimate is not quite the sum of the parts. The interval must hold it.
  const [low, high] = allowingForReaders(parts.variance, doubt, levels.confidence);
  const varianceInterval: Interval = [Math.min(variance, low), Math.max(variance, high)];
  const meanVariance = Math.max(0, totalOf(parts.mean));
  return {
    varianceInterval,
    limitIntervals: limitIntervals({meanDifference, variance, meanVariance}, varianceInterval, levels)
  };
}

/** The standard errors and confidence intervals of a mean difference, a variance and their limits, by any method. */
export function precisionOf(moments: Moments, parts: FitParts, doubt: ReaderDoubt, levels: Levels): Precision {
  const [{meanDifference, variance}, {confidence, level}] = [moments, levels];
  const {varianceInterval, limitIntervals} = limitPrecisionOf(moments, parts, doubt, levels);
  const meanVariance = Math.max(0, totalOf(parts.mean));
  const error = Math.hypot(standardErrorOf(parts.variance), scatterIn(parts.variance) * Math.sqrt(doubt.varianceOfLog));
  return {
    meanDifferenceVariance: parts.meanVariance,
    meanDifferenceInterval: meanInterval(meanDifference, meanVariance, meanDf(parts.mean), confidence),
    varianceStandardError: error,
    varianceInterval,
    // By the delta method, as in Bland and Altman (1999).
    limitStandardError: Math.sqrt(parts.meanVariance + (multiplier(level) * error) ** 2 / (4 * variance)),
    limitIntervals
  };
}

/** A fit's estimate with its intervals, or with the reason that it has none. */
export function withIntervals(fit: Fit, levels: Levels): Estimate {
  const [{estimate}, parts] = [fit, fit.parts()];
  if (typeof parts === "string") return {...estimate, noIntervalReason: parts};
  return {...estimate, ...precisionOf(estimate, parts, readerDoubtOf(fit.residuals()), levels)};
}
