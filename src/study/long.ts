import {forEachReading, type Readings} from "./design.js";

/**
 * Readings of one or two modalities, a column for each of their factors, with any number in a cell. They are ordered
 * by case, reader, modality and replicate. Paired differences take this form too, as one modality.
 */
export interface LongReadings {
  readonly readers: number;
  readonly cases: number;
  readonly modalities: 1 | 2;
  /** The cluster of each case, if cases lie in clusters. */
  readonly clusterOf?: Int32Array;
  readonly reader: Int32Array;
  readonly kase: Int32Array;
  readonly modality: Int32Array;
  readonly replicate: Int32Array;
  readonly scores: Float64Array;
  /** Where each reading stood among the rows that were given. */
  readonly row: Int32Array;
}

const COLUMNS = ["reader", "kase", "modality", "replicate", "scores", "row"] as const;

/** The readings at some indices, in that order. */
export function picked(readings: LongReadings, indices: ArrayLike<number>): LongReadings {
  const columns = COLUMNS.map((name) => {
    const from = readings[name];
    const to = name === "scores" ? new Float64Array(indices.length) : new Int32Array(indices.length);
    for (let n = 0; n < to.length; n++) to[n] = from[indices[n]];
    return [name, to];
  });
  return {...readings, ...Object.fromEntries(columns)};
}

export function kept(readings: LongReadings, isKept: (n: number) => boolean): LongReadings {
  const indices: number[] = [];
  for (let n = 0; n < readings.scores.length; n++) if (isKept(n)) indices.push(n);
  return indices.length === readings.scores.length ? readings : picked(readings, indices);
}

/** Two modalities' readings as one set. */
export function joined(a: LongReadings, b: LongReadings): LongReadings {
  const [A, N] = [a.scores.length, a.scores.length + b.scores.length];
  const both = COLUMNS.map((name) => {
    const column = name === "scores" ? new Float64Array(N) : new Int32Array(N);
    column.set(a[name]);
    column.set(b[name], A);
    return [name, name === "modality" ? column.fill(1, A) : column];
  });
  const order = new Int32Array(N);
  for (let n = 0, p = 0, q = 0; n < N; n++) {
    const isFirst = q === N - A || (p < A && (a.kase[p] - b.kase[q] || a.reader[p] - b.reader[q]) <= 0);
    order[n] = isFirst ? p++ : A + q++;
  }
  return picked({...a, ...Object.fromEntries(both), modalities: 2}, order);
}

/** Visits each run of readings of one case; of one case and reader; or of one case, reader and modality (a cell). */
export function forEachRun(
  {kase, reader, modality}: LongReadings,
  unit: "case" | "reader" | "cell",
  visit: (from: number, to: number) => void
): void {
  const [byReader, byModality] = [unit !== "case", unit === "cell"];
  for (let from = 0, n = 1; from < kase.length; n++) {
    const isSame =
      n < kase.length &&
      kase[n] === kase[from] &&
      (!byReader || reader[n] === reader[from]) &&
      (!byModality || modality[n] === modality[from]);
    if (isSame) continue;
    visit(from, n);
    from = n;
  }
}

/** Whether any reader scored a case more than once in a modality. */
export function hasReplicates(readings: LongReadings): boolean {
  let cells = 0;
  forEachRun(readings, "cell", () => cells++);
  return cells < readings.scores.length;
}

/** How many readers, cases and clusters have a reading. Without clusters there are 0. */
export function levelCounts({reader, kase, clusterOf, readers, cases}: LongReadings): LevelCounts {
  function count(levels: number, levelOf: (n: number) => number): number {
    const isSeen = new Uint8Array(levels);
    for (let n = 0; n < kase.length; n++) isSeen[levelOf(n)] = 1;
    return isSeen.reduce((total, seen) => total + seen, 0);
  }
  return {
    readers: count(readers, (n) => reader[n]),
    cases: count(cases, (n) => kase[n]),
    clusters: clusterOf ? count(cases, (n) => clusterOf[kase[n]]) : 0
  };
}

export type LevelCounts = Record<"readers" | "cases" | "clusters", number>;

/** The paper's form of readings, in this one. */
export function lengthened({design, scores}: Readings): LongReadings {
  const {readers, cases, modalities, reader} = design;
  const [kase, modality, replicate] = [0, 0, 0].map(() => new Int32Array(scores.length));
  forEachReading(design, (_, k, i, n) => {
    kase[n] = k;
    modality[n] = i;
  });
  const all = {readers, cases, modalities, reader, kase, modality, replicate, scores, row: kase.map((_, n) => n)};
  if (modalities === 1) return all;
  return joined(...modalitiesOf(all));
}

/** Each modality's share of two modalities' readings. */
export function modalitiesOf(readings: LongReadings): [LongReadings, LongReadings] {
  const alone = {...readings, modalities: 1 as const, modality: new Int32Array(readings.scores.length)};
  return [kept(alone, (n) => readings.modality[n] === 0), kept(alone, (n) => readings.modality[n] === 1)];
}

/** One modality's readings, with one in each cell, in the paper's form. */
export function shortened({readers, cases, kase, reader, scores}: LongReadings): Readings {
  const start = new Int32Array(cases + 1);
  for (let n = 0; n < kase.length; n++) start[kase[n] + 1]++;
  for (let k = 0; k < cases; k++) start[k + 1] += start[k];
  return {design: {readers, cases, modalities: 1, start, reader}, scores};
}
