/** The answers in words and tables of text. */
import type {Answer, Estimate, Evidence, ProfilePoint, Report, Verdict} from "../../agreement/report.js";
import {isSymmetric} from "../../agreement/comparison-id.js";
import {brief, formatCount, levelText, percent} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {capitalised} from "../../format/words.js";
import {group} from "../../math/group.js";
import type {Interval} from "../../math/interval.js";
import {sum} from "../../math/vectors.js";
import {readerPairsOf, type Shown} from "../pairs.js";
import {limitsByScore} from "../round-scores.js";
import type {ReviewSettings} from "../settings.js";
import {present, sentences} from "./blocks.js";
import {comparisonName, comparisonNames, contrast, scoreNoun, writerOf, type Writer} from "./differences.js";

export type Answered = Answer & Estimate & Evidence & Shown;

export function answeredIn({answers = []}: Pick<Report, "answers">): Answered[] {
  return answers.filter((answer): answer is Answered => answer.estimable);
}

/** An answer's pairs of readers that have limits. */
export function answeredPairs(answer: Answer): Answered[] {
  return answeredIn({answers: readerPairsOf(answer)});
}

/** The answers in the order in which they are shown. Where there are just two readers, their pair precedes readers in general. */
export function shownAnswers(report: Report): Answered[] {
  return answeredIn(report).flatMap((answer) =>
    answer.readerPairs?.length === 1 ? [...answeredPairs(answer), answer] : answer
  );
}

/** Whether a check has found that one pair of limits will not do for every score. */
export function dependsOnScore({checks}: Pick<Answer, "checks">): boolean {
  return checks.some(({code, passed}) => !passed && (code === "constant-spread" || code === "constant-bias"));
}

const MOST_LISTED = 8;

/** All the answers, or of many the widest and the narrowest of each kind. */
export function listedAmong(answers: readonly Answered[]): Answered[] {
  if (answers.length <= MOST_LISTED) return [...answers];
  return [...group(answers, ({comparison, pairIn}) => (pairIn === undefined ? comparison : "pair")).values()].flatMap(
    (kind) => {
      const sorted = kind.toSorted((a, b) => b.variance - a.variance);
      return [...new Set([sorted[0], sorted.at(-1)!])];
    }
  );
}

export const VERDICT_WORDS: Record<Verdict, string> = {met: "met", "not-met": "not met", "not-shown": "inconclusive"};

const limitCells = ({limits, limitIntervals}: Pick<ProfilePoint, "limits" | "limitIntervals">, write: Writer) =>
  limits.map((limit, side) => write.estimate(limit, limitIntervals?.[side]));

const dagger = (answer: Answer): string => (dependsOnScore(answer) ? "\u00a0†" : answer.pointsApart ? "\u00a0‡" : "");

const limitsCaption = ({level, confidence}: Report, {log}: ReviewSettings): string =>
  `${levelText(level)} limits of agreement${log ? ", as ratios" : ""}${confidence === undefined ? "" : ` (${levelText(confidence)} confidence intervals)`}`;

/** Some answers, each with its verdict. If they were listed among more, `total` says how many. */
export function answersTable(
  answers: readonly Answered[],
  report: Report,
  settings: ReviewSettings,
  total = answers.length
): TextTable {
  const hasMean = !answers.every(isSymmetric);
  const note = sentences(
    answers.length < total &&
      `Of ${formatCount(total)} comparisons, these have the widest and the narrowest limits of their kind.`,
    answers.some(dependsOnScore) &&
      "† Over all scores. The limits are wider at some scores, and a margin is judged at each.",
    answers.some(({pointsApart}) => pointsApart) &&
      "‡ The scores take too few values for limits to describe them well, so a margin is judged by counting the differences."
  );
  return {
    id: "answers",
    caption: limitsCaption(report, settings),
    header: present(
      "Comparison",
      "Lower limit",
      "Upper limit",
      hasMean && (settings.log ? "Mean ratio" : "Mean difference"),
      settings.margin && "Margin"
    ),
    rows: answers.map((answer) => {
      const write = writerOf([answer], settings, {intervalDigits: 3});
      return present(
        comparisonName(answer, settings) + dagger(answer),
        ...limitCells(answer, write),
        hasMean &&
          (isSymmetric(answer) ? NOTHING : write.estimate(answer.meanDifference, answer.meanDifferenceInterval)),
        answer.verdict && VERDICT_WORDS[answer.verdict]
      );
    }),
    notes: present(note)
  };
}

/** Each distinct text once, after the names of the answers that it is about. A text about all `total` needs no names. */
function saidOnce(answers: readonly Answer[], settings: ReviewSettings, textOf: (answer: Answer) => string, total = 0) {
  return Array.from(group(answers, textOf), ([text, same]) =>
    same.length === total ? text : `${comparisonNames(same, settings)}: ${text}`
  );
}

