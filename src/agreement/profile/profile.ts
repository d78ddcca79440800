import {multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {analysed, asGiven, type ScaleOptions} from "../../study/scale.js";
import {limitIntervals, type Levels} from "../intervals/intervals.js";
import {limitsOf} from "../limits.js";
import type {Estimate, ProfilePoint} from "../report.js";
import {scoresAlong} from "./along.js";
import type {CaseSummary} from "./case-summary.js";
import type {Trends} from "./trends.js";

/** Enough steps for straight lines between them to follow any of the curves. */
const STEPS = 40;

export type LimitsAt = (score: number) => Omit<ProfilePoint, "score">;

/**
 * The limits at any analysed score. `standard` is the study's own model fitted to the standardised readings: it sets
 * the level of both curves, and its intervals bring the doubt about readers, cases and clusters. Each curve's own
 * error is added to that in quadrature. This is ours: see docs/profile.md#construction.
 */
export function limitsAlong(trends: Trends, standard: Estimate, levels: Levels): LimitsAt {
  const {bias} = trends;
  const spread = trends.spread();
  return (score) => {
    const scale = spread.at(score);
    const meanDifference = bias.at(score) + scale * standard.meanDifference;
    const variance = scale ** 2 * standard.variance;
    const point = {meanDifference, variance, limits: limitsOf(meanDifference, variance, levels.level)};
    if (!standard.varianceInterval) return point;
    const ofCurve = multiplier(levels.confidence) * Math.sqrt(spread.doubtAt(score));
    const [down, up] = standard.varianceInterval.map((end) => Math.hypot(Math.log(end / standard.variance), ofCurve));
    // Far outside the data the curve's error has no bound, and JSON has no infinity.
    const interval: Interval = [variance * Math.exp(-down), variance * Math.exp(Math.min(up, 50))];
    const meanVariance = scale ** 2 * standard.meanDifferenceVariance! + bias.doubtAt(score);
    return {...point, limitIntervals: limitIntervals({meanDifference, variance, meanVariance}, interval, levels)};
  };
}

/** The limits over the range of the cases' mean scores, and at each score of `at`, which may lie beyond it. */
export function profileOf(
  summary: CaseSummary,
  limitsAt: LimitsAt,
  options: ScaleOptions & {at?: readonly number[]}
): ProfilePoint[] {
  const steps = scoresAlong(summary.sorted, STEPS).map((score) => asGiven(score, options));
  const [low, high] = [steps[0], steps[STEPS]];
  return [...new Set([...steps, ...(options.at ?? [])])]
    .sort((a, b) => a - b)
    .map((score) => ({
      score,
      ...limitsAt(analysed(score, options)),
      ...((score < low || score > high) && {extrapolated: true})
    }));
}
