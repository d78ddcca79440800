import {layoutOf, loadings} from "../anova/fast/layout.js";
import {threeWay, type ThreeWay} from "../anova/fast/three-way.js";
import {betweenGroupsTrace, twoWay} from "../anova/fast/two-way.js";
import type {Combination} from "../anova/moments.js";
import type {Regressions, Rss} from "../anova/regressions.js";
import {floats} from "../math/arrays.js";
import {once} from "../math/once.js";
import {centred, dot, sum} from "../math/vectors.js";
import type {Design, Readings} from "../study/design.js";
import {caseCounts, readerCounts} from "../study/margins.js";
import {pairedDifferences, type Pairing} from "../study/pairing.js";
import {isBetween, type Comparison} from "./comparisons.js";
import {residualsOf, type Residuals} from "./residuals.js";

/** A comparison under the paper's model (its Figure 5). All methods share it, and with it the RSS of their regressions. */
export interface Anova {
  readonly comparison: Comparison;
  /** What the model is fitted to: the scores, or their paired differences. Its design is that of the regressions. */
  readonly response: Float64Array;
  readonly regressions: Regressions;
  readonly rss: Rss;
  /** The readers and cases that were read in both modalities, if the model is the three-way one. */
  readonly paired?: Design;
  /** How many differences of this kind the study holds, and their mean. */
  readonly pairs: number;
  readonly meanDifference: number;
  /** The variance of that mean, in the model's components. */
  meanVariance(): Combination;
  residuals(): Residuals[];
}

/** The regressions on a design, by the fast route. They serve any scores, and every comparison of that design. */
export function regressionsOn(design: Design): Regressions {
  return design.modalities === 2 ? threeWay(design) : twoWay(design);
}

/**
 * BRWM takes one modality, and `reference` the scores less the reference. The others take two modalities, or for WRWM
 * two replicates that stand as modalities.
 *
 * @example
 * const fit = fitByMoments(anovaOf("BRBM", readings), "II", 0.95);
 * if (fit.estimable) fit.estimate.limits;
 */
export function anovaOf(comparison: Comparison, readings: Readings, all = regressionsOn(readings.design)): Anova {
  const {design, scores} = readings;
  const {layout, differences} = all as Partial<ThreeWay>;
  const isPaired = layout !== undefined && comparison !== "BRBM";
  const regressions = isPaired ? differences! : all;
  const response = isPaired ? pairedDifferences(layout.pairing, scores) : scores;
  const {pairs, meanDifference, meanVariance} =
    comparison === "BRBM"
      ? meanBetweenReaders(design, layout!.pairing, scores)
      : meanOfResponse(comparison, regressions.design, response);
  return {
    comparison,
    response,
    regressions,
    rss: isConstant(response, scores) ? () => 0 : regressions.fit(response),
    paired: isPaired ? undefined : layout?.pairing.design,
    pairs,
    meanDifference: pairs > 0 ? meanDifference : 0,
    meanVariance: once(meanVariance),
    residuals: once(() => residualsOf(isPaired ? {design: regressions.design, scores: response} : readings))
  };
}

type Mean = Pick<Anova, "pairs" | "meanDifference" | "meanVariance">;

/** Neither of two readers, nor of two replicates, comes first: such differences have mean 0 by symmetry. */
function meanOfResponse(comparison: Comparison, design: Design, response: Float64Array): Mean {
  const N = response.length;
  const pairs = comparison === "BRWM" ? caseCounts(design).reduce((total, n) => total + (n * (n - 1)) / 2, 0) : N;
  if (!isBetween("modality", comparison)) return {pairs, meanDifference: 0, meanVariance: () => ({})};
  const share = (counts: Int32Array): number => 1 - betweenGroupsTrace(counts, N) / N;
  return {
    pairs,
    meanDifference: sum(response) / N,
    meanVariance: () => ({reader: share(readerCounts(design)), case: share(caseCounts(design)), error: 1 / N})
  };
}

/** The mean over all pairs of different readers is w'X, where a reading's weight is its share of the pairs. */
function meanBetweenReaders(design: Design, {first, second}: Pairing, scores: Float64Array): Mean {
  const {start, cases} = design;
  let pairs = -first.length;
  for (let b = 0; b < 2 * cases; b += 2) pairs += (start[b + 1] - start[b]) * (start[b + 2] - start[b + 1]);
  const w = floats(scores.length);
  for (let b = 0; b < 2 * cases; b += 2) {
    for (let n = start[b]; n < start[b + 1]; n++) w[n] = (start[b + 2] - start[b + 1]) / pairs;
    for (let n = start[b + 1]; n < start[b + 2]; n++) w[n] = (start[b] - start[b + 1]) / pairs;
  }
  for (let p = 0; p < first.length; p++) {
    w[first[p]] -= 1 / pairs;
    w[second[p]] += 1 / pairs;
  }
  return {pairs, meanDifference: dot(w, centred(scores)), meanVariance: () => loadings(layoutOf(design), w)};
}

/**
 * Whether a response varies by no more than the rounding of the scores that it came from, as 0.3 − 0.2 and 0.2 − 0.1
 * do. With `modality`, each modality may have a level of its own.
 */
export function isConstant(response: Float64Array, scores: Float64Array, modality?: Int32Array): boolean {
  let largest = 0;
  for (let n = 0; n < scores.length; n++) largest = Math.max(largest, Math.abs(scores[n]));
  const rounding = 4 * Number.EPSILON * largest;
  const firstLike = (n: number): number => (modality ? modality.indexOf(modality[n]) : 0);
  return response.every((y, n) => Math.abs(y - response[firstLike(n)]) <= rounding);
}
