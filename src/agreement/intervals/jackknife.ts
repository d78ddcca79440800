import {studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import type {Design} from "../../study/design.js";
import {effectiveDf, satterthwaiteDf} from "./parts.js";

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

/** The jackknife's variance from leaving out each level of a factor in turn, and the df that those levels are worth. */
export interface LeftOut {
  readonly variance: number;
  readonly df: number;
  readonly levels: number;
}

/** A statistic, and its jackknife over the independent units (clusters, or else cases), the readers, and their crossings. */
export interface Jackknife extends Record<"units" | "readers" | "crossings", () => LeftOut> {
  /** The sums over all the cases. */
  readonly total: Float64Array;
  readonly estimate: number;
}

export function jackknifeOf({design, width, ofCase, ofReading, statistic}: CaseSums): Jackknife {
  const total = grouped(ofCase, width, new Int32Array(design.cases), 1).sums;
  const rest = new Float64Array(width);
  function leaving(values: Float64Array, groupOf: Int32Array): LeftOut {
    const groups = 1 + groupOf.reduce((most, group) => Math.max(most, group), 0);
    const {sums, counts} = grouped(values, width, groupOf, groups);
    let [levels, mean, squares] = [0, 0, 0];
    for (let g = 0; g < groups; g++) {
      if (counts[g] === 0) continue;
      for (let s = 0; s < width; s++) rest[s] = total[s] - sums[g * width + s];
      const step = statistic(rest) - mean;
      mean += step / ++levels;
      squares += step * step * (1 - 1 / levels);
    }
    return {variance: squares * (1 - 1 / levels), df: Math.max(1, effectiveDf(counts)), levels};
  }
  const unitOf = design.clusterOf ?? Int32Array.from({length: design.cases}, (_, k) => k);
  return {
    total,
    estimate: statistic(total),
    units: () => leaving(ofCase, unitOf),
    readers: () => leaving(ofReading, design.reader),
    crossings: () => leaving(ofReading, crossings(design, unitOf))
  };
}

/**
 * The interval for new cases and new readers, or for these readers if they are fixed. The jackknives over units and
 * over readers both hold the noise of single readings, which the one over their crossings measures, so it is taken
 * from the second. There is no interval if the statistic cannot do without some one unit or reader.
 */
export function jackknifeInterval(
  jackknife: Jackknife,
  readersAre: "random" | "fixed",
  confidence: number
): Interval | undefined {
  const units = jackknife.units();
  const parts = [{source: "case" as const, value: units.variance, df: units.df}];
  let variance = units.variance;
  let df = units.df;
  if (readersAre === "random") {
    const readers = jackknife.readers();
    const value = Math.max(0, readers.variance - jackknife.crossings().variance);
    variance += value;
    df = satterthwaiteDf([...parts, {source: "reader", value, df: readers.df}]);
  }
  if (units.levels < 3 || !(variance > 0 && variance < Infinity)) return;
  const half = studentQuantile((1 + confidence) / 2, df) * Math.sqrt(variance);
  return [jackknife.estimate - half, jackknife.estimate + half];
}
