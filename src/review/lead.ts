/** Which answer a review shows first, and how the claim stands to it. */
import {isAbout, type Topic} from "../agreement/topics.js";
import type {Interval} from "../math/interval.js";
import {analysed} from "../study/scale.js";
import {bestAttempt, topicOfAttempt} from "./claim.js";
import {claimOf} from "./claimed.js";
import {answeredIn, listedAmong, type Answered} from "./report/answers.js";
import type {Results} from "./review.js";

const turned = (topic: Topic): Topic => ({...topic, modalities: topic.modalities.toReversed()});

/** The answer to set the claim against: that of the comparison which the claim names, matches or comes nearest to. */
export function claimedAnswer({findings: {report}, settings, check}: Results): Answered | undefined {
  const answers = answeredIn(report);
  const attempt = check && (check.instead ?? bestAttempt(check));
  const topic = attempt && topicOfAttempt(attempt);
  const own = topic && answers.find((answer) => isAbout(answer, topic) || isAbout(answer, turned(topic)));
  return own ?? answers.find(({comparison}) => comparison === settings.claimComparison);
}

export function leadOf(results: Results): Answered | undefined {
  return claimedAnswer(results) ?? listedAmong(answeredIn(results.findings.report)).at(0);
}

/** Whether the claim subtracts the modalities in the other order than an answer does. */
export function isClaimTurned(answer: Answered, {check}: Results): boolean {
  const attempt = check && bestAttempt(check);
  return attempt?.modalities.length === 2 && attempt.modalities[0] === answer.modalities[1];
}

/**
 * The claimed limits in an answer's direction and on its scale, if the claim concerns that answer. A claim of a
 * variance alone has the limits of the method that matches it.
 */
export function claimedLimitsOf(answer: Answered, results: Results): Interval | undefined {
  const {settings, check} = results;
  if (!check || claimedAnswer(results) !== answer) return;
  // A subset's match in other modalities has no answer to be set against.
  if (check.search?.found && !bestAttempt(check)!.modalities.every((name) => answer.modalities.includes(name))) return;
  const given = claimOf(settings)?.limits?.map(({value}) => value) ?? check.matches.at(0)?.limits;
  const limits = given?.map((limit) => analysed(limit, {log: settings.log}));
  if (!limits?.every(Number.isFinite)) return;
  return isClaimTurned(answer, results) ? [0 - limits[1], 0 - limits[0]] : [limits[0], limits[1]];
}
