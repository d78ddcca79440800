import {floats} from "./arrays.js";

export function sum(x: ArrayLike<number>): number {
  let total = 0;
  for (let n = 0; n < x.length; n++) total += x[n];
  return total;
}

/** `dot` for short lists. That one stays quick only if it sees typed arrays alone. */
export function innerProduct(x: readonly number[], y: readonly number[]): number {
  return x.reduce((total, own, i) => total + own * y[i], 0);
}

export function dot(x: Float64Array, y: Float64Array, from: number = 0, to: number = x.length): number {
  let total = 0;
  for (let n = from; n < to; n++) total += x[n] * y[n];
  return total;
}

export function weightedDot(weights: Float64Array, x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let n = 0; n < x.length; n++) total += weights[n] * x[n] * y[n];
  return total;
}

export function sumOfSquares(x: Float64Array): number {
  return dot(x, x);
}

/** Sorts x in place. */
export function median(x: Float64Array): number {
  return (x.sort()[x.length >> 1] + x[(x.length - 1) >> 1]) / 2;
}

/** x less its mean. */
export function centred(x: Float64Array, result: Float64Array = floats(x.length)): Float64Array {
  const mean = sum(x) / x.length;
  for (let n = 0; n < x.length; n++) result[n] = x[n] - mean;
  return result;
}

export function concatenate(x: Float64Array, y: Float64Array): Float64Array {
  const result = floats(x.length + y.length);
  result.set(x);
  result.set(y, x.length);
  return result;
}

/** x less the mean of its block, where block b runs from start[b] up to start[b + 1]. */
export function centredInBlocks(
  x: Float64Array,
  start: Int32Array,
  result: Float64Array = floats(x.length)
): Float64Array {
  for (let b = 1; b < start.length; b++) {
    const from = start[b - 1];
    const to = start[b];
    let total = 0;
    for (let n = from; n < to; n++) total += x[n];
    const mean = total / (to - from);
    for (let n = from; n < to; n++) result[n] = x[n] - mean;
  }
  return result;
}

/** The total of x for each level. */
export function totalsBy(x: Float64Array, level: Int32Array, levels: number): Float64Array {
  const totals = floats(levels);
  for (let n = 0; n < x.length; n++) totals[level[n]] += x[n];
  return totals;
}

/** x less the mean of its level, where counts[i] values have level i. */
export function centredInLevels(
  x: Float64Array,
  level: Int32Array,
  counts: Int32Array,
  result: Float64Array = floats(x.length)
): Float64Array {
  const means = totalsBy(x, level, counts.length);
  for (let i = 0; i < counts.length; i++) means[i] /= counts[i];
  for (let n = 0; n < x.length; n++) result[n] = x[n] - means[level[n]];
  return result;
}
