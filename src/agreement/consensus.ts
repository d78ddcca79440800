import {centred, sum, sumOfSquares} from "../math/vectors.js";
import type {Readings} from "../study/design.js";
import {limitsOf} from "./limits.js";
import type {Consensus} from "./report.js";

/** Each case's mean score in the two modalities, for the cases that were read in both. */
export function caseMeans({design: {cases, start}, scores}: Readings): {first: number[]; second: number[]} {
  const first: number[] = [];
  const second: number[] = [];
  function mean(b: number): number {
    let total = 0;
    for (let n = start[b]; n < start[b + 1]; n++) total += scores[n];
    return total / (start[b + 1] - start[b]);
  }
  for (let b = 0; b < 2 * cases; b += 2) {
    if (start[b] === start[b + 1] || start[b + 1] === start[b + 2]) continue;
    first.push(mean(b));
    second.push(mean(b + 1));
  }
  return {first, second};
}

/** Bland and Altman's limits for the differences of case means. Averaging hides the readers, so they are too narrow. */
export function consensusOf(readings: Readings, modalities: string[], level: number): Consensus {
  const {first, second} = caseMeans(readings);
  const cases = first.length;
  if (cases < 2) {
    const reason = "Fewer than two cases were read in both modalities. Have the same cases read under each.";
    return {modalities, cases, estimable: false, reason, meanDifference: null, variance: null, limits: null};
  }
  const differences = new Float64Array(first.map((mean, k) => mean - second[k]));
  const meanDifference = sum(differences) / cases;
  const variance = sumOfSquares(centred(differences)) / (cases - 1);
  return {
    modalities,
    cases,
    estimable: true,
    meanDifference,
    variance,
    limits: limitsOf(meanDifference, variance, level)
  };
}
