import {cholesky} from "./cholesky.js";

// Matrices here are flat, row-major and m × m. These loops are most of a mixed model's time. ml-matrix would allocate
// a matrix for each result, and there are thousands in every step of a fit.

/** Copies the lower triangle to the upper. */
export function mirror(A: Float64Array, m: number): void {
  for (let i = 1; i < m; i++) for (let j = 0; j < i; j++) A[j * m + i] = A[i * m + j];
}

/** Overwrites A, of which only the lower triangle is read, with its inverse. Returns log |A|: NaN if it has none. */
export function invert(A: Float64Array, m: number): number {
  if (!cholesky(A, m)) return NaN;
  let logDeterminant = 0;
  // The upper triangle takes the transpose of L⁻¹, so that every sum runs along rows.
  for (let i = 0; i < m; i++) {
    const row = i * m;
    const scale = 1 / A[row + i];
    logDeterminant -= 2 * Math.log(scale);
    for (let j = 0; j < i; j++) {
      let total = 0;
      for (let k = j, other = j * m; k < i; k++) total += A[row + k] * A[other + k];
      A[j * m + i] = -total * scale;
    }
    A[row + i] = scale;
  }
  for (let i = 0; i < m; i++) {
    for (let j = 0, row = i * m; j <= i; j++) {
      let total = 0;
      for (let k = i, other = j * m; k < m; k++) total += A[row + k] * A[other + k];
      A[row + j] = total;
    }
  }
  mirror(A, m);
  return logDeterminant;
}

/** Sets one row of `result` to A times that row of X. Both have m columns. */
export function timesRow(A: Float64Array, X: Float64Array, result: Float64Array, row: number, m: number): void {
  for (let i = 0, from = row * m; i < m; i++) {
    let total = 0;
    for (let j = 0; j < m; j++) total += A[i * m + j] * X[from + j];
    result[from + i] = total;
  }
}

export function times(A: Float64Array, x: Float64Array, result: Float64Array): Float64Array {
  timesRow(A, x, result, 0, result.length);
  return result;
}

/** AB', or its lower triangle. Two rows by two at a time halves the loads. */
function timesTransposed(A: Float64Array, B: Float64Array, m: number, result: Float64Array, isLower: boolean): void {
  for (let i = 0; i < m; i += 2) {
    const a = i * m;
    const b = Math.min(i + 1, m - 1) * m;
    for (let j = 0, end = isLower ? i + 1 : m; j < end; j += 2) {
      const next = Math.min(j + 1, m - 1);
      const c = j * m;
      const d = next * m;
      let ac = 0;
      let ad = 0;
      let bc = 0;
      let bd = 0;
      for (let k = 0; k < m; k++) {
        const x = A[a + k];
        const y = A[b + k];
        const u = B[c + k];
        const v = B[d + k];
        ac += x * u;
        ad += x * v;
        bc += y * u;
        bd += y * v;
      }
      result[a + j] = ac;
      result[a + next] = ad;
      result[b + j] = bc;
      result[b + next] = bd;
    }
  }
}

/** Overwrites B with A − ABA, for symmetric A and B. */
export function lessSandwich(A: Float64Array, B: Float64Array, m: number, scratch: Float64Array): void {
  timesTransposed(A, B, m, scratch, false);
  timesTransposed(scratch, A, m, B, true);
  for (let i = 0; i < m; i++) for (let e = i * m; e <= i * m + i; e++) B[e] = A[e] - B[e];
  mirror(B, m);
}
