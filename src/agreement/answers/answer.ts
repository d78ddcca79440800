import {isLog} from "../../study/scale.js";
import {checksOn} from "../checks/checks.js";
import {dataFaults} from "../checks/data/data.js";
import type {Fit} from "../fit.js";
import {withIntervals} from "../intervals/precision.js";
import {marginOf, type AnalyzeOptions} from "../options.js";
import {limitsAlong, profileOf} from "../profile/profile.js";
import {refusal, unestimable} from "../reasons.js";
import type {Answer, Check, Estimate, Evidence} from "../report.js";
import {StudyComparison} from "../study-comparison.js";
import {chooseModel, type ModelChoice} from "./choice.js";
import {heldBy} from "./held.js";
import {interchangeOf, withRatioVerdicts} from "./interchange.js";
import {patternsOf} from "./patterns.js";
import {withReaderPairs} from "./reader-pairs.js";
import {reliabilityOf} from "./reliability.js";
import {judged} from "./verdict.js";

/** The estimate with its intervals, how well it holds, its checks, and the profile if one is wanted or needed. */
function examined(
  {study, level, modalities}: StudyComparison,
  choice: ModelChoice,
  fit: Fit,
  options: AnalyzeOptions
): Estimate & Evidence & {checks: Check[]} {
  const {compared} = choice;
  const levels = {level, confidence: options.confidence ?? 0.95};
  const hasIntervals = options.intervals !== false;
  const estimateOf = (own: Fit): Estimate => (hasIntervals ? withIntervals(own, levels) : own.estimate);
  const kind = {range: isLog(options) ? undefined : options.range, scatters: fit.estimate.variance > 0};
  const own = patternsOf(compared, kind);
  const {summary, trends} = own;
  const estimate = estimateOf(fit);

  const subject = {study, scale: options, level, modalities, compared, estimate};
  const faults = dataFaults(subject);
  // A code of 999 is no trend and no heavy tail, so the model is checked without the suspect scores.
  const sound = faults.rest ? patternsOf(faults.rest, kind) : own;

  const isProfiled = trends && (sound.varies || options.profile || options.at !== undefined);
  const refitted = isProfiled ? choice.refit(own.standard().compared) : undefined;
  const limitsAt = refitted?.estimable ? limitsAlong(trends!, estimateOf(refitted), levels) : undefined;
  const held = heldBy(estimate, compared, summary, options, limitsAt);
  const detrended = sound.varies ? sound.standard() : sound;
  const confidence = hasIntervals ? levels.confidence : undefined;
  const interchange = interchangeOf(compared, modalities, confidence);
  return {
    ...estimate,
    checks: [
      ...faults.checks,
      ...checksOn({...subject, held, summary: sound.summary, trends: sound.trends, detrended})
    ],
    held,
    ...(limitsAt && {profile: profileOf(summary, limitsAt, options)}),
    ...(estimate.variance > 0 && reliabilityOf(fit, estimate, compared, level, confidence)),
    ...(interchange && {interchange})
  };
}

function answerOn(comparison: StudyComparison, options: AnalyzeOptions, lead: string = ""): Answer {
  const {paper} = comparison;
  const name = {comparison: comparison.comparison, modalities: [...comparison.modalities]};
  const refused = (method: Answer["method"], reason: string): Answer => ({
    ...name,
    method,
    ...refusal(reason),
    why: reason,
    checks: []
  });
  if ("reason" in paper) return refused("II", paper.reason);
  const choice = chooseModel(comparison);
  const {method, fit, why} = choice;
  if (!fit.estimable) return refused(method, fit.reason);
  return {...name, method, why: lead + why, ...examined(comparison, choice, fit, options)};
}

/** The answer on a comparison. A modality that serves as a reference turns BRBM into the comparison `reference`. */
export function answersOn(comparison: StudyComparison, options: AnalyzeOptions): Answer[] {
  const {study, modalities, paper, level, onStep, actingReference: name} = comparison;
  const answers: Answer[] = [];
  if (name === undefined || comparison.comparison !== "BRBM") answers.push(answerOn(comparison, options));
  else {
    const against = new StudyComparison(study, "reference", [modalities.find((m) => m !== name)!, name], paper, level);
    const lead = `Modality ${name} has one reader, who reads nothing else here, so it is taken as a reference or an algorithm. `;
    const reason = `Modality ${name} has one reader, who is no sample of readers. See the comparison “reference”.`;
    answers.push(
      answerOn(Object.assign(against, {onStep}), options, lead),
      answerOn(new StudyComparison(study, "BRBM", modalities, unestimable(reason), level), options)
    );
  }
  const margin = marginOf(options);
  return answers
    .map((answer) => withReaderPairs(answer, comparison, (pair) => answersOn(pair, options)[0]))
    .map((answer) => (margin ? judged(answer, margin, options) : answer))
    .map((answer) => (options.maxRatio ? withRatioVerdicts(answer, options.maxRatio) : answer));
}
