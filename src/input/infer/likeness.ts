/** Scores of one quantity track each other across the rows, on one scale. An age or a coordinate does not. */
import type {SheetColumn} from "../shape/column.js";
import {correlationOf, roughQuantiles, tamed, thinned, withoutCodes} from "../shape/statistics.js";

/** Fewer numbers than this show neither a scale nor a correlation. */
export const FEWEST_JUDGED = 5;

/** A column is compared with at most this many others. */
export const MOST_COMPARED = 30;

/** Fisher's z: about normal, with a standard error of 1 / √(n − 3). */
export const fisher = (r: number): number => Math.atanh(Math.max(-0.995, Math.min(0.995, r)));

function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}

const scaleOf = remembered((values: Float64Array) => {
  const [low, middle, high] = roughQuantiles(values, 0.1, 0.5, 0.9);
  const present = thinned(values).filter((x) => !Number.isNaN(x));
  // Grades may be nearly all one value, so their spread is taken to be at least a step.
  return {middle, spread: Math.max(high - low, +present.every(Number.isInteger)), n: present.length};
});

/** Whether two lists of numbers are alike in level and in spread, once the first is multiplied by `factor`. */
export function isOneScale(ours: Float64Array, theirs: Float64Array, factor = 1): boolean {
  const [a, b] = [scaleOf(ours), scaleOf(theirs)];
  const [narrow, wide] = [a.spread * factor, b.spread].sort((x, y) => x - y);
  const reach = Math.max(1.2 * wide, 0.35 * Math.min(Math.abs(a.middle * factor), Math.abs(b.middle)));
  return (
    Math.abs(a.middle * factor - b.middle) <= reach && (wide <= 3.5 * narrow || Math.min(a.n, b.n) < FEWEST_JUDGED)
  );
}

/** Some of a column's rows, the same for each column, without codes or wild values. */
export const sampleOf = remembered((column: SheetColumn) => tamed(thinned(withoutCodes(column.values))));

const correlationsOf = remembered((a: SheetColumn) =>
  remembered((b: SheetColumn) => correlationOf(sampleOf(a), sampleOf(b)))
);

/** `r` is NaN where they share too few rows to tell. */
export function correlation(a: SheetColumn, b: SheetColumn): {r: number; n: number} {
  const {r, n} = correlationsOf(a)(b);
  return {r: n < FEWEST_JUDGED ? NaN : r, n};
}

export function tracks(a: SheetColumn, b: SheetColumn): boolean {
  const {r, n} = correlation(a, b);
  return r >= 0.55 && fisher(r) * Math.sqrt(n - 3) >= 2.3;
}

/** Readers who saw different cases are compared on those that they share, as well as on all. */
export function isOnScale(a: SheetColumn, b: SheetColumn, factor = 1): boolean {
  const [x, y] = [sampleOf(a), sampleOf(b)];
  if (x.length < FEWEST_JUDGED || isOneScale(x, y, factor)) return true;
  const shared = (values: Float64Array) => values.filter((_, i) => !Number.isNaN(x[i] + y[i]));
  return correlation(a, b).n < x.length && isOneScale(shared(x), shared(y), factor);
}

export const isLike = (a: SheetColumn, b: SheetColumn): boolean => tracks(a, b) && isOnScale(a, b);

/** Whether the numbers of one could be taken for the other's: on one scale, and rounded alike. */
export const looksLike = (a: SheetColumn, b: SheetColumn): boolean =>
  (a.hasFractions === b.hasFractions || a.codes.length < 8) && isOnScale(a, b);
