import {boundedStep} from "../math/bounded-step.js";
import {innerProduct} from "../math/vectors.js";
import type {MixedComponent} from "../study/terms.js";
import type {Likelihood} from "./likelihood.js";

export interface RemlFit {
  components: Partial<Record<MixedComponent, number>>;
  /** In the order of the terms. The error's is never quite zero here, though it may be in `components`. */
  variances: number[];
  criterion: number;
  converged: boolean;
  iterations: number;
}

export interface FitOptions {
  /** A first guess at each variance. */
  start?: readonly number[];
  /** The search stops when a step promises to lower the criterion by less than this. */
  tolerance?: number;
  maxIterations?: number;
  /** Called before each step. */
  onStep?: () => void;
}

/**
 * The search has converged when the next step promises to lower the criterion by less than the first of these. If
 * rounding stops all progress before that, the second will do.
 */
const NEGLIGIBLE_GAIN = 1e-8;
const TOLERABLE_GAIN = 1e-3;

/** A step that gains less than this has hardly changed the curvature, so the last matrix is corrected and used again. */
const SMALL_GAIN = 0.1;

/**
 * The error variance is kept above a floor, since V is singular without it and the slopes lose digits as it shrinks.
 * An estimate at the floor is reported as 0. The floor starts at `unmeasured` times the scatter within cases. If the
 * scores show an error variance above `measured` times that scatter, it is lowered to a hundredth of what they show.
 */
const LEAST_ERROR = {unmeasured: 1e-5, measured: 1e-13};

/**
 * The BFGS update, which makes the curvature along the last step the one that was seen. It is skipped after a step of
 * more than about a standard error, and where the criterion hardly curved: neither says much of the curvature here.
 */
function corrected(H: number[][], step: readonly number[], change: readonly number[]): number[][] {
  const image = H.map((row) => innerProduct(row, step));
  const [expected, seen] = [innerProduct(step, image), innerProduct(step, change)];
  if (!(seen > 0.05 * expected && expected < 1)) return H;
  return H.map((row, s) => row.map((h, t) => h - (image[s] * image[t]) / expected + (change[s] * change[t]) / seen));
}

/**
 * Restricted maximum likelihood, with no variance below zero. Far from the maximum, each variance is multiplied by its
 * sum of squares over that sum's expectation, which finds any scale in a few steps. Then come Newton steps on the average
 * information, shortened by Levenberg's damping until the criterion falls. The likelihood is left at the result. The scores must not be constant.
 */
export function fitReml(likelihood: Likelihood, options: FitOptions = {}): RemlFit {
  const {start, tolerance = NEGLIGIBLE_GAIN, maxIterations = 200, onStep} = options;
  const {terms, effectCounts, scatter} = likelihood;
  const floor = terms.map((term) =>
    term === "error" ? Math.min(LEAST_ERROR.unmeasured * scatter, (start?.at(-1) ?? Infinity) / 100) : 0
  );
  let at = terms.map((_, t) => Math.max(start?.[t] ?? scatter / 2, floor[t]));
  let criterion = likelihood.moveTo(at);
  let isFar = !start;
  let last: {at: number[]; gradient: number[]; H: number[][]; criterion: number} | undefined;

  /** Moves there if that is no worse. */
  function accepts(next: number[]): boolean {
    const value = likelihood.moveTo(next);
    if (!(value <= criterion)) return false;
    [at, criterion] = [next, value];
    return true;
  }

  function result(converged: boolean, iterations: number): RemlFit {
    const components = Object.fromEntries(terms.map((term, t) => [term, at[t] > 2 * floor[t] ? at[t] : 0]));
    return {components, variances: at, criterion: likelihood.moveTo(at), converged, iterations};
  }

  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    onStep?.();
    const [traces, squares] = [likelihood.traces(), likelihood.squares()];
    const e = terms.length - 1;
    const measured = (at[e] * squares[e]) / traces[e];
    // The product is the error's df, in effect. With none, the scores cannot show the error.
    if (at[e] * traces[e] > 0.5 && measured > LEAST_ERROR.measured * scatter)
      floor[e] = Math.min(floor[e], measured / 100);
    if (isFar) {
      const ratios = squares.map((square, t) => Math.max(0.05, square / traces[t]));
      isFar = ratios.some((ratio) => ratio > 2) || ratios.at(-1)! < 0.5;
      if (accepts(at.map((x, t) => Math.max(floor[t], x * ratios[t])))) continue;
      isFar = false;
      likelihood.moveTo(at);
    }
    const gradient = traces.map((trace, t) => trace - squares[t]);
    let H = last && last.criterion - criterion < SMALL_GAIN ? last.H : likelihood.averageInformation();
    if (last) {
      const since = (now: number[], then: number[]): number[] => now.map((x, t) => x - then[t]);
      H = corrected(H, since(at, last.at), since(gradient, last.gradient));
    }
    last = {at, gradient, H, criterion};
    const least = at.map((x, t) => (floor[t] > 0 ? Math.max(floor[t], x / 20) : 0) - x);

    // Levenberg's damping, in units of trace² / effects, which is about the information that is expected.
    let promised: number | undefined;
    for (let damping = 1e-6; ; damping = Math.max(0.1, 4 * damping)) {
      if (damping > 1e5) return result(promised! < TOLERABLE_GAIN, iteration);
      const damped = H.map((row, s) => row.with(s, row[s] + (damping * traces[s] ** 2) / effectCounts[s]));
      const step = boundedStep(damped, gradient, least);
      if (!step) continue;
      const next = at.map((x, t) => Math.max(floor[t], x + step[t]));
      promised ??= -innerProduct(gradient, step) / 2;
      // The criterion's own rounding grows with its size, and hides a gain below that.
      if (promised < Math.max(tolerance, 1e-12 * Math.abs(criterion))) {
        at = next;
        return result(true, iteration);
      }
      if (accepts(next)) break;
    }
  }
  return result(false, maxIterations);
}
