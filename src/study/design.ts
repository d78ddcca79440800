/**
 * Who read what, without the scores. Readings are ordered by case, then modality, then reader.
 * A reader or a case may have no readings.
 */
export interface Design {
  readonly readers: number;
  readonly cases: number;
  readonly modalities: 1 | 2;
  /** Case k in modality i holds the readings from start[b] up to start[b + 1], where b = k × modalities + i. */
  readonly start: Int32Array;
  /** The reader of each reading. Its length is N. */
  readonly reader: Int32Array;
}

/** A design with one score for each reading. */
export interface Readings {
  readonly design: Design;
  readonly scores: Float64Array;
}

/** A reading's place in the grid of Figure 1. */
export type ByPlace<T> = (reader: number, kase: number, modality: number) => T;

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
  return {readers, cases, modalities, start, reader: reader.subarray(0, n)};
}

/** Visits the readings in order; `n` is the reading's index. */
export function forEachReading(
  {cases, modalities, start, reader}: Design,
  visit: (reader: number, kase: number, modality: number, n: number) => void
): void {
  for (let k = 0, b = 0; k < cases; k++) {
    for (let i = 0; i < modalities; i++, b++) {
      for (let n = start[b]; n < start[b + 1]; n++) visit(reader[n], k, i, n);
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
