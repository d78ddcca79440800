/**
 * Overwrites the lower triangle of a flat, row-major m × m matrix with L, where A = LL'.
 * Returns false if A is not positive definite.
 */
export function cholesky(A: Float64Array, m: number): boolean {
  for (let i = 0; i < m; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = A[i * m + j];
      for (let a = i * m, b = j * m, end = a + j; a < end; a++, b++) rest -= A[a] * A[b];
      if (j < i) A[i * m + j] = rest / A[j * m + j];
      else if (rest > 0) A[i * m + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** Solves LL'x = b. */
export function solveCholesky(L: Float64Array, b: readonly number[]): number[] {
  const m = b.length;
  const x = [...b];
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < i; j++) x[i] -= L[i * m + j] * x[j];
    x[i] /= L[i * m + i];
  }
  for (let i = m - 1; i >= 0; i--) {
    for (let j = i + 1; j < m; j++) x[i] -= L[j * m + i] * x[j];
    x[i] /= L[i * m + i];
  }
  return x;
}
