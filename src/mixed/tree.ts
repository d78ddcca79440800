import {forEachRun, type LongReadings} from "../study/long.js";

/**
 * A cluster, or the whole study. All that its readings tell of the effects outside it is one number for each of its
 * columns. Reader j in modality i is column 2j + i.
 */
export interface Group {
  readonly depth: typeof STUDY | typeof CLUSTER;
  /** Those with a reading in the group, ascending. */
  readonly columns: Int32Array;
  /** Where each column stands among its parent's. */
  readonly inParent: Int32Array;
  readonly children: readonly Group[];
  /** The cases directly below it run from `firstCase` up to `endCase`. */
  readonly firstCase: number;
  readonly endCase: number;
}

export const STUDY = 0;
export const CLUSTER = 1;
export const CASE = 2;

/** Readings as a tree: cells in cases, in clusters, in the study. A cell is one reader's readings of a case in a modality. */
export interface Tree {
  readonly root: Group;
  readonly modalities: 1 | 2;
  /** Case k holds the cells from start[k] up to start[k + 1]. Cases are renumbered, cluster by cluster. */
  readonly start: Int32Array;
  /** For each cell: its column, where that stands among its group's, its readings, and their mean. */
  readonly column: Int32Array;
  readonly place: Int32Array;
  readonly count: Int32Array;
  readonly mean: Float64Array;
  readonly readings: number;
  /** The sum of squares within the cells. */
  readonly withinCells: number;
}

export function treeOf(readings: LongReadings): Tree {
  const {reader, kase, modality, scores, clusterOf} = readings;
  const runs: [from: number, to: number][] = [];
  forEachRun(readings, "case", (from, to) => runs.push([from, to]));
  const clusterAt = (k: number): number => (clusterOf ? clusterOf[kase[runs[k][0]]] : 0);
  if (clusterOf) runs.sort(([a], [b]) => clusterOf[kase[a]] - clusterOf[kase[b]]);

  const start = new Int32Array(runs.length + 1);
  const [column, place, count] = [0, 0, 0].map(() => new Int32Array(scores.length));
  const mean = new Float64Array(scores.length);
  let [cell, withinCells] = [-1, 0];
  runs.forEach(([from, to], k) => {
    for (let n = from; n < to; n++) {
      const own = 2 * reader[n] + modality[n];
      if (n === from || own !== column[cell]) column[++cell] = own;
      const step = scores[n] - mean[cell];
      mean[cell] += step / ++count[cell];
      withinCells += step * (scores[n] - mean[cell]);
    }
    start[k + 1] = cell + 1;
  });

  const position = new Int32Array(2 * readings.readers);
  const columnsOf = (first: number, end: number): Int32Array =>
    Int32Array.from(new Set(column.subarray(start[first], start[end]))).sort();
  function groupOf(depth: Group["depth"], firstCase: number, endCase: number, all: Int32Array): Group {
    const columns = columnsOf(firstCase, endCase);
    columns.forEach((own, p) => (position[own] = p));
    for (let a = start[firstCase]; a < start[endCase]; a++) place[a] = position[column[a]];
    return {depth, columns, inParent: columns.map((own) => all[own]), children: [], firstCase, endCase};
  }

  let root = groupOf(STUDY, 0, runs.length, position);
  if (clusterOf) {
    const inRoot = position.slice();
    const children: Group[] = [];
    for (let first = 0, k = 1; k <= runs.length; k++) {
      if (k < runs.length && clusterAt(k) === clusterAt(first)) continue;
      children.push(groupOf(CLUSTER, first, k, inRoot));
      first = k;
    }
    root = {...root, children, endCase: 0};
  }
  const cells = cell + 1;
  return {
    root,
    modalities: readings.modalities,
    start,
    column: column.subarray(0, cells),
    place: place.subarray(0, cells),
    count: count.subarray(0, cells),
    mean: mean.subarray(0, cells),
    readings: scores.length,
    withinCells
  };
}

/** What one factorisation costs: roughly its multiplications, and the numbers that it keeps. */
export function costOf({root, start}: Tree): {operations: number; numbers: number} {
  let [operations, numbers] = [0, 0];
  for (const {columns} of [root, ...root.children]) {
    operations += 4 * columns.length ** 3;
    numbers += 2 * columns.length ** 2;
  }
  for (let k = 1; k < start.length; k++) operations += 3 * (start[k] - start[k - 1]) ** 2;
  return {operations, numbers};
}
