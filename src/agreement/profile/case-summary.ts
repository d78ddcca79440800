import {group} from "../../math/group.js";
import {once, oncePer} from "../../math/once.js";
import {forEachCase} from "../../study/design.js";
import {orderByReader} from "../../study/subsets.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";

/** A comparison's differences, summed up for each case that has any. */
export interface CaseSummary {
  /** What stands for each case's true score: its reference value if there is one, and otherwise its mean score. */
  readonly levelOf: Float64Array;
  readonly isByReference: boolean;
  /** How many differences each reading takes part in. */
  readonly pairs: Float64Array;
  /** The cases that have differences, and their levels. The lists below run over these cases. */
  readonly cases: readonly number[];
  readonly level: Float64Array;
  /** The same levels in rising order. */
  readonly sorted: Float64Array;
  /** The mean of the case's differences, which is 0 if they have no sign, and their mean square about it. */
  readonly mean: Float64Array;
  readonly scatter: Float64Array;
  /** About how many independent differences the case holds. */
  readonly df: Float64Array;
  /** The first modality's weight in the level of every case, by the case's number. */
  readonly firstShareOf: Float64Array;
  /** The sets of cases that are independent: the clusters, or else each case alone. */
  readonly units: readonly (readonly number[])[];
  /** For each reader, the cases whose mean difference moves if that reader is left out, and how far. */
  readerMoves(): {cases: number[]; moves: number[]}[];
}

export const caseSummaryOf = oncePer((compared: ComparedReadings): CaseSummary => {
  const {comparison, readings} = compared;
  const {design, scores} = readings;
  const {kase, reader, modality, clusterOf} = design;
  const [isSigned, isByReference] = [isBetween("modality", comparison), comparison === "reference"];
  const [totals, pairs] = [0, 0].map(() => new Float64Array(scores.length));
  const [squares, levelOf, firstShareOf, counts, means, dfs] = [0, 0, 0, 0, 0, 0].map(
    () => new Float64Array(design.cases)
  );
  forEachDifference(compared, (a, b) => {
    const difference = scores[a] - scores[b];
    totals[a] += difference;
    totals[b] += difference;
    pairs[a]++;
    pairs[b]++;
    squares[kase[a]] += difference * difference;
  });

  const cases: number[] = [];
  forEachCase(design, (from, to, k) => {
    let score = 0;
    let seconds = 0;
    let count = 0;
    let total = 0;
    for (let n = from; n < to; n++) {
      score += scores[n];
      seconds += modality[n];
      count += pairs[n] / 2;
      total += totals[n] / 2;
    }
    const hasReference = isByReference && seconds > 0;
    levelOf[k] = hasReference ? scores[to - 1] : score / (to - from);
    firstShareOf[k] = hasReference ? 0 : 1 - seconds / (to - from);
    if (count === 0) return;
    cases.push(k);
    counts[k] = count;
    means[k] = isSigned ? total / count : 0;
    dfs[k] = Math.min(count, to - from - 1);
  });

  const column = (valueOf: (k: number) => number): Float64Array => new Float64Array(cases.map(valueOf));
  const level = column((k) => levelOf[k]);
  return {
    levelOf,
    isByReference,
    pairs,
    cases,
    level,
    sorted: level.toSorted(),
    mean: column((k) => means[k]),
    scatter: column((k) => Math.max(0, squares[k] / counts[k] - means[k] ** 2)),
    df: column((k) => dfs[k]),
    firstShareOf,
    units: [...group(cases.keys(), (place) => clusterOf?.[cases[place]] ?? place).values()],
    readerMoves: once(() => {
      const byReader = Array.from({length: design.readers}, () => ({cases: [] as number[], moves: [] as number[]}));
      const order = orderByReader(design);
      for (let at = 0, place = 0, own = 0, total = 0; at < order.length; at++) {
        const n = order[at];
        // Under BRBM a difference has two readers. Any other has one, and is counted at its first reading.
        if (comparison === "BRBM" || modality[n] === 0) {
          own += pairs[n];
          total += totals[n];
        }
        const k = kase[n];
        if (at + 1 < order.length && kase[order[at + 1]] === k && reader[order[at + 1]] === reader[n]) continue;
        if (own > 0 && own < counts[k]) {
          while (cases[place] < k) place++;
          byReader[reader[n]].cases.push(place);
          byReader[reader[n]].moves.push((own * means[k] - total) / (counts[k] - own));
        }
        own = total = 0;
      }
      return byReader.filter((each) => each.cases.length > 0);
    })
  };
});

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
    let total = 0;
    let weight = 0;
    for (const k of unit) {
      total += weights[k] * values[k];
      weight += weights[k];
    }
    for (const k of unit) result[k] -= total / weight;
  }
  return result;
}
