/** What a reader needs first: the study as it was read, the answers, what is wrong with them, and the verdicts. */
import {KINDS} from "../../../agreement/comparisons.js";
import {marginOf} from "../../../agreement/options.js";
import type {Verdict} from "../../../agreement/report.js";
import {formatCount} from "../../../format/numbers.js";
import type {TextTable} from "../../../format/table.js";
import {formatList} from "../../../format/words.js";
import {group} from "../../../math/group.js";
import type {Review} from "../../review.js";
import type {ReviewSettings} from "../../settings.js";
import {answeredIn, answersTable, VERDICT_WORDS, verdictSentence, verdictSentences, type Answered} from "../answers.js";
import {marks, present, tableBlock, type Block, type Mark, type Tone} from "../blocks.js";
import {dependsOnScore} from "../checks.js";
import {claimTable, claimText} from "../claim-text.js";
import {marginText} from "../differences.js";

export const MARGIN_TONES: Record<Verdict, Tone> = {met: "tip", "not-met": "caution", "not-shown": "warning"};
const CLAIM_TONES = {sound: "tip", flawed: "caution", none: "warning"} as const;

/** The verdict on a claim, if one was made. */
export function claimBlock({check, settings}: Review): Block | undefined {
  if (!check) {
    const isClaimed = settings.claimLimits !== undefined || settings.claimVariance !== undefined;
    return marks("claim", present(isClaimed && {tone: "note", label: "The claim has not been checked yet.", text: ""}));
  }
  const [label, ...reasons] = claimText(check, settings);
  return marks("claim", [{tone: CLAIM_TONES[check.verdict], label, text: reasons.join(" ")}]);
}

export function claimTableBlock({check, settings}: Review): Block | undefined {
  return check && check.tried > 0 ? tableBlock(claimTable(check, settings)) : undefined;
}

/** A verdict's sentence, with the verdict itself set off from its ground. */
function verdictMark(verdict: Verdict, sentence: string): Mark {
  const [, label = "", text = sentence] = /^(.*? is (?:not shown to be |not )?met[:,.]) ?(.*)$/s.exec(sentence) ?? [];
  return {tone: MARGIN_TONES[verdict], label, text};
}

/** The verdict on the margin for some answers, with their names if `isNamed`. */
export function marginBlock(
  answers: readonly Answered[],
  settings: ReviewSettings,
  isNamed: boolean = answers.length > 1
): Block | undefined {
  if (!settings.margin) return;
  const items = [...group(answers, ({verdict}) => verdict!)].flatMap(([verdict, own]) => {
    const sentences = isNamed ? verdictSentences(own, settings) : [verdictSentence(own[0], settings)!];
    return sentences.map((sentence) => verdictMark(verdict, sentence));
  });
  return marks("margin", items);
}

/** How many comparisons have each verdict. */
export function tallySentence(answers: readonly Answered[], settings: ReviewSettings): string | undefined {
  const margin = marginOf(settings);
  if (!margin) return;
  const counts = Object.entries(VERDICT_WORDS).flatMap(([verdict, words]) => {
    const {length} = answers.filter((answer) => answer.verdict === verdict);
    return length > 0 ? `${words} in ${formatCount(length)}` : [];
  });
  return `Of ${formatCount(answers.length)} comparisons, the margin of ${marginText(margin)} is ${formatList(counts)}.`;
}

/** The answers' table, with each verdict, a mark on limits that do not hold at every score, and a key. */
export function summaryTable(some: readonly Answered[], {findings: {report}, settings}: Review): TextTable {
  const table = answersTable(some, report, settings);
  const {length} = answeredIn(report);
  const key = [...new Set(some.map(({comparison}) => `${comparison}: ${KINDS[comparison].words}`))].join("; ");
  const notes = present(
    some.length < length &&
      `Of ${formatCount(length)} comparisons, these have the widest and the narrowest limits of their kind; the appendix has them all.`,
    `${key}.`,
    some.some(dependsOnScore) && "† On average only: the limits change with the score."
  );
  return {
    ...table,
    header: [...table.header, ...(settings.margin ? ["Margin"] : [])],
    rows: table.rows.map(([name, ...cells], i) => [
      dependsOnScore(some[i]) ? `${name} †` : name,
      ...cells,
      ...(settings.margin ? [VERDICT_WORDS[some[i].verdict!]] : [])
    ]),
    notes: [notes.join(" ")]
  };
}
