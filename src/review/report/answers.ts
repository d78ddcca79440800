/** The answers in words and tables of text, for the terminal, the workbench and the report alike. */
import {objections} from "../../agreement/answers/verdict.js";
import {seriousness} from "../../agreement/checks/bearing.js";
import {marginOf} from "../../agreement/options.js";
import type {Answer, Estimate, Evidence, ProfilePoint, Report, Verdict} from "../../agreement/report.js";
import {isSymmetric} from "../../agreement/topics.js";
import {brief, fixed, formatCount, formatNumber, levelText, percent} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {formatList} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {Interval} from "../../math/interval.js";
import type {ReviewSettings} from "../settings.js";
import {present} from "./blocks.js";
import {marginText, topicName, writerOf, type Writer} from "./differences.js";
import {namedFew} from "./warnings.js";

export type Answered = Answer & Estimate & Evidence;

export function answeredIn({answers = []}: Pick<Report, "answers">): Answered[] {
  return answers.filter((answer): answer is Answered => answer.estimable);
}

const withInterval = (write: Writer, value: number, interval?: Interval): string =>
  `${write.one(value)}${interval ? ` ${write.pair(interval)}` : ""}`;

function limitCells(
  {limits, limitIntervals}: Pick<ProfilePoint, "limits" | "limitIntervals">,
  write: Writer
): string[] {
  return limits.map((limit, side) => withInterval(write, limit, limitIntervals?.[side]));
}

const limitsCaption = ({level, confidence}: Report, {log}: ReviewSettings): string =>
  `${levelText(level)} limits of agreement${log ? ", as ratios" : ""}${confidence === undefined ? "" : ` (${levelText(confidence)} confidence intervals)`}`;

export function answersTable(answers: readonly Answered[], report: Report, settings: ReviewSettings): TextTable {
  const hasMean = !answers.every(isSymmetric);
  return {
    id: "answers",
    caption: limitsCaption(report, settings),
    header: [
      "Comparison",
      "Lower limit",
      "Upper limit",
      ...(hasMean ? [settings.log ? "Mean ratio" : "Mean difference"] : [])
    ],
    rows: answers.map((answer) => {
      const write = writerOf([answer], settings, 3);
      const mean = isSymmetric(answer)
        ? NOTHING
        : withInterval(write, answer.meanDifference, answer.meanDifferenceInterval);
      return [topicName(answer, settings), ...limitCells(answer, write), ...(hasMean ? [mean] : [])];
    })
  };
}

/** Each distinct text once, after the answers that it is about; bare if it is about them all. */
function saidOnce(
  answers: readonly Answer[],
  settings: ReviewSettings,
  textOf: (answer: Answer) => string,
  all = 0
): string[] {
  return Array.from(group(answers, textOf), ([text, same]) =>
    same.length === all ? text : `${namedFew(same.map((answer) => topicName(answer, settings)))}: ${text}`
  );
}

/** Why each model was chosen. */
export function modelSentences(answers: readonly Answered[], settings: ReviewSettings): string[] {
  const textOf = ({method, why}: Answer): string => `${method === "II" ? "Type II" : "Mixed model"}. ${why}`;
  return saidOnce(answers, settings, textOf, answers.length);
}

/** The comparisons that have no limits, and why. */
export function refusalSentences({answers = []}: Report, settings: ReviewSettings): string[] {
  const refused = answers.filter(({estimable}) => !estimable);
  return saidOnce(refused, settings, ({why}) => `No limits. ${why}`);
}

/** Each kind of failed check once: in the words of the first answer to fail it, with the others that do. */
export function failedCheckSentences(answers: readonly Answered[], settings: ReviewSettings): string[] {
  const failures = answers.flatMap((answer) =>
    answer.checks.flatMap((check) => (check.passed ? [] : {...check, name: topicName(answer, settings)}))
  );
  const kinds = [...group(failures, ({code}) => code).values()].sort(
    ([a], [b]) => seriousness(a.code) - seriousness(b.code)
  );
  return kinds.map(([first, ...rest]) => {
    if (rest.every(({message}) => message === first.message)) {
      return rest.length + 1 === answers.length
        ? first.message
        : `${namedFew([first, ...rest].map(({name}) => name))}: ${first.message}`;
    }
    return `${first.name}: ${first.message} Likewise ${rest.length > 2 ? `${rest.length} more` : namedFew(rest.map(({name}) => name))}.`;
  });
}

/** A few points of a profile: those asked for, or else a low, a middle and a high score, or five if `isWanted`. */
export function pointsOf({profile = []}: Answered, {at, profile: isWanted}: ReviewSettings): ProfilePoint[] {
  if (at) return profile.filter(({score}) => at.includes(score));
  const shares = isWanted ? [0.05, 0.25, 0.5, 0.75, 0.95] : [0.1, 0.5, 0.9];
  return profile.length === 0
    ? []
    : [...new Set(shares.map((share) => profile[Math.round(share * (profile.length - 1))]))];
}

