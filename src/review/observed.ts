import {forEachPair} from "../agreement/differences.js";
import type {TopicReadings} from "../agreement/topic-readings.js";
import type {Interval} from "../math/interval.js";

/** The differences of one comparison, in order of case, each with the mean of its two scores. */
export interface Observed {
  difference: Float64Array;
  mean: Float64Array;
  kase: Int32Array;
}

/** Of `pairs` differences, all, or an evenly spaced sample of `most`. */
export function observedOf(
  {comparison, readings: {design, scores}}: TopicReadings,
  pairs: number,
  most: number
): Observed {
  const size = Math.min(pairs, most);
  const observed = {difference: new Float64Array(size), mean: new Float64Array(size), kase: new Int32Array(size)};
  // One pair from each of `size` equal stretches, at a place that follows the golden ratio: no rhythm of the design matches it.
  const place = (n: number) => (size === pairs ? n : Math.floor(((n + ((n * 0.6180339887) % 1)) * pairs) / size));
  let [seen, n, next] = [0, 0, 0];
  forEachPair(comparison, design, (a, b, k) => {
    if (seen++ < next || n === size) return;
    observed.difference[n] = scores[a] - scores[b];
    observed.mean[n] = (scores[a] + scores[b]) / 2;
    observed.kase[n] = k;
    next = place(++n);
  });
  return observed;
}

export function shareInside(differences: Float64Array, [low, high]: Interval): number {
  // Limits of no width still hold differences that match them to rounding.
  const slack = 1e-12 * Math.max(Math.abs(low), Math.abs(high));
  return (
    differences.reduce((inside, d) => inside + Number(d >= low - slack && d <= high + slack), 0) / differences.length
  );
}
