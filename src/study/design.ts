import {integers} from "../math/arrays.js";

/**
 * Who read what, without the scores. Readings are ordered by case, then modality, then reader, then replicate.
 * A reader or a case may have no readings. The paper's methods need a design with no replicates.
 */
export interface Design {
  readonly readers: number;
  readonly cases: number;
  readonly modalities: 1 | 2;
  /** Case k in modality i holds the readings from start[b] up to start[b + 1], where b = k × modalities + i. */
  readonly start: Int32Array;
  /** The reader, the case and the modality of each reading. Their length is N. */
  readonly reader: Int32Array;
  readonly kase: Int32Array;
  readonly modality: Int32Array;
  /** Each reading's replicate, as its place among the study's replicate labels, if it has any. */
  readonly replicate?: Int32Array;
  /** Where each reading stood among the rows that were given, if it came from rows. */
  readonly row?: Int32Array;
  /** The cluster of each case, if cases lie in clusters. */
  readonly clusterOf?: Int32Array;
}

/** A design with one score for each reading. Paired differences take this form too, as one modality. */
export interface Readings {
  readonly design: Design;
  readonly scores: Float64Array;
}

/** A reading's place in the grid of Figure 1. */
export type ByPlace<T> = (reader: number, kase: number, modality: number) => T;

/** Fills in each reading's case and modality, which `start` implies. */
export function completed(design: Omit<Design, "kase" | "modality">): Design {
  const {readers, cases, modalities, start, reader, replicate, row, clusterOf} = design;
  const [kase, modality] = [integers(reader.length), integers(reader.length)];
  for (let k = 0, b = 0; k < cases; k++) {
    for (let i = 0; i < modalities; i++, b++) {
      for (let n = start[b], end = start[b + 1]; n < end; n++) {
        kase[n] = k;
        modality[n] = i;
      }
    }
  }
  return {readers, cases, modalities, start, reader, kase, modality, replicate, row, clusterOf};
}

/** The design that holds the readings for which `isRead` is true. */
export function designOf(readers: number, cases: number, modalities: 1 | 2, isRead: ByPlace<boolean>): Design {
  const start = new Int32Array(cases * modalities + 1);
  const reader = new Int32Array(readers * cases * modalities);
  let n = 0;
  for (let k = 0; k < cases; k++) {
    for (let i = 0; i < modalities; i++) {
      for (let j = 0; j < readers; j++) if (isRead(j, k, i)) reader[n++] = j;
      start[k * modalities + i + 1] = n;
    }
  }
  return completed({readers, cases, modalities, start, reader: reader.subarray(0, n)});
}

/** Visits the readings in order; `n` is the reading's index. */
export function forEachReading(
  {reader, kase, modality}: Design,
  visit: (reader: number, kase: number, modality: number, n: number) => void
): void {
  for (let n = 0; n < reader.length; n++) visit(reader[n], kase[n], modality[n], n);
}

/** Visits the readings of each case that has any, as the indices from `from` up to `to`. */
export function forEachCase(
  {cases, modalities, start}: Design,
  visit: (from: number, to: number, kase: number) => void
): void {
  for (let k = 0; k < cases; k++) {
    const from = start[k * modalities];
    const to = start[(k + 1) * modalities];
    if (to > from) visit(from, to, k);
  }
}

/** Visits each cell likewise. A cell holds one reader's readings of one case in one modality. */
export function forEachCell({start, reader}: Design, visit: (from: number, to: number) => void): void {
  for (let b = 1; b < start.length; b++) {
    for (let from = start[b - 1], n = from + 1; from < start[b]; n++) {
      if (n < start[b] && reader[n] === reader[from]) continue;
      visit(from, n);
      from = n;
    }
  }
}

/** Readings from a grid, in which null marks a missing score. */
export function readingsOf(readers: number, cases: number, modalities: 1 | 2, score: ByPlace<number | null>): Readings {
  const scores: number[] = [];
  const design = designOf(readers, cases, modalities, (j, k, i) => {
    const value = score(j, k, i);
    if (value !== null) scores.push(value);
    return value !== null;
  });
  return {design, scores: Float64Array.from(scores)};
}
