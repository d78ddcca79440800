import Papa from "papaparse";
import {forEachReading} from "../../study/design.js";
import {trimmed, type Row} from "../../study/rows.js";
import {analysed, asGiven, isLog, type ScaleOptions} from "../../study/scale.js";
import type {Study} from "../../study/study.js";

/** One reading in the long form. A column that a study lacks is left out. */
export interface TidyReading {
  readerID: string;
  caseID: string;
  modalityID: string;
  score: number;
  replicateID?: string;
  clusterID?: string;
  reference?: number;
  subgroup?: string;
}

const COLUMNS = [
  "readerID",
  "caseID",
  "modalityID",
  "replicateID",
  "clusterID",
  "subgroup",
  "reference",
  "score"
] as const;

/**
 * A name as readings.csv holds it. One that a spreadsheet would take for a formula gets an apostrophe, and control
 * characters are spelt out. Names that differ still do.
 */
export function tidyName(name: string): string {
  const visible = name.replace(/[\p{Cc}\p{Cs}\ufeff]|<(?=U\+)/gu, (c) => `<U+${c.codePointAt(0)!.toString(16)}>`);
  return /^[=+\-@']/.test(visible) ? `'${visible}` : visible;
}

/** A study holds logarithms on a log scale. The score that was given is the shortest decimal that has that logarithm. */
function scoreOf(value: number, scale: ScaleOptions): number {
  if (!isLog(scale)) return value;
  const near = asGiven(value, scale);
  for (let decimals = 0; decimals <= 20; decimals++) {
    const score = Number(near.toFixed(decimals));
    if (analysed(score, scale) === value) return score;
  }
  return near;
}

/** The readings that a study holds, on the scale on which they were given. `rows` supply the names of its clusters. */
export function tidyReadings(
  study: Study,
  rows: readonly Row[],
  settings: ScaleOptions & {subgroup?: string}
): TidyReading[] {
  const {readers, cases, replicates, clusterOf, reference} = study;
  const named = clusterOf ? rows.filter(({clusterID}) => trimmed(clusterID ?? "") !== "") : [];
  const clusters = new Map(named.map(({caseID, clusterID}) => [trimmed(caseID), trimmed(clusterID!)]));
  const values = new Map<number, number>();
  reference?.readings.scores.forEach((value, n) =>
    values.set(reference.readings.design.kase[n], scoreOf(value, settings))
  );
  const subgroup = settings.subgroup === undefined ? undefined : tidyName(settings.subgroup);
  const tidy: TidyReading[] = [];
  for (const {name, all} of study.modalities) {
    const {replicate} = all.design;
    forEachReading(all.design, (j, k, _, n) =>
      tidy.push({
        readerID: tidyName(readers[j]),
        caseID: tidyName(cases[k]),
        modalityID: tidyName(name),
        score: scoreOf(all.scores[n], settings),
        replicateID: replicate && tidyName(replicates[replicate[n]]),
        clusterID: clusterOf && tidyName(clusters.get(cases[k])!),
        reference: values.get(k),
        subgroup
      })
    );
  }
  return tidy;
}

export function tidyCsv(readings: TidyReading[]): string {
  const columns = COLUMNS.filter((column) => readings.some((reading) => reading[column] !== undefined));
  return `${Papa.unparse(readings, {columns, newline: "\n"})}\n`;
}
