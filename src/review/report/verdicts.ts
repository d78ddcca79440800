/** The verdicts on a margin, in words. The answers must have been judged against the margin of the settings. */
import {marginOf} from "../../agreement/options.js";
import type {Verdict} from "../../agreement/report.js";
import {brief, formatCount, percent} from "../../format/numbers.js";
import {formatList} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {ReviewSettings} from "../settings.js";
import {VERDICT_WORDS, type Answered} from "./answers.js";
import {sentences, type Mark, type Tone} from "./blocks.js";
import {failureSentences} from "./checks.js";
import {comparisonNames, marginText} from "./differences.js";

export const VERDICT_TONES: Record<Verdict, Tone> = {met: "tip", "not-met": "caution", "not-shown": "warning"};
export const VERDICT_CLAUSES: Record<Verdict, string> = {
  met: "met",
  "not-met": "not met",
  "not-shown": "not shown to be met"
};

function groundOfVerdict({verdict, verdictReason, checks, metRanges = []}: Answered): string {
  const failures = checks.filter(({code, passed}) => !passed && verdictReason!.checks?.includes(code));
  const ranges = formatList(metRanges.map((range) => [...new Set(range.map((score) => brief(score, 2)))].join(" to ")));
  return sentences(
    verdictReason!.finding,
    failureSentences(failures),
    verdict !== "met" && ranges && `It is wide enough for scores of ${ranges}.`
  );
}

/** The share of the study's own differences that lie within the margin. */
export function withinMarginSentence({withinMargin}: Answered): string | undefined {
  if (!withinMargin) return;
  return `Over all scores, ${percent(withinMargin.share)} of the observed differences lie within the margin, with a lower confidence bound of ${percent(withinMargin.lowerBound)}.`;
}

/** "The margin of −5 to 5 is met", with no full stop, so that it can be continued. */
export function verdictHeadline({verdict}: Answered, settings: ReviewSettings): string {
  return `The margin of ${marginText(marginOf(settings)!)} is ${VERDICT_CLAUSES[verdict!]}`;
}

export function verdictMark(answer: Answered, settings: ReviewSettings): Mark | undefined {
  if (!settings.margin || !answer.verdict) return;
  return {
    tone: VERDICT_TONES[answer.verdict],
    label: `${verdictHeadline(answer, settings)}${answer.verdict === "not-shown" ? ": the study is inconclusive" : ""}.`,
    text: groundOfVerdict(answer),
    detail: sentences(withinMarginSentence(answer), answer.verdictReason!.detail)
  };
}

/** The verdicts on several answers: each distinct one once, with the names of its answers. */
export function verdictMarks(answers: readonly Answered[], settings: ReviewSettings): Mark[] {
  if (!settings.margin) return [];
  const alike = group(answers, (answer) => JSON.stringify(verdictMark(answer, settings)));
  return Array.from(alike.values(), (same) => {
    const mark = verdictMark(same[0], settings)!;
    return {...mark, label: `${comparisonNames(same, settings)}: ${mark.label}`};
  });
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
