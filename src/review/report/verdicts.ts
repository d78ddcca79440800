/** The verdicts on a margin, in words. The answers must have been judged against the margin of the settings. */
import {objections} from "../../agreement/verdict/verdict.js";
import {marginOf} from "../../agreement/options.js";
import type {Verdict} from "../../agreement/report.js";
import {brief, formatCount} from "../../format/numbers.js";
import {formatList} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {ReviewSettings} from "../settings.js";
import {VERDICT_WORDS, type Answered} from "./answers.js";
import {sentences, type Mark, type Tone} from "./blocks.js";
import {failurePhrase} from "./checks.js";
import {comparisonNames, marginText} from "./differences.js";

export const VERDICT_TONES: Record<Verdict, Tone> = {met: "tip", "not-met": "caution", "not-shown": "warning"};
export const VERDICT_CLAUSES: Record<Verdict, string> = {
  met: "met",
  "not-met": "not met",
  "not-shown": "not shown to be met"
};

function groundOfVerdict(answer: Answered): string {
  const {verdict, profile, limitIntervals, metRanges = []} = answer;
  const ranges = formatList(metRanges.map((range) => [...new Set(range.map((score) => brief(score, 2)))].join(" to ")));
  if (verdict === "met") return `The limits and their intervals lie within it${ranges && ` at scores of ${ranges}`}.`;
  const where = ranges && `It is met only for scores of ${ranges}.`;
  if (verdict === "not-met") return where || `The limits reach outside it${profile ? " at some scores" : ""}.`;
  const failures = objections(answer).map(failurePhrase);
  const doubt = limitIntervals
    ? "their intervals are not, so the study is too small to tell"
    : "they have no intervals";
  return sentences(`The limits are within it, but ${formatList(failures) || doubt}.`, where);
}

/** "The margin of −5 to 5 is met", with no full stop, so that it can be continued. */
export function verdictHeadline({verdict}: Answered, settings: ReviewSettings): string {
  return `The margin of ${marginText(marginOf(settings)!)} is ${VERDICT_CLAUSES[verdict!]}`;
}

export function verdictMark(answer: Answered, settings: ReviewSettings): Mark | undefined {
  if (!settings.margin || !answer.verdict) return;
  return {
    tone: VERDICT_TONES[answer.verdict],
    label: `${verdictHeadline(answer, settings)}.`,
    text: groundOfVerdict(answer)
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
