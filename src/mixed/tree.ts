import {oncePer} from "../math/once.js";
import {forEachCase, type Design} from "../study/design.js";
import {orderByReader} from "../study/subsets.js";

/**
 * A cluster, or the whole study. Each of its readers in each modality is a "column": reader j in modality i is column
 * 2j + i. The group's readings bear on effects outside it only through one number for each column.
 */
export interface Group {
  readonly depth: "study" | "cluster";
  /** The columns with a reading in the group, ascending. */
  readonly columns: Int32Array;
  /** One of the group's cells in each column. */
  readonly cellOfColumn: Int32Array;
  /** Where each column stands among its parent's. */
  readonly inParent: Int32Array;
  readonly children: readonly Group[];
  /** The cases directly below it run from `firstCase` up to `endCase`. A study with clusters has none. */
  readonly firstCase: number;
  readonly endCase: number;
}

export const readerOfColumn = (column: number): number => column >> 1;
export const modalityOfColumn = (column: number): number => column & 1;

/** A design as a tree: cells in cases, in clusters, in the study. A cell is one reader's readings of a case in a modality. */
export interface Tree {
  readonly root: Group;
  readonly modalities: 1 | 2;
  /** Case k holds the cells from start[k] up to start[k + 1]. Cases are renumbered, cluster by cluster. */
  readonly start: Int32Array;
  /** For each cell: its column, where that stands among its group's, and its number of readings. */
  readonly column: Int32Array;
  readonly place: Int32Array;
  readonly count: Int32Array;
  /**
   * How many cases of a group, from case k on, have the same columns and counts as k. Such a run has one covariance
   * matrix, so the work on it is done once.
   */
  readonly runLength: Int32Array;
  /** The cell of each reading. */
  readonly cellOf: Int32Array;
}

export const treeOf = oncePer((design: Design): Tree => {
  const {reader, modality, clusterOf} = design;
  const cases: {from: number; to: number; cluster: number; hash: number}[] = [];
  forEachCase(design, (from, to, k) => {
    let hash = 0;
    for (let n = from; n < to; n++) hash = (67 * hash + 2 * reader[n] + modality[n] + 1) & 0xfffff;
    cases.push({from, to, cluster: clusterOf?.[k] ?? 0, hash});
  });
  // Cases with the same columns have the same hash, so they come together in runs.
  cases.sort((a, b) => a.cluster - b.cluster || a.hash - b.hash);

  const order = orderByReader(design);
  const start = new Int32Array(cases.length + 1);
  const [column, place, count, cellOf] = [0, 0, 0, 0].map(() => new Int32Array(reader.length));
  let cell = -1;
  cases.forEach(({from, to}, k) => {
    for (let at = from; at < to; at++) {
      const n = order[at];
      const own = 2 * reader[n] + modality[n];
      if (at === from || own !== column[cell]) column[++cell] = own;
      count[(cellOf[n] = cell)]++;
    }
    start[k + 1] = cell + 1;
  });

  function isLikeNext(k: number): boolean {
    const size = start[k + 1] - start[k];
    if (cases[k + 1]?.cluster !== cases[k].cluster || start[k + 2] - start[k + 1] !== size) return false;
    for (let a = start[k]; a < start[k + 1]; a++) {
      if (column[a] !== column[a + size] || count[a] !== count[a + size]) return false;
    }
    return true;
  }
  const runLength = new Int32Array(cases.length);
  for (let k = cases.length - 1; k >= 0; k--) runLength[k] = isLikeNext(k) ? runLength[k + 1] + 1 : 1;

  const position = new Int32Array(2 * design.readers);
  const latestCell = new Int32Array(position.length);
  function groupOf(depth: Group["depth"], firstCase: number, endCase: number, placesInParent: Int32Array): Group {
    const present: number[] = [];
    latestCell.fill(-1);
    for (let a = start[firstCase]; a < start[endCase]; a++) {
      if (latestCell[column[a]] < 0) present.push(column[a]);
      latestCell[column[a]] = a;
    }
    const columns = new Int32Array(present).sort();
    columns.forEach((own, p) => (position[own] = p));
    for (let a = start[firstCase]; a < start[endCase]; a++) place[a] = position[column[a]];
    const [cellOfColumn, inParent] = [latestCell, placesInParent].map((values) => columns.map((own) => values[own]));
    const children = depth === "study" && clusterOf ? clustersIn(position.slice()) : [];
    return {depth, columns, cellOfColumn, inParent, children, firstCase, endCase: children.length > 0 ? 0 : endCase};
  }

  function clustersIn(placesInStudy: Int32Array): Group[] {
    const clusters: Group[] = [];
    for (let first = 0, k = 1; k <= cases.length; k++) {
      if (k < cases.length && cases[k].cluster === cases[first].cluster) continue;
      clusters.push(groupOf("cluster", first, k, placesInStudy));
      first = k;
    }
    return clusters;
  }

  const root = groupOf("study", 0, cases.length, position);
  const cells = cell + 1;
  return {
    root,
    modalities: design.modalities,
    start,
    column: column.subarray(0, cells),
    place: place.subarray(0, cells),
    count: count.subarray(0, cells),
    runLength,
    cellOf
  };
});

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
