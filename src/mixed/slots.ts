import {floats} from "../math/arrays.js";
import {factorsOf, type MixedComponent} from "../study/terms.js";
import {CASE, CLUSTER, STUDY, type Tree} from "./tree.js";

// Every term lives at one depth of the tree, and may be crossed there with reader, with modality or with both. That
// gives it a slot in a list of variances, and the factorisation knows only the slots: no design has a branch of its own.

export const BY_MODALITY = 1;
export const BY_READER = 2;
export const ERROR_SLOT = 12;
export const SLOTS = 13;

export function firstSlot(depth: number): number {
  return 4 * depth;
}

export function slotOf(term: MixedComponent): number {
  if (term === "error") return ERROR_SLOT;
  const factors = factorsOf(term);
  const depth = factors.includes("case") ? CASE : factors.includes("cluster") ? CLUSTER : STUDY;
  return firstSlot(depth) + BY_READER * +factors.includes("reader") + BY_MODALITY * +factors.includes("modality");
}

/** The slot whose levels are the combinations of two others'. */
export function crossing(a: number, b: number): number {
  return firstSlot(Math.max(a >> 2, b >> 2)) + ((a | b) & 3);
}

/** Each cell's level of a term. */
export interface TermLevels {
  readonly index: Int32Array;
  readonly levels: number;
}

export function termLevels({root, start, column}: Tree, slot: number): TermLevels {
  const depth = slot >> 2;
  const ends =
    depth === CASE
      ? start.subarray(1)
      : depth === CLUSTER && root.children.length > 0
        ? root.children.map(({endCase}) => start[endCase])
        : [column.length];
  const mask = (slot & BY_READER ? ~1 : 0) | (slot & BY_MODALITY);
  const latest = new Int32Array(root.columns.at(-1)! + 1).fill(-1);
  const index = new Int32Array(column.length);
  let [a, levels] = [0, 0];
  for (const end of ends) {
    for (const first = levels; a < end; a++) {
      const key = column[a] & mask;
      if (latest[key] < first) latest[key] = levels++;
      index[a] = latest[key];
    }
  }
  return {index, levels};
}

/** ZZ'x: for each cell, the total of x over its level. */
export function sharedTotals({index, levels}: TermLevels, x: Float64Array, result: Float64Array): Float64Array {
  const totals = floats(levels);
  for (let a = 0; a < x.length; a++) totals[index[a]] += x[a];
  for (let a = 0; a < x.length; a++) result[a] = totals[index[a]];
  return result;
}
