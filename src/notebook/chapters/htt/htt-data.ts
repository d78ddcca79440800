import {csvFormat} from "d3";
import {anovaOf, regressionsOn} from "../../../agreement/anova.js";
import {NOMINAL} from "../../../agreement/intervals/intervals.js";
import {estimateByMoments} from "../../../agreement/moment-fit.js";
import type {Estimate, Refusal} from "../../../agreement/report.js";
import {MOMENT_METHODS, type MomentMethod} from "../../../anova/tables.js";
import {HTT_SUBSET} from "../../../review/paper/htt.js";
import type {Readings} from "../../../study/design.js";
import {shifted} from "../../../study/pairing.js";
import {studyOf} from "../../../study/study.js";
import {joined} from "../../../study/subsets.js";

/** The scores on the paper's two platforms, as the site ships them. */
export interface HttData {
  /** `other` is a file that was given as the HTT file, but does not have the pinned hash. */
  source: "synthetic" | "pinned" | "other";
  /** Cases are numbered in the order of their labels, on which Type III depends. */
  readings: [reader: string, kase: number, modality: string, score: number][];
  /** The slide of each case, numbered from 1, if the file names them. */
  slides?: number[];
}

export interface HttRow {
  readerID: string;
  caseID: number;
  modalityID: string;
  score: number;
}

interface HttStudy {
  /** The paper's subset. */
  rows: HttRow[];
  /** The rows of the reader whom that subset leaves out. */
  leftOut: HttRow[];
  readings: Readings;
}

export function httStudy(data: HttData): HttStudy {
  const excluded: readonly string[] = HTT_SUBSET.excludeReaders;
  const all = data.readings.map(([readerID, caseID, modalityID, score]) => ({readerID, caseID, modalityID, score}));
  const isLeftOut = ({readerID}: HttRow): boolean => excluded.includes(readerID);
  const rows = all.filter((row) => !isLeftOut(row));
  return {rows, leftOut: all.filter(isLeftOut), readings: onBothPlatforms(rows)};
}

function onBothPlatforms(rows: readonly HttRow[]): Readings {
  const {modalities} = studyOf(rows);
  return joined(modalities[0].first, modalities[1].first);
}

/** Each method's BRBM limits once a shift is added to the first platform. The design's share of the work is done once. */
export function shiftedLimits(
  rows: readonly HttRow[]
): (shift: number) => ({method: MomentMethod} & (Estimate | Refusal))[] {
  const readings = onBothPlatforms(rows);
  const regressions = regressionsOn(readings.design);
  return (shift) => {
    const anova = anovaOf("BRBM", {...readings, scores: shifted(readings, shift)}, regressions);
    return MOMENT_METHODS.map((method) => ({method, ...estimateByMoments(anova, method, NOMINAL.level)}));
  };
}

/** The file that the chapter's R script reads. */
export function httCsv(rows: readonly HttRow[]): string {
  return csvFormat(
    rows.map((row) => ({reader: row.readerID, case: row.caseID, modality: row.modalityID, score: row.score}))
  );
}
