import {brief} from "../../format/numbers.js";
import {formatList, plural} from "../../format/words.js";
import type {Interval} from "../../math/interval.js";
import {levelCounts} from "../../study/margins.js";
import {asGiven} from "../../study/scale.js";
import {checksOn} from "../checks/checks.js";
import {dataFaults} from "../checks/data/data.js";
import type {ComparedReadings} from "../compared.js";
import type {Fit} from "../fit.js";
import {withIntervals} from "../intervals/precision.js";
import {limitsOf} from "../limits.js";
import {marginOf, type AnalyzeOptions} from "../options.js";
import {caseSummaryOf} from "../profile/case-summary.js";
import {momentsAt, profileOf} from "../profile/profile.js";
import {pointsApartIn, stepsOf} from "../profile/steps.js";
import {refusal, unestimable} from "../reasons.js";
import type {Answer, Check, Estimate, Evidence} from "../report.js";
import {StudyComparison} from "../study-comparison.js";
import {groundsOf, withoutGrounds, type WithGrounds} from "../verdict/grounds.js";
import {judged} from "../verdict/verdict.js";
import {byScoreOf} from "./by-score.js";
import {chooseModel, type ModelChoice} from "./choice.js";
import {heldBy} from "./held.js";
import {interchangeOf, withRatioVerdicts} from "./interchange.js";
import {withReaderPairs} from "./reader-pairs.js";
import {reliabilityOf} from "./reliability.js";

export interface AnswerOptions extends AnalyzeOptions {
  /** Leaves its `grounds` on each answer, so that `judged` can try other margins without the readings. */
  keepsGrounds?: boolean;
  /** Leaves out the indices, the ratios and the pairs of readers, on which no verdict on a margin rests. */
  verdictOnly?: boolean;
}

/** Whom the limits speak for, in a sentence. */
function scopeOf(compared: ComparedReadings, covered: readonly Interval[], checks: readonly Check[]): string {
  const {readers, clusters} = levelCounts(compared.response.design);
  const cases = caseSummaryOf(compared).cases.length;
  const isFailed = (code: string): boolean => checks.some((check) => check.code === code && !check.passed);
  const isOwn = readers === 1 || isFailed("independent-reference");
  const who = isOwn
    ? "these same readers or methods, and no others"
    : `new readers like these ${readers}${isFailed("linked-readers") ? ", when both are from one group" : ""}`;
  const chosen = isFailed("unselected-readings") ? " that were read again" : "";
  const where = clusters > 1 ? `, from new clusters like these ${clusters}` : "";
  const ranges = formatList(
    covered.filter(([low, high]) => low < high).map((range) => range.map((score) => brief(score, 2)).join(" to "))
  );
  const scores =
    ranges &&
    ` The study covers ${compared.comparison === "reference" ? "reference values" : "scores"} of about ${ranges}.`;
  return `The limits speak for ${who}, on new cases like the ${plural(cases, "case")}${chosen || " here"}${where}.${scores}`;
}

/** The estimate with its intervals, how well it holds, its checks, and the profile if one is wanted or needed. */
function examined(
  {study, level, modalities}: StudyComparison,
  choice: ModelChoice,
  fit: Fit,
  options: AnswerOptions
): Estimate & Evidence & WithGrounds & {checks: Check[]} {
  const {compared} = choice;
  const settings = {...options, level, confidence: options.confidence ?? 0.95};
  const confidence = options.intervals === false ? undefined : settings.confidence;
  const estimateOf = (own: Fit): Estimate => (confidence ? withIntervals(own, settings) : own.estimate);
  const estimate = estimateOf(fit);
  const steps = stepsOf(compared.readings.scores, Math.sqrt(estimate.variance + estimate.meanDifference ** 2));

  const context = {study, scale: options, level, modalities, compared, estimate};
  // Of only two values, neither is a code for a missing score, nor a slip.
  const faults = steps.points === 2 ? {checks: []} : dataFaults(context);
  const byScore = byScoreOf(choice, fit, {steps, trusted: faults.rest, scale: options});
  const {trends} = byScore;
  const standard = trends?.varies || options.profile || options.at ? byScore.standard().fit : undefined;
  const profile = standard && profileOf({...byScore, trends: trends!}, estimateOf(standard), settings);
  function limitsAt(score: number): Interval {
    const {meanDifference, variance} = momentsAt(trends!, standard!.estimate, score);
    return limitsOf(meanDifference, variance, level);
  }
  const held = heldBy(estimate, byScore.compared, options, standard && limitsAt);
  const covered = byScore.covered.map((range) => range.map((score) => asGiven(score, options)) as Interval);
  const interchange = !options.verdictOnly && interchangeOf(compared, modalities, confidence);
  const checks = [...faults.checks, ...checksOn({...byScore, ...context, held, profile})];
  const isJudged = options.keepsGrounds || options.margin !== undefined;
  return {
    ...estimate,
    checks,
    held,
    scope: scopeOf(compared, covered, checks),
    covered,
    ...(profile && {profile}),
    ...(steps.isCoarse && {pointsApart: pointsApartIn(compared, steps)}),
    ...(!options.verdictOnly && estimate.variance > 0 && reliabilityOf(fit, estimate, compared, level, confidence)),
    ...(interchange && {interchange}),
    ...(isJudged && {grounds: groundsOf(fit, byScore, settings)})
  };
}

function answerOn(comparison: StudyComparison, options: AnswerOptions, lead: string = ""): Answer {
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
export function answersOn(comparison: StudyComparison, options: AnswerOptions): Answer[] {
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
    .map((answer) =>
      options.verdictOnly ? answer : withReaderPairs(answer, comparison, (pair) => answersOn(pair, options)[0])
    )
    .map((answer) => (margin ? judged(answer, margin, options) : answer))
    .map((answer) => (options.keepsGrounds ? answer : withoutGrounds(answer)))
    .map((answer) => (options.maxRatio ? withRatioVerdicts(answer, options.maxRatio) : answer));
}
