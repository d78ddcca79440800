import {forEachDifference, type ComparedReadings} from "../compared.js";
import type {PointsApart} from "../report.js";

/** How finely some scores were recorded. */
export interface Steps {
  /** Every score is a whole number of these from the lowest. Undefined if the scores lie on no such grid. */
  readonly step?: number;
  /** How many points the grid has, from the lowest score to the highest. */
  readonly points: number;
  /** So few that no normal distribution describes the differences. */
  readonly isCoarse: boolean;
}

/** With more distinct scores than this, the steps are too fine to matter. */
const MOST_DISTINCT = 300;

/** A scale of up to 5 points is coarse. One of up to 11 is coarse if a typical difference is under 2 of them. */
const COARSE = {always: 5, points: 11, typical: 2};

/** `typical` is the root mean square of the differences. */
export function stepsOf(scores: Float64Array, typical: number): Steps {
  const fine = {points: Infinity, isCoarse: false};
  const distinct = new Set<number>();
  for (let n = 0; n < scores.length; n++) if (distinct.add(scores[n]).size > MOST_DISTINCT) return fine;
  const sorted = Float64Array.from(distinct).sort();
  const step = Math.min(...sorted.subarray(1).map((score, i) => score - sorted[i]));
  const places = sorted.map((score) => (score - sorted[0]) / step);
  // A few scores fit some grid by chance, so the grid counts only if scores recur.
  if (sorted.length < 2 || scores.length < 2 * sorted.length || places.some((x) => Math.abs(x - Math.round(x)) > 1e-6))
    return fine;
  const points = Math.round(places.at(-1)!) + 1;
  const isCoarse = points <= COARSE.always || (points <= COARSE.points && typical < COARSE.typical * step);
  return {step: Number(step.toPrecision(10)), points, isCoarse};
}

/** How often two scores of a case lie 0, 1, 2 or more steps apart: up to 2, or to the most that occurs. */
export function pointsApartIn(compared: ComparedReadings, {step, points}: Steps): PointsApart[] {
  const {scores} = compared.readings;
  const counts = new Array<number>(points).fill(0);
  forEachDifference(compared, (a, b) => counts[Math.round(Math.abs(scores[a] - scores[b]) / step!)]++);
  const total = counts.reduce((a, b) => a + b);
  return counts.slice(0, Math.max(3, counts.findLastIndex(Boolean) + 1)).map((pairs, apart) => ({
    points: apart,
    difference: Number((apart * step!).toPrecision(10)),
    pairs,
    share: pairs / total
  }));
}