export const VERDICT_WORDS: Record<Verdict, string> = {met: "met", "not-met": "not met", "not-shown": "not shown"};

export function profileTable(
  answers: readonly Answered[],
  report: Report,
  settings: ReviewSettings
): TextTable | undefined {
  const points = answers.flatMap((answer) => pointsOf(answer, settings));
  if (points.length === 0) return;
  const rows = answers.flatMap((answer) =>
    pointsOf(answer, settings).map((point, i) => [
      i === 0 ? topicName(answer, settings) : "",
      `${point.extrapolated ? "*" : ""}${settings.at ? String(point.score) : brief(point.score, 3)}`,
      ...limitCells(point, writerOf([answer], settings, 3)),
      ...(point.verdict ? [VERDICT_WORDS[point.verdict]] : [])
    ])
  );
  return {
    id: "profile",
    caption: `The profile: ${limitsCaption(report, settings)} by score`,
    header: ["Comparison", "Score", "Lower limit", "Upper limit", ...(points[0].verdict ? ["Margin"] : [])],
    rows,
    notes: present(
      points.some(({extrapolated}) => extrapolated) &&
        "* Extrapolated: no case has a mean score this far out, so only the fitted curve speaks for it."
    )
  };
}

/** The profile in a line, for where a table would be too much. */
export function profileSentence(answer: Answered, settings: ReviewSettings): string | undefined {
  const {span} = writerOf([answer], settings);
  const parts = pointsOf(answer, settings).map(
    ({score, limits, extrapolated}) => `${span(limits)} at ${brief(score, 2)}${extrapolated ? " (extrapolated)" : ""}`
  );
  return parts.length > 0 ? `By score, the limits are ${formatList(parts)}.` : undefined;
}

export function heldTable({held, profile}: Answered): TextTable {
  return {
    id: "held",
    caption: "The share of the differences held, by the case's mean score",
    header: ["Mean score", "Differences", "Constant limits", ...(profile ? ["Profile"] : [])],
    rows: held.bands.map(({from, to, pairs, share, profileShare}) => [
      `${brief(from, 3)} to ${brief(to, 3)}`,
      formatCount(pairs),
      percent(share),
      ...(profileShare === undefined ? [] : [percent(profileShare)])
    ])
  };
}

/** BRWM's two other measures. */
export function reliabilitySentence({icc, limitsWithMean: mean}: Answered, {log}: ReviewSettings): string | undefined {
  if (!icc || !mean) return;
  const both = (x: number, interval: Interval | undefined, write: (x: number) => string): string =>
    `${write(x)}${interval ? ` (${interval.map(write).join(", ")})` : ""}`;
  const reach = both(mean.halfWidth, mean.interval, (x) => formatNumber(log ? Math.exp(x) : x, 3));
  return `ICC ${both(icc.estimate, icc.interval, (x) => fixed(x, 3))}; limits of agreement with the mean ${log ? "a factor of " : "±"}${reach}.`;
}

function whereMet({profile, metRanges = []}: Answered): string {
  if (!profile) return "";
  const ranges = metRanges.map(([from, to]) => (from === to ? brief(from, 3) : `${brief(from, 3)} to ${brief(to, 3)}`));
  return ranges.length > 0 ? `, except for scores of ${formatList(ranges)}` : "";
}

/** The verdict on a margin, with its ground. The answer must have been judged against that margin. */
export function verdictSentence(answer: Answered, settings: ReviewSettings): string | undefined {
  const margin = marginOf(settings);
  if (!margin) return;
  const name = `The margin of ${marginText(margin)}`;
  if (answer.verdict === "met") {
    const scores = answer.metRanges?.[0].map((score) => brief(score, 3)).join(" to ");
    return `${name} is met: the limits and their intervals lie within it${scores ? ` at every score from ${scores}` : ""}.`;
  }
  if (answer.verdict === "not-met") {
    return `${name} is not met${whereMet(answer) || `: the limits reach outside it${answer.profile ? " at some scores" : ""}`}.`;
  }
  const failed = objections(answer, margin, settings).map(({code}) => code);
  const ground =
    failed.length > 0
      ? `the ${failed.length > 1 ? "checks" : "check"} ${formatList(failed)} failed`
      : answer.limitIntervals
        ? "their intervals are not, so the study is too small to tell"
        : "they have no intervals";
  return `${name} is not shown to be met${whereMet(answer)}: the limits are within it, but ${ground}.`;
}

export function verdictSentences(answers: readonly Answered[], settings: ReviewSettings): string[] {
  return settings.margin ? saidOnce(answers, settings, (answer) => verdictSentence(answer as Answered, settings)!) : [];
}
