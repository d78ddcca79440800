/** The study, as it was read, in sentences. */
import type {Report} from "../../agreement/report.js";
import {formatList, plural} from "../../format/words.js";
import {ONLY_MODALITY} from "../../input/collect.js";
import {placesOf} from "../../input/places.js";
import type {RowGroup} from "../analysis.js";
import type {ReviewSettings} from "../settings.js";
import {sentences} from "./blocks.js";

/** Past `most` modalities, they are only counted. */
export function studySentence({study: {readings, readers, cases, modalities}}: Report, most = Infinity): string {
  const named = `${modalities.length === 1 ? "modality" : "modalities"} ${formatList(modalities)}`;
  const where = `, in ${modalities.length > most ? `${modalities.length} modalities` : named}`;
  const counts = `${plural(readings, "reading")} by ${plural(readers, "reader")} of ${plural(cases, "case")}`;
  return `${counts}${String(modalities) === ONLY_MODALITY ? "" : where}.`;
}

/** What else the study has that bears on its model. */
export function structureSentence({study: {clusters, reference}}: Report): string {
  return sentences(
    clusters !== undefined && `The cases lie in ${plural(clusters, "cluster")}.`,
    reference && `The reference is ${reference}.`
  );
}

export const MODALITIES_IN_BRIEF = 8;

/** The study as the answers read it, with what was set aside only counted. */
export function studyInBrief(report: Report, setAside: readonly RowGroup[]): string {
  const counts = setAside.flatMap(({cause, why, unit, rows}) =>
    cause === "laterReplicate" ? [] : `${plural(rows.length, unit)} (${why})`
  );
  return sentences(
    studySentence(report, MODALITIES_IN_BRIEF),
    structureSentence(report),
    counts.length > 0 && `Set aside: ${formatList(counts)}.`
  );
}

export function scaleSentence({log, logOffset}: ReviewSettings): string | undefined {
  if (!log) return;
  const scores = logOffset ? `the scores plus ${logOffset}` : "the scores";
  return `The natural logarithms of ${scores} were analysed, so limits are ratios.`;
}

/** How many runs of rows a sentence names. */
export const RUNS_IN_BRIEF = 4;

export function setAsideSentence({cause, why, unit, rows, sheets}: RowGroup): string {
  if (cause === "laterReplicate") {
    return `Our limits use every replicate. Only the ANOVA methods beside them leave out those after the second (${plural(rows.length, unit)}).`;
  }
  return `${plural(rows.length, unit)} set aside (${why}): ${placesOf(rows, sheets, RUNS_IN_BRIEF)}.`;
}
