import {floats, integers} from "./arrays.js";
import {runLength, type Blocks} from "./blocks.js";

// Square matrices here are flat and row-major: entry (i, j) of an m × m matrix is at i × m + j.

/**
 * S = Σ G'QG, where G marks each reading's column and Q takes out a block's mean. S is the Laplacian of the graph
 * that links two columns whenever they share a block.
 */
export function laplacianOf(blocks: Blocks): Float64Array {
  const {start, column, columns: m} = blocks;
  const S = floats(m * m);
  for (let b = 0, run = 0; b + 1 < start.length; b += run) {
    run = runLength(blocks, b);
    const from = start[b];
    const to = start[b + 1];
    const link = run / (to - from);
    for (let n = from + 1; n < to; n++) {
      const row = column[n] * m;
      for (let p = from; p < n; p++) S[row + column[p]] -= link;
    }
  }
  // Each link stands on one side of the diagonal so far. Mirror it, and make the rows sum to zero.
  for (let i = 0; i < m; i++) {
    S[i * m + i] = 0;
    for (let j = 0; j < i; j++) {
      const link = S[i * m + j] + S[j * m + i];
      S[i * m + j] = S[j * m + i] = link;
      S[i * m + i] -= link;
      S[j * m + j] -= link;
    }
  }
  return S;
}

/** Names each column's connected group by the group's first column. Links never cancel, so this is exact. */
export function groupsOf(S: Float64Array, m: number): Int32Array {
  const group = integers(m).fill(-1);
  for (let root = 0; root < m; root++) {
    if (group[root] >= 0) continue;
    group[root] = root;
    for (const stack = [root]; stack.length > 0;) {
      const row = stack.pop()! * m;
      for (let j = root + 1; j < m; j++) {
        if (group[j] >= 0 || S[row + j] === 0) continue;
        group[j] = root;
        stack.push(j);
      }
    }
  }
  return group;
}

/**
 * A generalised inverse of a Laplacian. Holding the first column of each group at zero leaves a positive definite
 * matrix, so no tolerance decides the rank. That matrix is inverted by Gauss–Jordan sweeps of its lower triangle.
 */
export function groundedInverse(S: Float64Array, m: number, group: Int32Array): Float64Array {
  const free: number[] = [];
  for (let i = 0; i < m; i++) if (group[i] !== i) free.push(i);
  const f = free.length;
  const A = floats(f * f + f);
  const pivots = f * f; // the pivot's row is kept at the end of A
  for (let i = 0; i < f; i++) for (let j = 0; j <= i; j++) A[i * f + j] = S[free[i] * m + free[j]];
  for (let p = 0; p < f; p++) {
    const scale = 1 / A[p * f + p];
    for (let j = 0; j < f; j++) A[pivots + j] = j < p ? A[p * f + j] : A[j * f + p];
    for (let i = 0; i < f; i++) {
      const factor = A[pivots + i] * scale;
      if (factor !== 0) for (let j = 0, row = i * f; j <= i; j++) A[row + j] -= factor * A[pivots + j];
    }
    for (let j = 0; j < f; j++) A[j < p ? p * f + j : j * f + p] = A[pivots + j] * scale;
    A[p * f + p] = -scale;
  }
  const W = floats(m * m);
  for (let i = 0; i < f; i++) {
    for (let j = 0; j <= i; j++) W[free[i] * m + free[j]] = W[free[j] * m + free[i]] = -A[i * f + j];
  }
  return W;
}

/** tr(T'WT) for symmetric W, given T' (each of its rows is a column of T). */
export function quadraticTrace(W: Float64Array, transposed: Float64Array, m: number): number {
  let trace = 0;
  for (let t = 0; t < m * m; t += m) {
    for (let i = 0; i < m; i++) {
      const x = transposed[t + i];
      if (x === 0) continue;
      let below = 0;
      for (let j = 0, row = i * m; j < i; j++) below += W[row + j] * transposed[t + j];
      trace += x * (2 * below + x * W[i * m + i]);
    }
  }
  return trace;
}
