import {group} from "../../math/group.js";
import {sum} from "../../math/vectors.js";
import {forEachCase} from "../../study/design.js";
import {orderByReader} from "../../study/subsets.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";

/** A comparison's differences, summed up for each case that has any. The case's mean score stands for its true score. */
export interface CaseSummary {
  /** The mean score of every case of the study that has readings, by its number. */
  readonly levelOf: Float64Array;
  /** The mean scores of the cases that have differences. The lists below run over those cases. */
  readonly level: Float64Array;
  readonly sorted: Float64Array;
  /** The mean of the case's differences, which is 0 if they have no sign, and their mean square about it. */
  readonly mean: Float64Array;
  readonly scatter: Float64Array;
  /** About how many independent differences the case holds. */
  readonly df: Float64Array;
  /** The first modality's share of the case's readings. */
  readonly firstShare: Float64Array;
  /** The sets of cases that are independent: the clusters, or else each case alone. */
  readonly units: readonly (readonly number[])[];
  /** Visits how far each case's mean difference moves if one of its readers is left out. */
  forEachMove(visit: (kase: number, reader: number, move: number) => void): void;
}

export function caseSummaryOf(compared: ComparedReadings): CaseSummary {
  const {comparison, readings} = compared;
  const {design, scores} = readings;
  const {kase, reader, modality, clusterOf} = design;
  const isSigned = isBetween("modality", comparison);
  const [totals, pairs] = [0, 0].map(() => new Float64Array(scores.length));
  const squares = new Float64Array(design.cases);
  forEachDifference(compared, (a, b) => {
    const difference = scores[a] - scores[b];
    totals[a] += difference;
    totals[b] += difference;
    pairs[a]++;
    pairs[b]++;
    squares[kase[a]] += difference * difference;
  });

  const levelOf = new Float64Array(design.cases);
  const found: Record<"from" | "level" | "count" | "mean" | "scatter" | "df" | "firstShare", number>[] = [];
  const indexOf = new Int32Array(design.cases).fill(-1);
  forEachCase(design, (from, to) => {
    const level = (levelOf[kase[from]] = sum(scores.subarray(from, to)) / (to - from));
    const count = sum(pairs.subarray(from, to)) / 2;
    if (count === 0) return;
    const mean = isSigned ? sum(totals.subarray(from, to)) / 2 / count : 0;
    const scatter = Math.max(0, squares[kase[from]] / count - mean * mean);
    const firstShare = 1 - sum(modality.subarray(from, to)) / (to - from);
    indexOf[kase[from]] =
      found.push({from, level, count, mean, scatter, df: Math.min(count, to - from - 1), firstShare}) - 1;
  });

  const units = group(found.keys(), (k) => (clusterOf ? clusterOf[kase[found[k].from]] : k));
  const column = (key: keyof (typeof found)[number]): Float64Array => Float64Array.from(found, (each) => each[key]);
  // A between-reader difference has two readers; any other has one, whose first reading counts it once.
  const counts = (n: number): boolean => comparison === "BRBM" || modality[n] === 0;
  return {
    levelOf,
    level: column("level"),
    sorted: column("level").sort(),
    mean: column("mean"),
    scatter: column("scatter"),
    df: column("df"),
    firstShare: column("firstShare"),
    units: [...units.values()],
    forEachMove(visit) {
      const order = orderByReader(design);
      for (let at = 0, own = 0, total = 0; at < order.length; at++) {
        const [n, next] = [order[at], order[at + 1]];
        if (counts(n)) [own, total] = [own + pairs[n], total + totals[n]];
        if (kase[next] === kase[n] && reader[next] === reader[n]) continue;
        const k = indexOf[kase[n]];
        if (own > 0 && own < found[k].count)
          visit(k, reader[n], (own * found[k].mean - total) / (found[k].count - own));
        own = total = 0;
      }
    }
  };
}

/** Each case's mean squared difference about a bias. */
export function squaresAbout({level, mean, scatter}: CaseSummary, bias: (score: number) => number): Float64Array {
  return level.map((score, k) => scatter[k] + (mean[k] - bias(score)) ** 2);
}

/** How much a case's mean square counts. Its differences share effects, so more of them add less and less. */
export function caseWeights({df}: CaseSummary): Float64Array {
  return df.map((n) => 1 / (1 / n + 0.1));
}

/** Each case's value less the weighted mean of its cluster. Whatever moves whole clusters is then gone, so cases are independent again. */
export function withinClusters({units}: CaseSummary, values: Float64Array, weights: Float64Array): Float64Array {
  const result = values.slice();
  for (const unit of units) {
    const mean = sum(unit.map((k) => weights[k] * values[k])) / sum(unit.map((k) => weights[k]));
    for (const k of unit) result[k] -= mean;
  }
  return result;
}
