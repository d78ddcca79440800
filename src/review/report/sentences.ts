import {againstMargin} from "../../agreement/answers/verdict.js";
import {isBetween, KINDS} from "../../agreement/comparisons.js";
import type {Report, Result} from "../../agreement/report.js";
import {isSymmetric, type Topic} from "../../agreement/topics.js";
import {levelText} from "../../format/numbers.js";
import {formatList, plural} from "../../format/words.js";
import {placesOf} from "../../input/places.js";
import type {Interval} from "../../math/interval.js";
import type {RowGroup} from "../analysis.js";
import type {ReviewSettings} from "../settings.js";
import {marginText, writerOf} from "./differences.js";

/** Past `most` modalities, they are only counted. */
export function studySentence({study: {readings, readers, cases, modalities}}: Report, most = Infinity): string {
  const named = `${modalities.length === 1 ? "modality" : "modalities"} ${formatList(modalities)}`;
  const where = modalities.length > most ? `${modalities.length} modalities` : named;
  return `${plural(readings, "reading")} by ${plural(readers, "reader")} of ${plural(cases, "case")}, in ${where}.`;
}

/** What else the study has that bears on its model. */
export function structureSentence({study: {clusters, reference}}: Report): string | undefined {
  const parts = [
    clusters && `The cases lie in ${plural(clusters, "cluster")}.`,
    reference && `The reference is ${reference}.`
  ];
  return parts.filter(Boolean).join(" ") || undefined;
}

export const MODALITIES_IN_BRIEF = 8;

/** The study as the answers read it, with what was set aside only counted. */
export function studyInBrief(report: Report, setAside: readonly RowGroup[]): string {
  const counts = setAside.flatMap(({cause, why, unit, rows}) =>
    cause === "laterReplicate" ? [] : `${plural(rows.length, unit)} (${why})`
  );
  return [
    studySentence(report, MODALITIES_IN_BRIEF),
    structureSentence(report),
    counts.length > 0 && `Set aside: ${formatList(counts)}.`
  ]
    .filter(Boolean)
    .join(" ");
}

export function scaleSentence({log, logOffset}: ReviewSettings): string | undefined {
  if (!log) return;
  const scores = logOffset ? `the scores plus ${logOffset}` : "the scores";
  return `The natural logarithms of ${scores} were analysed, so limits are ratios.`;
}

/** How many runs of rows a sentence names. */
export const RUNS_IN_BRIEF = 4;

export function setAsideSentence({why, unit, rows, sheets}: RowGroup): string {
  return `${plural(rows.length, unit)} set aside (${why}): ${placesOf(rows, sheets, RUNS_IN_BRIEF)}.`;
}

/** Completes "When …". */
export function situationOf({comparison, modalities: [a, b]}: Topic): string {
  if (b === undefined && isBetween("modality", comparison)) return "a case is scored in two modalities";
  return KINDS[comparison].situation(a, b);
}

/** What a result means, for someone who knows no ANOVA. */
export function resultSentence(result: Result, {level}: Report, settings: ReviewSettings): string {
  if (!result.estimable) return `There are no limits for when ${situationOf(result)}. ${result.reason}`;
  const write = writerOf([result], settings);
  const [a, b] = result.modalities;
  const offset = settings.logOffset ? ` (with ${settings.logOffset} added to each)` : "";
  const opening = `When ${situationOf(result)}, ${levelText(level)} of the time`;
  if (isSymmetric(result)) {
    return `${opening} the two scores${offset} differ by at most ${settings.log ? "a factor of " : ""}${write.one(result.limits[1])}.`;
  }
  const [low, high] = result.limits.map(write.one);
  const what = settings.log ? `the ratio of ${a} to ${b}${offset}` : `${a} minus ${b}`;
  return `${opening} ${what} lies between ${low} and ${high}. On average it is ${write.one(result.meanDifference)}.`;
}

/** How sure the limits are, or why that is not known. */
export function precisionSentence(result: Result, {confidence}: Report, settings: ReviewSettings): string | undefined {
  if (!result.estimable || confidence === undefined) return;
  if (!result.limitIntervals) return result.noIntervalReason;
  const [lower, upper] = result.limitIntervals.map(writerOf([result], settings).span);
  const which = isSymmetric(result) ? `that limit is ${upper}` : `the lower limit is ${lower}, and the upper ${upper}`;
  return `With ${levelText(confidence)} confidence, ${which}.`;
}

export function marginSentence(result: Result, margin: Interval, settings: ReviewSettings): string | undefined {
  const verdict = result.estimable && againstMargin(result, margin, settings);
  if (!verdict) return;
  const name = `the margin of ${marginText(margin)}`;
  if (!verdict.limitsInMargin) return `The limits reach outside ${name}.`;
  if (verdict.intervalsInMargin === null) return `The limits are inside ${name}.`;
  return verdict.intervalsInMargin
    ? `The limits are inside ${name}, and so are their confidence intervals.`
    : `The limits are inside ${name}, but their confidence intervals are not: the study does not show that it is met.`;
}
