import {multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {analysed, asGiven, isLog, type ScaleOptions} from "../../study/scale.js";
import {limitIntervals, type Levels} from "../intervals/intervals.js";
import type {Moments} from "../intervals/precision.js";
import {limitsOf} from "../limits.js";
import type {Estimate, ProfilePoint} from "../report.js";
import {isCovered, scoresAlong} from "./along.js";
import type {CaseSummary} from "./case-summary.js";
import type {Trends} from "./trends.js";

/** A normal distribution of differences, and how sure its two parameters are. */
export interface NormalDifferences {
  readonly meanDifference: number;
  readonly variance: number;
  readonly meanVariance: number;
  readonly varianceInterval: Interval;
}

/**
 * The differences' mean and variance at an analysed score. `standard` is the study's own model fitted to the
 * standardised readings: it sets the level of both curves. This is ours: see docs/profile.md#construction.
 */
export function momentsAt(trends: Trends, standard: Moments, score: number): Moments {
  const scale = trends.spread().at(score);
  return {
    meanDifference: trends.bias.at(score) + scale * standard.meanDifference,
    variance: scale ** 2 * standard.variance
  };
}

/** The same with their doubt: that of `standard`, about readers, cases and clusters, and in quadrature each curve's own. */
export function differencesAt(
  trends: Trends,
  standard: NormalDifferences,
  confidence: number,
  score: number
): NormalDifferences {
  const {meanDifference, variance} = momentsAt(trends, standard, score);
  const ofCurve = multiplier(confidence) * Math.sqrt(trends.spread().samplingVarianceAt(score));
  const [down, up] = standard.varianceInterval.map((end) => Math.hypot(Math.log(end / standard.variance), ofCurve));
  return {
    meanDifference,
    variance,
    meanVariance: (variance / standard.variance) * standard.meanVariance + trends.bias.samplingVarianceAt(score),
    // Far outside the data the curve's error has no bound, and JSON has no infinity.
    varianceInterval: [variance * Math.exp(-down), variance * Math.exp(Math.min(up, 50))]
  };
}

/** Enough steps for straight lines between them to follow any of the curves. */
const STEPS = 40;

/** The scores of a profile, as given and as analysed, in rising order: closely spaced over the covered ranges, and those of `at`. */
export function scoresOver(
  {sorted}: CaseSummary,
  covered: readonly Interval[],
  options: ScaleOptions & {at?: readonly number[]}
): [given: number, score: number][] {
  const isInside = (score: number): boolean => isCovered(score, covered);
  const steps = [...scoresAlong(sorted.filter(isInside), STEPS).filter(isInside), ...covered.flat()];
  const scores = new Map([
    ...(options.at ?? []).map((given) => [given, analysed(given, options)] as const),
    ...steps.map((score) => [asGiven(score, options), score] as const)
  ]);
  return [...scores].sort(([a], [b]) => a - b);
}

/**
 * The differences that a bounded scale allows at a score. Against a reference, a reading is the reference plus the
 * difference. Two readings can lie at the two ends of the scale, whatever the true score.
 */
function possibleAt(score: number, {isByReference}: CaseSummary, scale: ScaleOptions): Interval {
  if (!scale.range) return [-Infinity, Infinity];
  const [low, high] = scale.range.map((end) =>
    isLog(scale) && end + (scale.logOffset ?? 0) <= 0 ? -Infinity : analysed(end, scale)
  );
  return isByReference ? [low - score, high - score] : [low - high, high - low];
}

/** The limits over the scores that the study covers, and at each score of `at`, which may lie outside them. */
export function profileOf(
  {summary, covered, trends}: {summary: CaseSummary; covered: readonly Interval[]; trends: Trends},
  standard: Estimate,
  options: ScaleOptions & Levels & {at?: readonly number[]}
): ProfilePoint[] {
  const {varianceInterval, meanDifferenceVariance: meanVariance = 0} = standard;
  function pointAt(given: number, score: number): ProfilePoint {
    const [low, high] = possibleAt(score, summary, options);
    const possible = (ends: Interval) => ends.map((end) => Math.min(high, Math.max(low, end))) as Interval;
    const {meanDifference, variance} = momentsAt(trends, standard, score);
    const doubted =
      varianceInterval &&
      differencesAt(trends, {...standard, varianceInterval, meanVariance}, options.confidence, score);
    return {
      score: given,
      meanDifference,
      variance,
      limits: possible(limitsOf(meanDifference, variance, options.level)),
      ...(doubted && {
        limitIntervals: limitIntervals(doubted, doubted.varianceInterval, options).map(possible) as [Interval, Interval]
      }),
      ...(!isCovered(score, covered) && {extrapolated: true})
    };
  }
  return scoresOver(summary, covered, options).map(([given, score]) => pointAt(given, score));
}
