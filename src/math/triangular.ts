/** A = U'DU, with U upper triangular and ones on its diagonal. */
export interface Triangular {
  readonly rows: number[][];
  /** D. It is 0 for a column that depends on earlier ones, whose row then has only its diagonal. */
  readonly pivots: number[];
}

/** Factors a small positive semidefinite matrix in the order given. A pivot at or below its `negligible` counts as 0. */
export function triangulate(A: readonly number[][], negligible: readonly number[]): Triangular {
  const rest = A.map((row) => [...row]);
  const pivots: number[] = [];
  const rows = rest.map((row, p) => {
    const pivot = (pivots[p] = row[p] > negligible[p] ? row[p] : 0);
    const unit = row.map((x, j) => (j === p ? 1 : j > p && pivot > 0 ? x / pivot : 0));
    for (let i = p + 1; i < rest.length; i++) for (let j = i; j < rest.length; j++) rest[i][j] -= unit[i] * row[j];
    return unit;
  });
  return {rows, pivots};
}

/** Solves U'w = c. */
export function weightsOnRows({rows}: Triangular, c: readonly number[]): number[] {
  const weights: number[] = [];
  for (const [j, x] of c.entries()) weights.push(weights.reduce((rest, w, i) => rest - w * rows[i][j], x));
  return weights;
}
