/** The small study as the chapters' cells take it: plain rows, with readers and cases by name. */
import {CASES, indexOf, PANELS, PLACES, READERS, type Panel, type Place, type SmallStudy} from "./small-study.js";

/** "R1" and "C1". */
export interface Names {
  readonly reader: string;
  readonly case: string;
}

export interface ScoreRow extends Names {
  readonly modality: (typeof PANELS)[Panel];
  readonly score: number;
}

export interface DifferenceRow extends Names {
  readonly value: number;
}

export const READER_NAMES: readonly string[] = Array.from({length: READERS}, (_, j) => `R${j + 1}`);
export const CASE_NAMES: readonly string[] = Array.from({length: CASES}, (_, k) => `C${k + 1}`);

export function namesOf({reader, kase}: Place): Names {
  return {reader: READER_NAMES[reader], case: CASE_NAMES[kase]};
}

const BY_CASE = [...PLACES].sort((a, b) => a.kase - b.kase || a.reader - b.reader);

/** The readings that are there, by case, then reader, then panel. */
export function scoresIn(study: SmallStudy, panels: readonly Panel[] = [0, 1]): ScoreRow[] {
  return BY_CASE.flatMap((place) => {
    const {score, read} = study[indexOf(place)];
    return read && panels.includes(place.panel) ? {...namesOf(place), modality: PANELS[place.panel], score} : [];
  });
}

/** A value for each row, laid out by reader and case; null where there is none. */
export function gridOfRows(rows: readonly Names[], values: ArrayLike<number>): (number | null)[][] {
  return READER_NAMES.map((reader) =>
    CASE_NAMES.map((kase) => values[rows.findIndex((row) => row.reader === reader && row.case === kase)] ?? null)
  );
}
