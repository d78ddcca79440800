/** A simulated figure, and the standard error that it has because the trials are finite. */
export interface Simulated {
  value: number;
  error: number;
}

/** Null for fewer than two values, which show no spread. */
export function simulatedMean(values: ArrayLike<number>): Simulated | null {
  if (values.length < 2) return null;
  const {mean, variance} = moments(values);
  return {value: mean, error: Math.sqrt(variance / values.length)};
}

/** The sample SD. Its error comes from the fourth moment, since variance estimates are far from normal. */
export function simulatedSd(values: ArrayLike<number>): Simulated | null {
  const n = values.length;
  if (n < 2) return null;
  const {variance, fourth} = moments(values);
  if (variance === 0) return {value: 0, error: 0};
  const varianceOfVariance = (fourth - (variance ** 2 * (n - 3)) / (n - 1)) / n;
  return {value: Math.sqrt(variance), error: Math.sqrt(varianceOfVariance / variance) / 2};
}

export function simulatedShare(count: number, trials: number): Simulated {
  const value = count / trials;
  return {value, error: Math.sqrt((value * (1 - value)) / trials)};
}

/**
 * SD(a) / SD(b), where a[t] and b[t] come from the same trial. By the delta method; what the two share cancels,
 * so the ratio is known far better than either SD.
 */
export function simulatedSdRatio(a: ArrayLike<number>, b: ArrayLike<number>): Simulated | null {
  if (a.length < 2) return null;
  const [top, bottom] = [moments(a), moments(b)];
  if (top.variance === 0 || bottom.variance === 0) return null;
  const influence = Float64Array.from(
    a,
    (_, t) => ((a[t] - top.mean) ** 2 / top.variance - (b[t] - bottom.mean) ** 2 / bottom.variance) / 2
  );
  const value = Math.sqrt(top.variance / bottom.variance);
  return {value, error: value * simulatedMean(influence)!.error};
}

/** The plain mean of one or more independent figures. */
export function pooled(figures: readonly Simulated[]): Simulated {
  return {
    value: figures.reduce((sum, {value}) => sum + value, 0) / figures.length,
    error: Math.hypot(...figures.map(({error}) => error)) / figures.length
  };
}

/** a / b, for independent figures. */
export function ratioOf(a: Simulated, b: Simulated): Simulated {
  const value = a.value / b.value;
  return {value, error: Math.hypot(a.error, value * b.error) / Math.abs(b.value)};
}

function moments(values: ArrayLike<number>): {mean: number; variance: number; fourth: number} {
  const n = values.length;
  let sum = 0;
  for (let t = 0; t < n; t++) sum += values[t];
  const mean = sum / n;
  let second = 0;
  let fourth = 0;
  for (let t = 0; t < n; t++) {
    const square = (values[t] - mean) ** 2;
    second += square;
    fourth += square * square;
  }
  return {mean, variance: second / (n - 1), fourth: fourth / n};
}
