/** Which answer a review shows first, and how the claim stands to it. */
import type {Interval} from "../math/interval.js";
import {analysed} from "../study/scale.js";
import {bestAttempt, topicOfAttempt} from "./claim.js";
import {claimOf} from "./claimed.js";
import {checkIndex} from "./indices.js";
import {isSameShown, type Shown} from "./pairs.js";
import {answeredIn, answeredPairs, listedAmong, shownAnswers, type Answered} from "./report/answers.js";
import type {Results} from "./review.js";

/** The comparison that the claim matches, nearly matches, or is nearest to among those of the kind that it names. */
function claimedTopic({findings: {report}, settings, check}: Results): Shown | undefined {
  if (!check) return checkIndex(report, settings)?.matches.at(0);
  const attempt = check.instead ?? bestAttempt(check) ?? (settings.claimComparison && check.nearest.at(0));
  return attempt && topicOfAttempt(attempt);
}

/**
 * The answer to set the claim against, if its comparison is among those analysed. A claim that points to no comparison
 * has no answer, unless the study has only one.
 */
export function claimedAnswer(results: Results): Answered | undefined {
  const {findings, settings, check} = results;
  const [topic, all, shown] = [claimedTopic(results), answeredIn(findings.report), shownAnswers(findings.report)];
  const answers = [...shown, ...all.flatMap(answeredPairs)];
  if (!topic) {
    const isNamed = ({comparison, pairIn}: Answered) =>
      (pairIn === undefined ? comparison : "BRWM") === settings.claimComparison;
    return answers.find(isNamed) ?? (all.length === 1 ? shown[0] : undefined);
  }
  const either = [topic, {...topic, modalities: topic.modalities.toReversed()}];
  const own = answers.find((answer) => either.some((each) => isSameShown(answer, each)));
  // Two readers' indices belong to readers in general, but their own limits still lead.
  return !check && own?.readerPairs?.length === 1 ? (answeredPairs(own).at(0) ?? own) : own;
}

/** The claim's comparison, if it has no answer here: the settings leave it out, or it is of other modalities. */
export function unansweredTopic(results: Results): Shown | undefined {
  return results.check && !claimedAnswer(results) ? claimedTopic(results) : undefined;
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
  if (!check || (claimedAnswer(results) ?? answer) !== answer || unansweredTopic(results)) return;
  const given = claimOf(settings)?.limits?.map(({value}) => value) ?? check.matches.at(0)?.limits;
  const limits = given?.map((limit) => analysed(limit, {log: settings.log}));
  if (!limits?.every(Number.isFinite)) return;
  return isClaimTurned(answer, results) ? [0 - limits[1], 0 - limits[0]] : [limits[0], limits[1]];
}
