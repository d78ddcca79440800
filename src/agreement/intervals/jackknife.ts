import {multiplier, studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {sum} from "../../math/vectors.js";
import type {Design} from "../../study/design.js";
import {effectiveDf} from "./parts.js";

/** A statistic of a few sums over the cases. Each array holds `width` numbers for each case, or for each reading. */
export interface CaseSums {
  readonly design: Design;
  readonly width: number;
  /** What each case adds to the sums. */
  readonly ofCase: Float64Array;
  /** What the sums lose without a reader's readings of a case, spread over those readings in any way. */
  readonly ofReading: Float64Array;
  statistic(sums: Float64Array): number;
}

/** The sums of the rows of `values` in each group, and how many rows that are not all zero each group has. */
function grouped(values: Float64Array, width: number, groupOf: ArrayLike<number>, groups: number) {
  const [sums, counts] = [new Float64Array(groups * width), new Int32Array(groups)];
  for (let n = 0; n < groupOf.length; n++) {
    let counted = 0;
    for (let s = 0; s < width; s++) {
      sums[groupOf[n] * width + s] += values[n * width + s];
      if (values[n * width + s] !== 0) counted = 1;
    }
    counts[groupOf[n]] += counted;
  }
  return {sums, counts};
}

/** Numbers the combinations of a reader and an independent unit, and gives each reading's. */
function crossings({cases, readers, modalities, start, reader}: Design, unitOf: Int32Array): Int32Array {
  const crossing = new Int32Array(reader.length);
  const [lastUnit, latest] = [new Int32Array(readers).fill(-1), new Int32Array(readers)];
  let count = 0;
  for (const k of Array.from({length: cases}, (_, k) => k).sort((a, b) => unitOf[a] - unitOf[b])) {
    for (let n = start[k * modalities]; n < start[(k + 1) * modalities]; n++) {
      const j = reader[n];
      if (lastUnit[j] !== unitOf[k]) [lastUnit[j], latest[j]] = [unitOf[k], count++];
      crossing[n] = latest[j];
    }
  }
  return crossing;
}

/** What the jackknife finds from leaving out each level of a factor in turn. */
interface LeftOut {
  readonly levels: number;
  /** What those levels are worth: fewer than their number where a few of them hold most of the readings. */
  readonly df: number;
  /** The jackknife's estimates of the statistic's variance, skewness and bias. */
  readonly variance: number;
  readonly skewness: number;
  readonly bias: number;
}

/** A statistic, and its jackknife over the independent units (clusters, or else cases), the readers, and their crossings. */
export interface Jackknife extends Record<"units" | "readers" | "crossings", () => LeftOut> {
  /** The sums over all the cases. */
  readonly total: Float64Array;
  readonly estimate: number;
}

export function jackknifeOf({design, width, ofCase, ofReading, statistic}: CaseSums): Jackknife {
  const total = grouped(ofCase, width, new Int32Array(design.cases), 1).sums;
  const [estimate, rest] = [statistic(total), new Float64Array(width)];
  function leaving(values: Float64Array, groupOf: Int32Array): LeftOut {
    const groups = 1 + groupOf.reduce((most, group) => Math.max(most, group), 0);
    const {sums, counts} = grouped(values, width, groupOf, groups);
    const without: number[] = [];
    for (let g = 0; g < groups; g++) {
      if (counts[g] === 0) continue;
      for (let s = 0; s < width; s++) rest[s] = total[s] - sums[g * width + s];
      without.push(statistic(rest));
    }
    const levels = without.length;
    const mean = sum(without) / levels;
    const [squares, cubes] = [2, 3].map((power) => sum(without.map((x) => (mean - x) ** power)));
    return {
      levels,
      df: Math.max(1, effectiveDf(counts)),
      variance: squares * (1 - 1 / levels),
      skewness: squares > 0 ? cubes / squares ** 1.5 : 0,
      bias: (levels - 1) * (mean - estimate)
    };
  }
  const unitOf = design.clusterOf ?? Int32Array.from({length: design.cases}, (_, k) => k);
  return {
    total,
    estimate,
    units: () => leaving(ofCase, unitOf),
    readers: () => leaving(ofReading, design.reader),
    crossings: () => leaving(ofReading, crossings(design, unitOf))
  };
}

/**
 * How far one factor's part of the variance reaches down and up. Squared differences are skewed, so on the side of the
 * skew Student's quantile gains the Cornish–Fisher term of Johnson (1978).
 */
function reachesOf({variance, df, skewness}: LeftOut, confidence: number): number[] {
  const shift = (skewness * (2 * multiplier(confidence) ** 2 + 1)) / 6;
  const quantile = studentQuantile((1 + confidence) / 2, df);
  return [-shift, shift].map((gain) => (quantile + Math.max(0, gain)) * Math.sqrt(variance));
}

/**
 * The df that each reader after the third adds. A reader's influence is much like their squared bias, whose kurtosis
 * is 15, and the variance of such values is known a seventh as well as that of normal ones.
 */
const WORTH_OF_READER = 1 / 7;

/** With few readers the statistic is biased, by about half of what the jackknife finds. That share is from simulation. */
const BIAS_SHARE = 0.5;

/**
 * The interval for new cases and new readers, or for these readers if they are fixed. The jackknives over units and
 * over readers both hold the noise of single readings. The one over their crossings measures that noise, and is
 * subtracted from the readers' so that it counts once.
 * Each part has its own df, and their reaches add in quadrature. This is ours: see
 * docs/interchange.md#interval. There is none if the statistic cannot do without some one unit or reader.
 */
export function jackknifeInterval(
  jackknife: Jackknife,
  readersAre: "random" | "fixed",
  confidence: number
): Interval | undefined {
  const {estimate} = jackknife;
  const parts = [jackknife.units()];
  let centre = estimate;
  if (readersAre === "random") {
    const [readers, crossings] = [jackknife.readers(), jackknife.crossings()];
    const df = Math.min(readers.df, 2 + (readers.df - 2) * WORTH_OF_READER);
    parts.push({...readers, df, variance: Math.max(0, readers.variance - crossings.variance)});
    centre -= BIAS_SHARE * (parts[0].bias + readers.bias - crossings.bias);
  }
  const reaches = parts.map((part) => reachesOf(part, confidence));
  const [down, up] = [0, 1].map((side) => Math.hypot(...reaches.map((reach) => reach[side])));
  if (parts[0].levels < 3 || !(up > 0 && up < Infinity)) return;
  return [Math.min(estimate, centre - down), Math.max(estimate, centre + up)];
}
