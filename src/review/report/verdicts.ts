/** The verdicts on a margin, in words. The answers must have been judged against the margin of the settings. */
import {marginOf} from "../../agreement/options.js";
import type {Verdict} from "../../agreement/report.js";
import {brief, formatCount, levelText, percent} from "../../format/numbers.js";
import {capitalised, formatList} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {ReviewSettings} from "../settings.js";
import {VERDICT_WORDS, type Answered} from "./answers.js";
import {sentences, type Mark, type Tone} from "./blocks.js";
import {failureSentences} from "./checks.js";
import {comparisonNames, marginText, scoreNoun} from "./differences.js";

export const VERDICT_TONES: Record<Verdict, Tone> = {met: "tip", "not-met": "caution", "not-shown": "warning"};
export const VERDICT_CLAUSES: Record<Verdict, string> = {
  met: "met",
  "not-met": "not met",
  "not-shown": "not shown to be met"
};

/** Why the margin has its verdict, and the statistics behind that. An open verdict is explained by what was observed. */
function groundOfVerdict(answer: Answered, {level = 0.95}: ReviewSettings): Pick<Mark, "text" | "detail"> {
  const {verdict, withinMargin, checks, metRanges = []} = answer;
  const {code, finding, detail, checks: codes = []} = answer.verdictReason!;
  const ranges = formatList(metRanges.map((range) => [...new Set(range.map((score) => brief(score, 2)))].join(" to ")));
  const where = verdict !== "met" && ranges && `The margin is wide enough for ${scoreNoun(answer)}s of ${ranges}.`;
  const failures = failureSentences(checks.filter((check) => !check.passed && codes.includes(check.code)));
  const statistics = sentences(detail, withinMarginSentence(answer));
  if (code !== "undecided") return {text: sentences(finding, failures, where), detail: statistics};
  const seen = `Of the study's differences, ${percent(withinMargin!.share, 0)} lie within the margin.`;
  const doubt = `The study is too small to tell whether ${levelText(level)} of new ones would, at every ${scoreNoun(answer)}.`;
  return {text: sentences(seen, doubt, where), detail: sentences(finding, statistics)};
}

/** The share of the study's own differences that lie within the margin. */
export function withinMarginSentence({withinMargin}: Answered): string | undefined {
  if (!withinMargin) return;
  return `Over all scores, ${percent(withinMargin.share)} of the observed differences lie within the margin. Counting alone, with no model, would show at least ${percent(withinMargin.lowerBound)}.`;
}

/** The verdict as a clause: "the margin of −5 to 5 is met". */
export function verdictHeadline({verdict}: Answered, settings: ReviewSettings): string {
  return `the margin of ${marginText(marginOf(settings)!)} is ${VERDICT_CLAUSES[verdict!]}`;
}

export function verdictMark(answer: Answered, settings: ReviewSettings): Mark | undefined {
  if (!settings.margin || !answer.verdict) return;
  return {
    tone: VERDICT_TONES[answer.verdict],
    label: `${capitalised(verdictHeadline(answer, settings))}${answer.verdict === "not-shown" ? ": the study is inconclusive" : ""}.`,
    ...groundOfVerdict(answer, settings)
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
