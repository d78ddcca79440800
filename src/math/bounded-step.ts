import {floats} from "./arrays.js";
import {cholesky, solveCholesky} from "./cholesky.js";

/**
 * The step d ≥ least that minimises g'd + d'Hd / 2, for a small positive definite H and least ≤ 0, by the primal
 * active-set method. Null if H is not positive definite.
 */
export function boundedStep(H: readonly number[][], g: readonly number[], least: readonly number[]): number[] | null {
  const step = g.map(() => 0);
  const isHeld = g.map((slope, i) => least[i] === 0 && slope > 0);
  const slopeAt = (i: number): number => H[i].reduce((slope, h, j) => slope + h * step[j], g[i]);
  for (let round = 0; round < 10 * g.length; round++) {
    const free = [...g.keys()].filter((i) => !isHeld[i]);
    const L = floats(free.length ** 2);
    free.forEach((i, row) => free.forEach((j, column) => (L[row * free.length + column] = H[i][j])));
    if (!cholesky(L, free.length)) return null;
    const fall = solveCholesky(L, free.map(slopeAt));
    const room = free.map((i, f) => (fall[f] > 0 ? (step[i] - least[i]) / fall[f] : Infinity));
    const share = Math.min(1, ...room);
    free.forEach((i, f) => (step[i] -= share * fall[f]));
    if (share < 1) {
      const blocked = free[room.indexOf(share)];
      [step[blocked], isHeld[blocked]] = [least[blocked], true];
      continue;
    }
    const released = isHeld.findIndex((held, i) => held && slopeAt(i) < 0);
    if (released < 0) break;
    isHeld[released] = false;
  }
  return step;
}
