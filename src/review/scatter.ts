import {countDifferences, forEachDifference, type ComparedReadings} from "../agreement/compared.js";
import {caseSummaryOf} from "../agreement/profile/case-summary.js";
import {byMoment} from "../agreement/profile/linked.js";

/** The points of a Bland–Altman plot. */
export interface Scatter {
  difference: Float64Array;
  mean: Float64Array;
}

/** Collects all of `pairs` points as they are offered, or an evenly spaced sample of `most`. */
export function sampler(pairs: number, most: number): {scatter: Scatter; add(difference: number, mean: number): void} {
  const size = Math.min(pairs, most);
  const scatter = {difference: new Float64Array(size), mean: new Float64Array(size)};
  // One pair from each of `size` equal stretches, at a place that follows the golden ratio: no rhythm of the design matches it.
  const place = (n: number) => (size === pairs ? n : Math.floor(((n + ((n * 0.6180339887) % 1)) * pairs) / size));
  let [seen, n, next] = [0, 0, 0];
  return {
    scatter,
    add(difference, mean) {
      if (seen++ < next || n === size) return;
      scatter.difference[n] = difference;
      scatter.mean[n] = mean;
      next = place(++n);
    }
  };
}

/** A comparison's differences, each with its case's mean score or reference value: all of them, or an even sample of `most`. */
export function scatterOf(all: ComparedReadings, most: number = Infinity): Scatter {
  const compared = byMoment(all);
  const {
    scores,
    design: {kase}
  } = compared.readings;
  const {levelOf} = caseSummaryOf(compared);
  const {scatter, add} = sampler(countDifferences(compared), most);
  forEachDifference(compared, (a, b) => add(scores[a] - scores[b], levelOf[kase[a]]));
  return scatter;
}
