import type {Design} from "../study/design.js";
import {caseCounts, readerCounts} from "../study/margins.js";

/** The levels that treatment coding gives no column. */
export interface ReferenceLevels {
  readonly reader: number;
  readonly case: number;
  readonly modality: 0 | 1;
}

/** Fills in the first reader, case and modality that have a reading. */
export function referenceLevelsOf(design: Design, chosen: Partial<ReferenceLevels> = {}): ReferenceLevels {
  const firstOf = (counts: Int32Array): number => Math.max(0, counts.findIndex(Boolean));
  return {
    reader: chosen.reader ?? firstOf(readerCounts(design)),
    case: chosen.case ?? firstOf(caseCounts(design)),
    modality: chosen.modality ?? 0
  };
}
