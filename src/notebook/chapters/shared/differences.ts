import {forEachDifference} from "../../../agreement/compared.js";
import type {Comparison} from "../../../agreement/comparisons.js";
import type {Interval} from "../../../math/interval.js";
import type {Readings} from "../../../study/design.js";

/** The mean and the difference of each pair of scores of a comparison: the points of its Bland–Altman plot. */
export function pairsOf(comparison: Comparison, {design, scores}: Readings): {mean: number[]; difference: number[]} {
  const mean: number[] = [];
  const difference: number[] = [];
  forEachDifference({comparison, readings: {design}}, (a, b) => {
    mean.push((scores[a] + scores[b]) / 2);
    difference.push(scores[a] - scores[b]);
  });
  return {mean, difference};
}

export const isInside = (x: number, [low, high]: Interval): boolean => low <= x && x <= high;

/** The share of differences that lie within the limits. */
export function shareWithin(differences: readonly number[], limits: Interval): number {
  return differences.filter((difference) => isInside(difference, limits)).length / differences.length;
}
