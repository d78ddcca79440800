/** The small study as the chapters' cells take it: plain rows, with readers and cases by name. */
import {
  byReaderAndCase,
  PANELS,
  placesIn,
  scoreAt,
  type Labels,
  type Panel,
  type Place,
  type SmallStudy,
  type GridSize
} from "./small-study.js";

/** "R1" and "C1". */
interface Names {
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

export const readerNames = ({readers}: GridSize): string[] => Array.from({length: readers}, (_, j) => `R${j + 1}`);
export const caseNames = ({cases}: GridSize): string[] => Array.from({length: cases}, (_, k) => `C${k + 1}`);

/** The labels of a study that has no names but the grid's. */
export function gridLabels(size: GridSize): Labels {
  return {readers: readerNames(size), cases: caseNames(size), modalities: ["A", "B"]};
}

export function namesOf({reader, kase}: Pick<Place, "reader" | "kase">): Names {
  return {reader: `R${reader + 1}`, case: `C${kase + 1}`};
}

/** The readings that are there, by case, then reader, then panel. */
export function scoresIn(study: SmallStudy, panels: readonly Panel[] = [0, 1]): ScoreRow[] {
  const byCase = [...placesIn(study)].sort((a, b) => a.kase - b.kase || a.reader - b.reader);
  return byCase.flatMap((place) => {
    const score = panels.includes(place.panel) ? scoreAt(study, place) : null;
    return score === null ? [] : {...namesOf(place), modality: PANELS[place.panel], score};
  });
}

/** A value for each row, laid out by reader and case; null where there is none. */
export function gridOfRows(size: GridSize, rows: readonly Names[], values: ArrayLike<number>): (number | null)[][] {
  return byReaderAndCase(size, (reader, kase) => {
    const names = namesOf({reader, kase});
    return values[rows.findIndex((row) => row.reader === names.reader && row.case === names.case)] ?? null;
  });
}
