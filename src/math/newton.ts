import {cholesky, solveCholesky} from "./cholesky.js";

export interface Minimum {
  at: number[];
  value: number;
  converged: boolean;
  iterations: number;
}

type Objective = (x: readonly number[]) => number;

const STEP = 1e-3;
const LONGEST_MOVE = 1.5;
/** Keeps a flat direction, which a design may leave unidentified, from making the Hessian singular. */
const RIDGE = 1e-5;
/** The gain that a further step may still promise: at convergence, and when rounding stops all progress. */
const NEGLIGIBLE_GAIN = 1e-9;
const TOLERABLE_GAIN = 1e-3;

function derivatives(f: Objective, x: readonly number[], value: number): {gradient: number[]; hessian: Float64Array} {
  const m = x.length;
  const up = x.map((_, i) => f(x.with(i, x[i] + STEP)));
  const down = x.map((_, i) => f(x.with(i, x[i] - STEP)));
  const hessian = new Float64Array(m * m);
  for (let i = 0; i < m; i++) {
    hessian[i * m + i] = (up[i] - 2 * value + down[i]) / STEP ** 2;
    for (let j = 0; j < i; j++) {
      hessian[i * m + j] = (f(x.with(i, x[i] + STEP).with(j, x[j] + STEP)) - up[i] - up[j] + value) / STEP ** 2;
    }
  }
  return {gradient: up.map((_, i) => (up[i] - down[i]) / (2 * STEP)), hessian};
}

/** Minimises a deviance of a few parameters of scale about 1, by Newton steps with Levenberg's damping. */
export function minimise(f: Objective, start: readonly number[], maxIterations: number): Minimum {
  const m = start.length;
  let at = [...start];
  let value = f(at);
  for (let iterations = 0; iterations < maxIterations; iterations++) {
    const {gradient, hessian} = derivatives(f, at, value);
    let promised = Infinity;
    for (let damping = RIDGE; ; damping = Math.max(4 * damping, 0.01)) {
      if (damping > 1e10) return {at, value, converged: promised < TOLERABLE_GAIN, iterations};
      const L = hessian.map((h, e) => (e % (m + 1) === 0 ? h + damping : h));
      if (!cholesky(L, m)) continue;
      const step = solveCholesky(L, gradient);
      if (damping <= 0.01 && promised === Infinity) promised = step.reduce((s, d, i) => s + d * gradient[i], 0) / 2;
      if (promised < NEGLIGIBLE_GAIN) return {at, value, converged: true, iterations};
      const shrink = Math.min(1, LONGEST_MOVE / Math.hypot(...step));
      const next = at.map((x, i) => x - shrink * step[i]);
      const nextValue = f(next);
      if (!(nextValue < value)) continue;
      [at, value] = [next, nextValue];
      break;
    }
  }
  return {at, value, converged: false, iterations: maxIterations};
}
