/** Which answer a review shows first, and how the claim stands to it. */
import type {Interval} from "../math/interval.js";
import {analysed} from "../study/scale.js";
import {bestAttempt, topicOfAttempt} from "./claim.js";
import {claimOf} from "./claimed.js";
import {checkIndex} from "./indices.js";
import {isSameShown} from "./pairs.js";
import {answeredIn, answeredPairs, listedAmong, shownAnswers, type Answered} from "./report/answers.js";
import type {Results} from "./review.js";

/**
 * The answer to set the claim against: that of the comparison which the claim matches, nearly matches or names. A claim
 * that does none of these has no answer, unless the study has only one.
 */
export function claimedAnswer({findings: {report}, settings, check}: Results): Answered | undefined {
  const shown = shownAnswers(report);
  const answers = [...shown, ...answeredIn(report).flatMap(answeredPairs)];
  const attempt = check && (check.instead ?? bestAttempt(check) ?? (settings.claimComparison && check.nearest.at(0)));
  const topic = attempt ? topicOfAttempt(attempt) : !check && checkIndex(report, settings)?.matches.at(0);
  const either = topic ? [topic, {...topic, modalities: topic.modalities.toReversed()}] : [];
  const own = answers.find((answer) => either.some((each) => isSameShown(answer, each)));
  // Two readers' indices belong to readers in general, but their own limits still lead.
  if (!check && own?.readerPairs?.length === 1) return answeredPairs(own).at(0) ?? own;
  const isNamed = ({comparison, pairIn}: Answered) =>
    (pairIn === undefined ? comparison : "BRWM") === settings.claimComparison;
  return own ?? answers.find(isNamed) ?? (answeredIn(report).length === 1 ? shown[0] : undefined);
}

export function leadOf(results: Results): Answered | undefined {
  return claimedAnswer(results) ?? listedAmong(shownAnswers(results.findings.report)).at(0);
}

/** Whether the claim subtracts the modalities, or the two readers, in the other order than an answer does. */
export function isClaimTurned(answer: Answered, {check}: Results): boolean {
  const attempt = check && bestAttempt(check);
  const claimed = attempt ? topicOfAttempt(attempt).modalities : [];
  return claimed.length === 2 && claimed[0] === answer.modalities[1];
}

/**
 * The claimed limits in an answer's direction and on its scale, unless the claim concerns another. A claim of a
 * variance alone has the limits of the method that matches it.
 */
export function claimedLimitsOf(answer: Answered, results: Results): Interval | undefined {
  const {settings, check} = results;
  if (!check || (claimedAnswer(results) ?? answer) !== answer) return;
  // A subset's match in other modalities has no answer to be set against.
  if (check.search?.found && !bestAttempt(check)!.modalities.every((name) => answer.modalities.includes(name))) return;
  const given = claimOf(settings)?.limits?.map(({value}) => value) ?? check.matches.at(0)?.limits;
  const limits = given?.map((limit) => analysed(limit, {log: settings.log}));
  if (!limits?.every(Number.isFinite)) return;
  return isClaimTurned(answer, results) ? [0 - limits[1], 0 - limits[0]] : [limits[0], limits[1]];
}
