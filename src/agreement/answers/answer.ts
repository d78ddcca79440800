import {isLog} from "../../study/scale.js";
import {checksOn} from "../checks/checks.js";
import {dataFaults} from "../checks/data/data.js";
import {refusal} from "../estimate.js";
import {withPrecision, type Fitted} from "../fitted.js";
import {marginOf, type AnalyzeOptions} from "../options.js";
import {limitsAlong, profileOf} from "../profile/profile.js";
import type {Answer, Check, Estimate, Evidence} from "../report.js";
import {TopicModels} from "../topic-models.js";
import type {TopicReadings} from "../topic-readings.js";
import {chooseModel, type ModelChoice} from "./choice.js";
import {heldBy} from "./held.js";
import {patternsOf, type ReadingViews} from "./patterns.js";
import {reliabilityOf} from "./reliability.js";
import {judged} from "./verdict.js";

/** The estimate with its intervals, how well it holds, its checks, and the profile if one is wanted or needed. */
function examined(
  models: TopicModels,
  choice: ModelChoice,
  fitted: Fitted,
  options: AnalyzeOptions
): Estimate & Evidence & {checks: Check[]} {
  const {study, levels} = models;
  const {compared} = choice;
  const withIntervals = options.intervals !== false;
  const estimateOf = (fit: Fitted, {residuals}: ReadingViews): Estimate =>
    withIntervals ? withPrecision(fit, residuals, levels) : fit.estimate;
  const kind = {range: isLog(options) ? undefined : options.range, scatters: fitted.estimate.variance > 0};
  const own = patternsOf(compared, {
    ...kind,
    residuals: compared === models.compared() ? models.residuals() : undefined
  });
  const {summary, trends} = own;
  const estimate = estimateOf(fitted, own);

  const subject = {study, scale: options, level: levels.level, modalities: models.topic.modalities, compared, estimate};
  const faults = dataFaults(subject);
  // A code of 999 is no trend and no heavy tail, so the model is checked without the suspect scores.
  const sound = faults.rest ? patternsOf(faults.rest, kind) : own;

  const isProfiled = trends && (sound.varies || options.profile || options.at !== undefined);
  const refitted = isProfiled ? choice.refit(own.standard().compared) : undefined;
  const limitsAt = refitted?.estimable ? limitsAlong(trends!, estimateOf(refitted, own.standard()), levels) : undefined;
  const held = heldBy(estimate, compared, summary, options, limitsAt);
  const detrended = sound.varies ? sound.standard() : sound;
  return {
    ...estimate,
    checks: [
      ...faults.checks,
      ...checksOn({...subject, held, summary: sound.summary, trends: sound.trends, detrended})
    ],
    held,
    ...(limitsAt && {profile: profileOf(summary, limitsAt, options)}),
    ...(compared.comparison === "BRWM" &&
      estimate.variance > 0 &&
      reliabilityOf(fitted, compared.readings, levels, withIntervals))
  };
}

function answerOn(models: TopicModels, options: AnalyzeOptions, lead: string = ""): Answer {
  const {topic} = models;
  const name = {comparison: topic.comparison, modalities: [...topic.modalities]};
  const refused = (method: Answer["method"], reason: string): Answer => ({
    ...name,
    method,
    ...refusal(reason),
    why: reason,
    checks: []
  });
  if ("reason" in topic) return refused("II", topic.reason);
  const choice = chooseModel(models);
  const {method, fitted, why} = choice;
  if (!fitted.estimable) return refused(method, fitted.reason);
  return {...name, method, why: lead + why, ...examined(models, choice, fitted, options)};
}

/** The answer on a topic. A modality that serves as a reference turns BRBM into the comparison `reference`. */
export function answersOn(models: TopicModels, options: AnalyzeOptions): Answer[] {
  const {study, topic, levels, onStep, actingReference: name} = models;
  const answers: Answer[] = [];
  if (name === undefined || topic.comparison !== "BRBM") answers.push(answerOn(models, options));
  else {
    const modalities = [topic.modalities.find((other) => other !== name)!, name];
    const against = {...(topic as TopicReadings), comparison: "reference" as const, modalities};
    const lead = `Modality ${name} has one reader, who reads nothing else here, so it is taken as a reference or an algorithm. `;
    const reason = `Modality ${name} has one reader, who is no sample of readers. See the comparison “reference”.`;
    answers.push(
      answerOn(new TopicModels(study, against, levels, onStep), options, lead),
      answerOn(new TopicModels(study, {comparison: "BRBM", modalities: topic.modalities, reason}, levels), options)
    );
  }
  const margin = marginOf(options);
  return margin ? answers.map((answer) => judged(answer, margin, options)) : answers;
}
