import {studentQuantile} from "../math/distributions.js";
import type {Interval} from "../math/interval.js";
import {centred, dot, sum, sumOfSquares} from "../math/vectors.js";
import {shareInside, type Observed} from "./observed.js";

/** A standard error from fewer cases than this is too unsteady to judge a slope by. */
export const FEWEST_CASES = 15;

/** Several slopes are judged in each report, so each needs strong evidence. */
const CONFIDENCE = 0.99;

const BANDS = 4;

export interface Slope {
  /** The change for each unit of the pair's mean score. */
  slope: number;
  standardError: number;
  direction: "rises" | "falls" | "flat";
}

/** Null where there are too few cases, or the scores do not vary. `bias` is also null where differences have no sign. */
export interface Trend {
  bias: Slope | null;
  spread: Slope | null;
}

/**
 * Least squares, with a standard error that lets the differences on one case be correlated: the jackknife over cases.
 * Both variables are centred already.
 */
function slopeOf(x: Float64Array, y: Float64Array, kase: Int32Array): Slope | null {
  const [sxx, sxy, N] = [sumOfSquares(x), dot(x, y), x.length];
  const without: number[] = [];
  for (let n = 0; n < N;) {
    let [count, sx, sy, xx, xy] = [0, 0, 0, 0, 0];
    for (const k = kase[n]; n < N && kase[n] === k; n++, count++) {
      sx += x[n];
      sy += y[n];
      xx += x[n] * x[n];
      xy += x[n] * y[n];
    }
    const spread = sxx - xx - (sx * sx) / (N - count);
    if (!(spread > 1e-9 * sxx)) return null;
    without.push((sxy - xy - (sx * sy) / (N - count)) / spread);
  }
  if (without.length < FEWEST_CASES) return null;
  const slope = sxy / sxx;
  const standardError = Math.sqrt(sumOfSquares(centred(Float64Array.from(without))) * (1 - 1 / without.length));
  const isClear = Math.abs(slope) > studentQuantile((1 + CONFIDENCE) / 2, without.length - 1) * standardError + 1e-9;
  return {slope, standardError, direction: !isClear ? "flat" : slope > 0 ? "rises" : "falls"};
}

/**
 * Bland and Altman's two regressions on the mean score: of the differences, and of the size of their residuals.
 * They describe these readers, not readers in general.
 */
export function trendOf({difference, mean, kase}: Observed, symmetric: boolean): Trend {
  const x = centred(mean);
  const y = symmetric ? difference : centred(difference);
  const bias = symmetric ? null : slopeOf(x, y, kase);
  const sizes = y.map((d, n) => Math.abs(d - (bias?.slope ?? 0) * x[n]));
  return {bias, spread: slopeOf(x, centred(sizes), kase)};
}

export interface Band {
  /** The lowest and the highest mean score in it. */
  scores: Interval;
  pairs: number;
  meanDifference: number;
  standardDeviation: number;
  /** Null where there are no limits. */
  inside: number | null;
}

/** The differences in quarters by mean score. Equal scores stay together, so there may be fewer bands. */
export function bandsOf({difference, mean}: Observed, symmetric: boolean, limits: Interval | null): Band[] {
  const sorted = mean.toSorted();
  const bands: Band[] = [];
  for (let band = 1, from = 0; from < sorted.length; band++) {
    let to = Math.ceil((band * sorted.length) / BANDS);
    if (to <= from) continue;
    while (to < sorted.length && sorted[to] === sorted[to - 1]) to++;
    const scores: Interval = [sorted[from], sorted[to - 1]];
    const within = difference.filter((_, n) => mean[n] >= scores[0] && mean[n] <= scores[1]);
    bands.push({
      scores,
      pairs: within.length,
      meanDifference: symmetric ? 0 : sum(within) / within.length,
      standardDeviation: Math.sqrt(sumOfSquares(symmetric ? within : centred(within)) / within.length),
      inside: limits && shareInside(within, limits)
    });
    from = to;
  }
  return bands;
}
