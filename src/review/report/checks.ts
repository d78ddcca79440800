/** The checks of an answer in words, in the order of how far each failure moves the limits. */
import type {Check, Report} from "../../agreement/report.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {capitalised} from "../../format/words.js";
import {multiplier} from "../../math/distributions.js";
import {group} from "../../math/group.js";
import {sum} from "../../math/vectors.js";
import {limitsByScore} from "../round-scores.js";
import type {ReviewSettings} from "../settings.js";
import {shownAnswers, type Answered} from "./answers.js";
import {sentences, type Mark} from "./blocks.js";
import {comparisonName} from "./differences.js";
import {asOneMessage, markOf} from "./messages.js";

/** How far a failure moves an answer's limits, or could move them, in the units of the analysis. */
type Shift = (answer: Answered, level: number) => number;

const halfWidth = ({limits: [low, high]}: Pick<Answered, "limits">): number => (high - low) / 2;

const ofSpread: Shift = (answer) =>
  Math.max(0, ...limitsByScore(answer).map((point) => Math.abs(halfWidth(point) - halfWidth(answer))));

const ofBias: Shift = (answer) =>
  Math.max(0, ...limitsByScore(answer).map((point) => Math.abs(point.meanDifference - answer.meanDifference)));

/** The change that would bring the share which the limits hold to their level, if the differences were normal. */
const ofTails: Shift = (answer, level) => {
  const {bands} = answer.held;
  const held = sum(bands.map(({pairs, share, profileShare = share}) => pairs * profileShare));
  const share = Math.min(held, answer.pairs - 0.5) / answer.pairs;
  return halfWidth(answer) * Math.abs(multiplier(level) / multiplier(share) - 1);
};

/** A small study leaves the limits where they are, but they could lie anywhere in their intervals. */
const ofSize: Shift = ({limits, limitIntervals}) => (limitIntervals ? limitIntervals[1][1] - limits[1] : 0);

/** Each check's name, its failure as a clause, and its shift where the engine gives none. */
const CHECKS: Record<string, [name: string, failure: string, shift?: Shift]> = {
  "missing-code": ["No missing-value codes", "some scores look like codes for missing ones"],
  "slipped-decimal": ["No slipped decimals", "some scores seem to have a slipped decimal point"],
  "reader-scale": ["One scale", "a reader seems to use another scale"],
  "modality-scale": ["One unit", "a whole modality or the reference seems to be on another scale"],
  "gross-errors": ["No gross errors", "some scores lie very far from the others of their case"],
  "mistyped-id": ["No mistyped IDs", "an ID seems to be mistyped"],
  converged: ["Convergence", "the fit did not converge"],
  "readers-are-people": ["Readers are people", "a reader may be an algorithm or a reference"],
  "independent-reference": ["Independent reference", "the reference seems to be made from these readers' own scores"],
  "linked-readers": [
    "Linked readers",
    "the readers form groups that share no case, so the limits hold only within a group"
  ],
  "unselected-readings": ["Unselected readings", "the first score seems to have decided which cases were read again"],
  "steady-values": ["Steady true values", "a case's true value seems to move between repeats"],
  "binary-scores": ["A fine enough scale", "the scores take only two values"],
  "fine-scores": ["A fine enough scale", "the scores take only a few values"],
  "possible-scores": ["Possible scores", "a limit implies a score below zero", () => 0],
  "no-drift": ["No drift", "the scores drift between sessions"],
  "constant-bias": ["Constant bias", "the bias changes with the score", ofBias],
  "constant-spread": ["Constant spread", "the size of the differences changes with the score", ofSpread],
  "normal-tails": ["Normal tails", "very large differences are more common than the limits assume", ofTails],
  "even-readers": ["Even readers", "one reader is less consistent than the rest"],
  "enough-cases": ["Enough cases", "the cases are too few to check the limits at each score", ofSize],
  "enough-readers": ["Enough readers", "there are few readers, so the confidence intervals are wide", ofSize],
  "too-few-readers": ["Enough readers", "the readers are too few to speak for others", ofSize],
  "enough-clusters": ["Enough clusters", "there are few clusters, so the confidence intervals are wide", ofSize],
  "too-few-clusters": ["Enough clusters", "the clusters are too few to speak for others", ofSize]
};

const checkName = ({code}: Check): string => CHECKS[code]?.[0] ?? capitalised(code.replaceAll("-", " "));

export function failurePhrase(check: Check): string {
  return CHECKS[check.code]?.[1] ?? `the check “${checkName(check).toLowerCase()}” failed`;
}

export function failureSentences(failures: readonly Check[]): string {
  return sentences(...new Set(failures.map((check) => `${capitalised(failurePhrase(check))}.`)));
}

/** An answer's failed checks, with the largest shift first. A failure whose shift is unknown could be the largest. */
export function failedChecks(answer: Answered, {level = 0.95}: ReviewSettings): Check[] {
  const shiftOf = ({code, shift}: Check): number => shift ?? CHECKS[code]?.[2]?.(answer, level) ?? Number.MAX_VALUE;
  return answer.checks.filter(({passed}) => !passed).sort((a, b) => shiftOf(b) - shiftOf(a));
}

/** Whether a check has found scores that look like slips, which the limits still take in. */
export function isSuspect({code, passed}: Check): boolean {
  return !passed && ["missing-code", "slipped-decimal", "reader-scale", "modality-scale"].includes(code);
}

/** Whether a check concerns the size of the study, which no choice of method can mend. */
export function isOfSize({code}: Check): boolean {
  return CHECKS[code]?.[2] === ofSize;
}

/** A check with its name, as in the table of every check. */
export function checkMark(check: Check): Mark {
  const {passed} = check;
  return markOf(check, passed ? "tip" : "warning", `${checkName(check)}: ${passed ? "passed" : "failed"}.`);
}

/** A failed check for a first reading, where its name would be one more term to learn. */
export function failureMark(check: Check): Mark {
  return markOf(check, "warning", "Check failed.");
}

/** The failed checks of every answer, each kind once. Those of `lead` come first, and their figures are its own. */
export function joinedFailures(report: Report, settings: ReviewSettings, lead?: Answered): Check[] {
  const answers = shownAnswers(report).sort((a, b) => Number(b === lead) - Number(a === lead));
  const failures = answers.flatMap((answer) => {
    const {comparison, modalities, pairIn} = answer;
    // One check may fail several times in an answer, as for two mistyped IDs. Each failure is a kind of its own.
    const byCode = group(failedChecks(answer, settings), ({code}) => code);
    return [...byCode.values()].flatMap((own) =>
      own.map((check, turn) => ({...check, comparison, modalities, pairIn, turn}))
    );
  });
  const kinds = group(failures, ({code, turn, remedy}) => JSON.stringify([code, remedy ?? turn]));
  return Array.from(kinds.values(), (alike) => asOneMessage(alike, answers.length, settings));
}

export function checksTable(answers: readonly Answered[], settings: ReviewSettings): TextTable {
  const names = [...new Set(answers.flatMap(({checks}) => checks.map(checkName)))];
  const outcome = (check?: Check): string => (!check ? NOTHING : check.passed ? "passed" : "FAILED");
  const rows = answers.map((answer) => [
    comparisonName(answer, settings),
    ...names.map((name) => outcome(answer.checks.find((check) => checkName(check) === name)))
  ]);
  return {
    id: "checks",
    caption: "Every check",
    header: ["Comparison", ...names],
    rows,
    notes: rows.flat().includes(NOTHING) ? [`${NOTHING} does not apply, or there is too little data to make it.`] : []
  };
}
