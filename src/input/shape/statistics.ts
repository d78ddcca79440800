/** Rough, robust measures of how numbers follow each other or a grouping. NaN is a gap, and an answer of "unknown". */
import {samplePlace} from "../../math/sample.js";
import {jointly, groupSizes, type Partition} from "./partition.js";

const SAMPLE = 2000;

/** At most 2,000 of the values, from all through them. Columns of one length give the same rows. */
export function thinned(values: Float64Array): Float64Array {
  const {length} = values;
  return length <= SAMPLE
    ? values
    : Float64Array.from({length: SAMPLE}, (_, i) => values[samplePlace(i, length, SAMPLE)]);
}

/** The quantiles of the values that are present, to the nearest one. */
export function roughQuantiles(values: Float64Array, ...shares: number[]): number[] {
  const isPresent = (x: number) => !Number.isNaN(x);
  const some = thinned(values).filter(isPresent);
  // A long column may be nearly all gaps.
  const sorted = (some.length > SAMPLE / 2 ? some : thinned(values.filter(isPresent))).toSorted();
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))] ?? NaN);
}

const CODES = new Set([99, 999, 888, 777, 9999, 8888, 99_999, 999.9, -9, -99, -999, -9999]);

/** With a gap for each extreme value that is a usual code for a missing score, and stands clear of the rest. */
export function withoutCodes(values: Float64Array): Float64Array {
  const sample = thinned(values);
  if (!sample.some((x) => CODES.has(x))) return values;
  const [low, high] = roughQuantiles(
    sample.filter((x) => !CODES.has(x)),
    0,
    1
  );
  const reach = (high - low) / 2;
  return values.map((x) => (CODES.has(x) && (x > high + reach || x < low - reach) ? NaN : x));
}

/** With wild values pulled in, so that a slip or a code of 999 does not decide a layout. */
export function tamed(values: Float64Array): Float64Array {
  const plain = withoutCodes(values);
  const [low, middle, high] = roughQuantiles(plain, 0.1, 0.5, 0.9);
  const reach = high > low ? (high - low) / 2 : Infinity;
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) {
    result[i] =
      Number.isNaN(plain[i]) && !Number.isNaN(values[i])
        ? middle
        : Math.max(low - reach, Math.min(high + reach, values[i]));
  }
  return result;
}

/** Pearson's correlation over the rows where both are present, and their number. */
export function correlationOf(x: Float64Array, y: Float64Array): {r: number; n: number} {
  let [n, meanX, meanY, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    const [dx, dy] = [x[i] - meanX, y[i] - meanY];
    meanX += dx / ++n;
    meanY += dy / n;
    xx += dx * (x[i] - meanX);
    yy += dy * (y[i] - meanY);
    xy += dx * (y[i] - meanY);
  }
  return {r: xy / Math.sqrt(xx * yy), n};
}

/** The sum of squares within the groups, and its degrees of freedom. */
export function scatterWithin(values: Float64Array, partition?: Partition): {ss: number; df: number} {
  const [counts, means] = [0, 1].map(() => new Float64Array(partition?.size ?? 1));
  let [ss, df] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const group = partition ? partition.codes[i] : 0;
    const step = values[i] - means[group];
    if (counts[group]++ > 0) df++;
    means[group] += step / counts[group];
    ss += step * (values[i] - means[group]);
  }
  return {ss, df};
}

/** The share of the variance that lies between the groups, beyond chance: an adjusted R². */
export function shareBetween(values: Float64Array, partition: Partition): number {
  const [within, total] = [scatterWithin(values, partition), scatterWithin(values)];
  return within.df < 3 ? NaN : 1 - within.ss / within.df / (total.ss / total.df);
}

/** An F ratio that chance very seldom reaches: its logarithm is about normal. */
const beyondChance = (df1: number, df2: number) => Math.exp(3 * Math.sqrt(2 / df1 + 2 / df2));

/** Whether the groups differ by more than chance could make them. */
export function differsBetween(values: Float64Array, partition: Partition): boolean {
  const [within, total] = [scatterWithin(values, partition), scatterWithin(values)];
  const df = total.df - within.df;
  return (total.ss - within.ss) / df / (within.ss / within.df) > beyondChance(df, within.df);
}

/** The main effects of several factors on some scores, and what is left for any two to explain together. */
export class Effects {
  private readonly residuals: Float64Array;
  private readonly variances: number[];
  private readonly noise: number;
  private readonly total: number;

  constructor(
    scores: Float64Array,
    private readonly factors: readonly Partition[]
  ) {
    const residuals = (this.residuals = scores.slice());
    const effects = factors.map(({size}) => new Float64Array(size));
    const counts = factors.map(groupSizes);
    for (let sweep = 0; sweep < 2 * factors.length; sweep++) {
      const f = sweep % factors.length;
      const [{codes}, means] = [factors[f], new Float64Array(factors[f].size)];
      for (let i = 0; i < codes.length; i++) means[codes[i]] += residuals[i] / counts[f][codes[i]];
      for (let i = 0; i < codes.length; i++) residuals[i] -= means[codes[i]];
      means.forEach((mean, group) => (effects[f][group] += mean));
    }
    const variance = ({ss, df}: {ss: number; df: number}) => ss / df;
    const df = factors.reduce((left, {size}) => left - size + 1, scores.length - 1);
    this.variances = effects.map((effect) => variance(scatterWithin(effect)));
    this.noise = df >= 3 ? scatterWithin(residuals).ss / df : NaN;
    this.total = variance(scatterWithin(scores));
  }

  /** A factor's share of the variance, and its F ratio. */
  main(f: number): {share: number; ratio: number} {
    const chance = (this.noise * this.factors[f].size) / this.residuals.length;
    return {
      share: Math.min(1, Math.max(0, this.variances[f] - chance) / this.total),
      ratio: this.variances[f] / chance
    };
  }

  /**
   * How far the groups of `f` are other things at each level of `g`: 0 if their scores are the same at all, and 1 if
   * they are unrelated. `ratio` is the F ratio of that, where the cells hold several scores to judge it by.
   */
  unrelated(f: number, g: number): {share: number; ratio: number} {
    const [a, b] = [this.factors[f], this.factors[g]];
    const cells = jointly([a, b]);
    const within = scatterWithin(this.residuals, cells);
    const df = cells.size - a.size - b.size + 1;
    if (df < 2) return {share: NaN, ratio: NaN};
    const between = (scatterWithin(this.residuals).ss - within.ss) / df;
    const error = within.df >= 3 ? within.ss / within.df : NaN;
    const interaction = (Math.max(0, between - (error || 0)) * cells.size) / this.residuals.length;
    const own = Math.max(0, this.variances[f] - (between * a.size) / this.residuals.length);
    const ratio = between / error;
    return {
      share: interaction / (interaction + own),
      ratio: ratio < beyondChance(df, within.df) ? Math.min(ratio, 3) : ratio
    };
  }
}
