/** The synthetic studies of the chapter on precision. */
import {anovaOf} from "../../../agreement/anova.js";
import type {FitParts} from "../../../agreement/fit.js";
import {withIntervals} from "../../../agreement/intervals/precision.js";
import {fitByMoments} from "../../../agreement/moment-fit.js";
import {NOMINAL} from "../../../agreement/intervals/intervals.js";
import type {Estimate, Precision} from "../../../agreement/report.js";
import type {Combination} from "../../../anova/moments.js";
import type {Interval} from "../../../math/interval.js";
import {normalModel, trueVariance, type ScoreModel} from "../../../simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../simulation/settings.js";
import {drawStudy} from "../../../simulation/study.js";
import type {Work} from "../../../simulation/work.js";
import type {Readings} from "../../../study/design.js";
import {truthOf} from "./score-card.js";

export const EXAMPLE_METHOD = "II";

/** The paper's default variances as normal effects, and a reader variance, with half as much for reader:modality. */
export function exampleModel(reader: number): ScoreModel {
  const rest = {case: 0.4, "reader:case": 0.2, "case:modality": 0.4, error: 0.2};
  return normalModel({...rest, reader, "reader:modality": reader / 2});
}

export type Example = {study: Readings} & (
  {result: Estimate & Precision; parts: FitParts; loadings: Combination} | {result: null; reason: string}
);

/** One study with 40% missing at random, and its BRBM limits with all that their intervals are made of. */
export function exampleOf(
  size: {readers: number; cases: number; model: ScoreModel; seed: number},
  trial: number
): Example {
  const {design, scores} = drawStudy({...DEFAULT_SETTINGS, design: "random-workload", ...size}, trial);
  const study = {design, scores};
  const anova = anovaOf("BRBM", study);
  const fit = fitByMoments(anova, EXAMPLE_METHOD, NOMINAL.level);
  if (!fit.estimable) return {study, result: null, reason: fit.reason};
  const parts = fit.parts();
  if (typeof parts === "string") return {study, result: null, reason: parts};
  return {study, result: withIntervals(fit, NOMINAL) as Estimate & Precision, parts, loadings: anova.meanVariance()};
}

/** One study's upper limit in its interval, and whether that holds the true one. */
export interface Repeat {
  limit: number;
  interval: Interval;
  holds: boolean;
}

/** Forty studies of one size, less any that has no interval. */
export function repeating(size: Parameters<typeof exampleOf>[0]): Work<Repeat[]> {
  const {upper} = truthOf(trueVariance(size.model, "BRBM"), NOMINAL.level);
  const repeats: Repeat[] = [];
  function step(trial: number): void {
    const {result} = exampleOf(size, trial);
    if (!result) return;
    const [low, high] = result.limitIntervals[1];
    repeats.push({limit: result.limits[1], interval: [low, high], holds: low <= upper && upper <= high});
  }
  return {steps: 40, step, result: () => repeats};
}