/** With no random term but the error, the mixed model is Bland and Altman's. */
export function isBlandAltman({method, anova}: Answer): boolean {
  return method === "mixed" && anova.every(({source}) => source === "error");
}

/** Which method gave each answer, and why. */
export function modelSentences(answers: readonly Answered[], settings: ReviewSettings): string[] {
  const nameOf = (answer: Answer): string =>
    answer.method === "II" ? "Type II ANOVA" : isBlandAltman(answer) ? "Bland and Altman's" : "a mixed model";
  return saidOnce(answers, settings, (answer) => `The method is ${nameOf(answer)}. ${answer.why}`, answers.length);
}

/** Why each of some comparisons has no limits. */
export function refusalSentences(refused: readonly Answer[], settings: ReviewSettings): string[] {
  return saidOnce(refused, settings, ({why}) => `No limits. ${why}`);
}

/** An answer's limits at a few scores. Without `withIntervals` it is small enough to stand beside a plot. */
export function profileTable(
  answer: Answered,
  report: Report,
  settings: ReviewSettings,
  withIntervals: boolean
): TextTable | undefined {
  const points = limitsByScore(answer, settings.at);
  if (points.length === 0) return;
  const covered = points.filter(({extrapolated}) => !extrapolated);
  const write = writerOf(covered, settings, {digits: 3});
  const noun = scoreNoun(answer);
  const limitsOf = (point: ProfilePoint): string[] => {
    const cells = withIntervals ? limitCells(point, write) : [write.span(point.limits)];
    return point.extrapolated ? cells.map(() => "too few cases") : cells;
  };
  return {
    id: withIntervals ? "profile" : "by-score",
    caption: `${withIntervals ? `${limitsCaption(report, settings)},` : "Limits"} by ${noun}`,
    header: present(
      answer.comparison === "reference" ? "Reference" : "Score",
      ...(withIntervals ? ["Lower limit", "Upper limit"] : ["Limits"]),
      settings.margin && "Margin"
    ),
    rows: points.map((point) =>
      present(brief(point.score, 12), ...limitsOf(point), point.verdict && VERDICT_WORDS[point.verdict])
    )
  };
}

/** The limits to report at a few scores, if they change with the score. */
export function rowsToReport(answer: Answered): ProfilePoint[] {
  return dependsOnScore(answer) ? limitsByScore(answer) : [];
}

/** The lowest and the highest of the limits to report. */
export function outermostLimits(answer: Answered): Interval {
  const rows = rowsToReport(answer);
  const all = (rows.length > 0 ? rows : [answer]).flatMap(({limits}) => limits);
  return [Math.min(...all), Math.max(...all)];
}

/** For coarse scores, in place of the limits by score. */
export function pointsTable({pointsApart}: Answered): TextTable | undefined {
  const total = sum(pointsApart?.map(({pairs}) => pairs) ?? []);
  let within = 0;
  return (
    pointsApart && {
      id: "points",
      caption: "How far apart two scores are",
      header: ["Points", "Share", "This far or less"],
      rows: pointsApart.map(({points, pairs, share}) => [
        String(points),
        percent(share),
        percent((within += pairs) / total)
      ]),
      notes: present(
        pointsApart.length > 1 && pointsApart[1].difference !== 1 && `A point is ${brief(pointsApart[1].difference)}.`
      )
    }
  );
}

export function heldTable(answer: Answered): TextTable {
  const {held, profile} = answer;
  return {
    id: "held",
    caption: `The share of the differences held, by ${scoreNoun(answer)}`,
    header: present(capitalised(scoreNoun(answer)), "Differences", "Constant limits", profile && "Limits by score"),
    rows: held.bands.map(({from, to, pairs, share, profileShare}) =>
      present(
        `${brief(from, 3)} to ${brief(to, 3)}`,
        formatCount(pairs),
        percent(share),
        profileShare !== undefined && percent(profileShare)
      )
    )
  };
}

/** With three or four readers, each pair's own Bland–Altman limits. */
export function pairsTable(answer: Answered, report: Report, settings: ReviewSettings): TextTable | undefined {
  const [all, pairs] = [readerPairsOf(answer), answeredPairs(answer)];
  if (all.length < 2 || pairs.length === 0) return;
  const {header, rows, notes = []} = answersTable(pairs, report, settings);
  const failures = pairs.map(({checks}) => checks.filter(({passed}) => !passed).length);
  return {
    id: "pairs",
    caption: `Each pair of readers: ${limitsCaption(report, settings)}`,
    header: ["Readers", ...header.slice(1), "Failed checks"],
    rows: rows.map((row, i) => [
      contrast(pairs[i].modalities, settings) + dagger(pairs[i]),
      ...row.slice(1),
      String(failures[i])
    ]),
    notes: [
      sentences(
        "Each row describes those two readers only.",
        ...notes,
        ...all.map((pair) => !pair.estimable && pair.why)
      )
    ]
  };
}
