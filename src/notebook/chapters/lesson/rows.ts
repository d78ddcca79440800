import {forEachReading, type Readings} from "../../../study/design.js";

/** A reading as the cells of the two chapters that open with the lesson take it. Readers and cases are numbered from 1. */
export interface NumberedRow {
  reader: number;
  case: number;
  modality: "A" | "B";
  score: number;
}

export function numberedRows({design, scores}: Readings): NumberedRow[] {
  const rows: NumberedRow[] = [];
  forEachReading(design, (j, k, i, n) =>
    rows.push({reader: j + 1, case: k + 1, modality: i ? "B" : "A", score: scores[n]})
  );
  return rows;
}
