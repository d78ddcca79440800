import {countDifferences, forEachDifference, type ComparedReadings} from "../agreement/compared.js";
import {caseSummaryOf} from "../agreement/profile/case-summary.js";
import {byOccasion} from "../agreement/profile/linked.js";
import {sampling} from "../math/sample.js";

/** The points of a Bland–Altman plot. */
export interface Scatter {
  difference: Float64Array;
  mean: Float64Array;
}

/** Collects all of `pairs` points as they are offered, or an evenly spaced sample of `most`. */
export function sampler(pairs: number, most: number): {scatter: Scatter; add(difference: number, mean: number): void} {
  const size = Math.min(pairs, most);
  const scatter = {difference: new Float64Array(size), mean: new Float64Array(size)};
  const isSampled = sampling(pairs, size);
  let n = 0;
  return {
    scatter,
    add(difference, mean) {
      if (!isSampled()) return;
      scatter.difference[n] = difference;
      scatter.mean[n++] = mean;
    }
  };
}

/** A comparison's differences, each with its case's mean score or reference value: all of them, or an even sample of `most`. */
export function scatterOf(all: ComparedReadings, most: number = Infinity): Scatter {
  const compared = byOccasion(all);
  const {
    scores,
    design: {kase}
  } = compared.readings;
  const {levelOf} = caseSummaryOf(compared);
  const {scatter, add} = sampler(countDifferences(compared), most);
  forEachDifference(compared, (a, b) => add(scores[a] - scores[b], levelOf[kase[a]]));
  return scatter;
}
