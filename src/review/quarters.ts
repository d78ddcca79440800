import {countDifferences, forEachDifference, type ComparedReadings} from "../agreement/compared.js";
import {isSymmetric} from "../agreement/comparison-id.js";
import type {Interval} from "../math/interval.js";
import {centred, sum, sumOfSquares} from "../math/vectors.js";
import {sampler} from "./scatter.js";

const QUARTERS = 4;

export interface Quarter {
  /** The lowest and the highest mean score in it. */
  scores: Interval;
  pairs: number;
  meanDifference: number;
  standardDeviation: number;
  /** Null where there are no limits. */
  inside: number | null;
}

function shareInside(differences: Float64Array, [low, high]: Interval): number {
  // Limits of no width still hold differences that match them to rounding.
  const slack = 1e-12 * Math.max(Math.abs(low), Math.abs(high));
  return (
    differences.reduce((inside, d) => inside + Number(d >= low - slack && d <= high + slack), 0) / differences.length
  );
}

/**
 * The differences that the paper's methods use, or an even sample of `most`, in quarters by the mean of their two
 * scores. Equal means stay together, so there may be fewer than four.
 */
export function quartersOf(
  compared: Pick<ComparedReadings, "comparison" | "readings">,
  limits: Interval | null,
  most: number
): Quarter[] {
  const {scores} = compared.readings;
  const {scatter, add} = sampler(countDifferences(compared), most);
  forEachDifference(compared, (a, b) => add(scores[a] - scores[b], (scores[a] + scores[b]) / 2));
  const {difference, mean} = scatter;
  const [sorted, symmetric] = [mean.toSorted(), isSymmetric(compared)];
  const quarters: Quarter[] = [];
  for (let quarter = 1, from = 0; from < sorted.length; quarter++) {
    let to = Math.ceil((quarter * sorted.length) / QUARTERS);
    if (to <= from) continue;
    while (to < sorted.length && sorted[to] === sorted[to - 1]) to++;
    const ends: Interval = [sorted[from], sorted[to - 1]];
    const within = difference.filter((_, n) => mean[n] >= ends[0] && mean[n] <= ends[1]);
    quarters.push({
      scores: ends,
      pairs: within.length,
      meanDifference: symmetric ? 0 : sum(within) / within.length,
      standardDeviation: Math.sqrt(sumOfSquares(symmetric ? within : centred(within)) / within.length),
      inside: limits && shareInside(within, limits)
    });
    from = to;
  }
  return quarters;
}
