import {chiSquaredQuantile, studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {sum} from "../../math/vectors.js";
import type {Precision} from "../report.js";
import type {Residuals} from "../residuals.js";
import type {Basis} from "./basis.js";
import {limitIntervals, limitStandardError, meanDf, meanInterval, varianceInterval, type Levels} from "./intervals.js";
import {standardErrorOf, totalOf} from "./parts.js";
import {unevennessOf} from "./scatter.js";

/** How little a study's few readers say of the mean scatter of all readers. */
export interface ReaderDoubt {
  /** The variance that it adds to the logarithm of a residual variance. */
  readonly logVariance: number;
  readonly df: number;
}

/** With two or three readers the reach could be any size. A hundredfold says as much. */
const MOST_REACH = Math.log(100);

/** Below this, each reader's residuals are mostly the others', as with two readers, and tell nothing. */
export const LEAST_OWN_SHARE = 0.2;

/** Estimated in every study, with no test first: a test that a few readers often pass would leave it out when it matters. */
export function readerDoubtOf(residuals: readonly Residuals[]): ReaderDoubt {
  const found = residuals.flatMap(({readings, values, shares, ownShare, df: weight}) => {
    if (ownShare < LEAST_OWN_SHARE) return [];
    const {statistic, df, concentration} = unevennessOf(readings.reader, readings.readers, values, shares);
    if (df < 1) return [];
    // DerSimonian and Laird's (1986) squared CV of the readers' variances, for residuals that are only partly their own.
    const squaredCv = Math.max(0, statistic - ownShare * df) / ((weight / 2) * (1 - concentration) * ownShare ** 2);
    return {weight, logVariance: Math.log1p(squaredCv) * concentration, df: 1 / concentration - 1};
  });
  const total = sum(found.map(({weight}) => weight));
  const mean = (key: keyof ReaderDoubt): number => sum(found.map((each) => (each.weight / total) * each[key]));
  return {logVariance: mean("logVariance"), df: Math.max(2, mean("df"))};
}

/**
 * The intervals of an answer: the modified large-sample ones, with one more distance added in quadrature. The parts
 * that measure readers' scatter are a mean over these readers of variances that differ, and Student's interval for that
 * mean, on a log scale, gives the distance. This is ours: see docs/precision.md#unequal-readers.
 *
 * Where REML holds a component at zero, its `estimates` differ a little from the sums of the parts.
 */
export function answerPrecision(
  basis: Basis,
  estimates: Pick<Basis, "variance" | "meanVariance">,
  doubt: ReaderDoubt,
  levels: Levels
): Precision {
  const {confidence, level} = levels;
  const {variance, meanVariance} = estimates;
  const scatter = totalOf(basis.varianceParts.filter(({source}) => source === "error" || /^reader:case/.test(source)));
  const down = studentQuantile((1 + confidence) / 2, doubt.df) * Math.sqrt(doubt.logVariance);
  // Readers' variances are skewed, so a sample that lacks the noisiest has too low a mean and too small a spread at
  // once. Upwards, the spread therefore enters at the upper end of its own 50% interval.
  const up = down * Math.sqrt(doubt.df / chiSquaredQuantile(0.25, doubt.df));
  const [low, high] = varianceInterval(basis, confidence);
  const interval: Interval = [
    Math.min(variance, Math.max(0, basis.variance - Math.hypot(basis.variance - low, scatter * Math.expm1(-down)))),
    Math.max(
      variance,
      basis.variance + Math.hypot(high - basis.variance, scatter * Math.expm1(Math.min(up, MOST_REACH)))
    )
  ];
  const centred = {...basis, variance};
  return {
    meanDifferenceVariance: meanVariance,
    meanDifferenceInterval: meanInterval(basis, meanDf(basis), confidence),
    varianceStandardError: Math.hypot(standardErrorOf(basis.varianceParts), scatter * Math.sqrt(doubt.logVariance)),
    varianceInterval: interval,
    limitStandardError: limitStandardError({...basis, ...estimates}, level),
    limitIntervals: limitIntervals(centred, interval, levels)
  };
}
