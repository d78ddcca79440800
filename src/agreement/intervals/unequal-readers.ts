/** Readers differ in how much they scatter, so a pooled residual variance is a mean over a few readers. */
import {chiSquaredQuantile, studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {oncePer} from "../../math/once.js";
import {sum, sumOfSquares, totalsBy} from "../../math/vectors.js";
import {factorsOf, MIXED_SOURCES, type MixedSource} from "../../study/terms.js";
import type {Residuals} from "../residuals.js";
import {varianceInterval} from "./intervals.js";
import {totalOf, type VariancePart} from "./parts.js";

/** Fewer readers than this often include none of the noisiest, and the intervals then cover too seldom. */
export const ENOUGH_READERS = 10;

export interface Unevenness {
  /** Breusch and Pagan's (1979) statistic, and its df. */
  statistic: number;
  df: number;
  /** Each reader's residual variance over the pooled one, and about how many df it has. */
  ratios: Float64Array;
  weights: Float64Array;
  /** The sum of the readers' squared shares of the df: 1 / J if they are equal. */
  concentration: number;
}

/** How much larger some readers' residuals are than others'. */
export function unevennessOf({design: {reader, readers}, values, shares}: Residuals): Unevenness {
  const squares = new Float64Array(readers);
  for (let n = 0; n < values.length; n++) squares[reader[n]] += values[n] * values[n];
  const weights = totalsBy(shares, reader, readers);
  const pooled = sum(squares) / sum(weights);
  const ratios = squares.map((square, j) => (weights[j] > 0 && pooled > 0 ? square / weights[j] / pooled : 1));
  return {
    statistic: sum(ratios.map((ratio, j) => (weights[j] * (ratio - 1) ** 2) / 2)),
    df: pooled > 0 ? weights.filter((weight) => weight > 0).length - 1 : 0,
    ratios,
    weights,
    concentration: sumOfSquares(weights) / sum(weights) ** 2
  };
}

/** How little a study's few readers say of the mean scatter of all readers. */
export interface ReaderDoubt {
  /** The variance that it adds to the logarithm of a residual variance. */
  readonly varianceOfLog: number;
  readonly df: number;
}

/** Below this, each reader's residuals are mostly the others', as with two readers, and cannot tell them apart. */
export const LEAST_OWN_SHARE = 0.2;

/** It is estimated in every study, with no test first, since a few unequal readers would often pass the test. */
export const readerDoubtOf = oncePer((residuals: readonly Residuals[]): ReaderDoubt =>
  readerDoubtFrom(residuals.map((each) => ({...unevennessOf(each), ownShare: each.ownShare, weight: each.df})))
);

/** The same from the test of each set of residuals, whose `weight` is their df. */
export function readerDoubtFrom(
  sets: readonly Record<"statistic" | "df" | "concentration" | "ownShare" | "weight", number>[]
): ReaderDoubt {
  let [total, varianceOfLog, meanDf] = [0, 0, 0];
  for (const {statistic, df, concentration, ownShare, weight} of sets) {
    if (ownShare < LEAST_OWN_SHARE || df < 1) continue;
    // DerSimonian and Laird's (1986) squared CV of the readers' variances, for residuals that are only partly their own.
    const squaredCv = Math.max(0, statistic - ownShare * df) / ((weight / 2) * (1 - concentration) * ownShare ** 2);
    total += weight;
    varianceOfLog += weight * Math.log1p(squaredCv) * concentration;
    meanDf += weight * (1 / concentration - 1);
  }
  return total > 0
    ? {varianceOfLog: varianceOfLog / total, df: Math.max(2, meanDf / total)}
    : {varianceOfLog: 0, df: 2};
}

/** What measures a reader's scatter: the error, and the terms that cross reader with case or with cluster. */
export const SCATTER_TERMS: readonly MixedSource[] = MIXED_SOURCES.filter((source) => {
  if (source === "error") return true;
  const factors = factorsOf(source);
  return factors.includes("reader") && (factors.includes("case") || factors.includes("cluster"));
});

/**
 * The size of the parts that measure scatter. Readers are taken to differ as much on whole clusters as the residuals show
 * that they do on single cases. The two are separate sources of doubt, so they add in quadrature.
 */
export function scatterIn(parts: readonly VariancePart[]): number {
  const own = parts.filter(({source}) => SCATTER_TERMS.includes(source));
  const isOfClusters = ({source}: VariancePart): boolean => source !== "error" && !factorsOf(source).includes("case");
  return Math.hypot(totalOf(own.filter(isOfClusters)), totalOf(own.filter((part) => !isOfClusters(part))));
}

/** With two or three readers the upper end could be any size. It stops at a hundredfold, which says as much. */
const MOST_REACH = Math.log(100);

/**
 * How far down and up the readers' mean scatter could be from that of all readers: Student's interval, on a log scale.
 * This is ours: see docs/precision.md#unequal-readers.
 */
export function readerDistances(parts: readonly VariancePart[], doubt: ReaderDoubt, confidence: number): Interval {
  const scatter = scatterIn(parts);
  const down = studentQuantile((1 + confidence) / 2, doubt.df) * Math.sqrt(doubt.varianceOfLog);
  // Readers' variances are skewed, so a sample that lacks the noisiest has too low a mean and too small a spread at
  // once. Upwards, the spread therefore enters at the upper end of its own 50% interval.
  const up = down * Math.sqrt(doubt.df / chiSquaredQuantile(0.25, doubt.df));
  return [-scatter * Math.expm1(-down), scatter * Math.expm1(Math.min(up, MOST_REACH))];
}

/** The interval of a variance: the modified large-sample one, with those distances added in quadrature. */
export function allowingForReaders(parts: readonly VariancePart[], doubt: ReaderDoubt, confidence: number): Interval {
  const total = totalOf(parts);
  const [low, high] = varianceInterval(parts, confidence);
  const [down, up] = readerDistances(parts, doubt, confidence);
  return [Math.max(0, total - Math.hypot(total - low, down)), total + Math.hypot(high - total, up)];
}
