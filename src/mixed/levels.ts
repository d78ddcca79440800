import {floats} from "../math/arrays.js";
import {oncePer} from "../math/once.js";
import type {FactorName} from "../study/terms.js";
import {modalityOfColumn, readerOfColumn, type Tree} from "./tree.js";

/** Which effect of a term each cell has. It stands for the term's design matrix Z. */
export interface TermLevels {
  readonly depth: Depth;
  readonly index: Int32Array;
  readonly levels: number;
}

const DEPTHS = ["study", "cluster", "case"] as const;
export type Depth = (typeof DEPTHS)[number];

export function isBelow(depth: Depth, other: Depth): boolean {
  return DEPTHS.indexOf(depth) > DEPTHS.indexOf(other);
}

/** Where in the tree a term lives: each case, each cluster or the study as a whole has its own effects of it. */
export function depthOf(factors: readonly FactorName[]): Depth {
  return factors.includes("case") ? "case" : factors.includes("cluster") ? "cluster" : "study";
}

function levelsAt({root, start, column}: Tree, depth: Depth, byReader: boolean, byModality: boolean): TermLevels {
  const ends =
    depth === "case"
      ? start.subarray(1)
      : depth === "cluster" && root.children.length > 0
        ? root.children.map(({endCase}) => start[endCase])
        : [column.length];
  const latest = new Int32Array(root.columns.at(-1)! + 1).fill(-1);
  const index = new Int32Array(column.length);
  let [a, levels] = [0, 0];
  for (const end of ends) {
    for (const first = levels; a < end; a++) {
      const key = (byReader ? 2 * readerOfColumn(column[a]) : 0) + (byModality ? modalityOfColumn(column[a]) : 0);
      if (latest[key] < first) latest[key] = levels++;
      index[a] = latest[key];
    }
  }
  return {depth, index, levels};
}

const knownIn = oncePer<Tree, Map<string, TermLevels>>(() => new Map());

/** The levels of the term that has these factors. */
export function termLevels(tree: Tree, factors: readonly FactorName[]): TermLevels {
  const term = [depthOf(factors), factors.includes("reader"), factors.includes("modality")] as const;
  const [known, key] = [knownIn(tree), term.join()];
  return known.get(key) ?? known.set(key, levelsAt(tree, ...term)).get(key)!;
}

/** Z'x: the total of x over each level, added to `totals`. */
export function levelTotals(
  {index, levels}: TermLevels,
  x: Float64Array,
  totals: Float64Array = floats(levels)
): Float64Array {
  for (let a = 0; a < x.length; a++) totals[index[a]] += x[a];
  return totals;
}
