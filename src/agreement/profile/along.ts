// A score's place along a study's scores, from 0 to 1: half by rank and half by value, so that skew hides neither end.
// Both directions run straight between the distinct scores. Ties share their mean rank.
import type {Interval} from "../../math/interval.js";
import {countBelow} from "../../math/search.js";

function placesOf(sorted: Float64Array): [scores: number[], places: number[]] {
  const [low, high, last] = [sorted[0], sorted.at(-1)!, sorted.length - 1];
  const [scores, places] = [[low], [0]];
  for (let first = 0, k = 1; k <= last; k++) {
    if (sorted[k] === sorted[first]) continue;
    if (first > 0) {
      scores.push(sorted[first]);
      places.push(((first + k - 1) / 2 / last + (sorted[first] - low) / (high - low)) / 2);
    }
    first = k;
  }
  return [
    [...scores, high],
    [...places, 1]
  ];
}

function line(from: readonly number[], to: readonly number[]): (x: number) => number {
  return (x) => {
    if (x <= from[0] || x >= from.at(-1)!) return to.at(x <= from[0] ? 0 : -1)!;
    const high = countBelow(from, x);
    const low = high - 1;
    return to[low] + ((to[high] - to[low]) * (x - from[low])) / (from[high] - from[low]);
  };
}

/** From a score to its place. */
export function alongOf(sorted: Float64Array): (score: number) => number {
  return line(...placesOf(sorted));
}

/** The scores at `steps + 1` evenly spaced places, from the lowest to the highest. */
export function scoresAlong(sorted: Float64Array, steps: number): number[] {
  const [scores, places] = placesOf(sorted);
  const scoreAt = line(places, scores);
  return Array.from({length: steps + 1}, (_, step) => scoreAt(step / steps));
}

/** A study covers a stretch of scores if this many cases lie in it, and it is no longer than this share of their span. */
const COVERING = {cases: 3, share: 1 / 5};

/** In a small study neighbouring cases lie further apart, so a stretch may also be this many average gaps long. */
const USUAL_GAPS = 5;

/** The ranges of scores that a study covers. Cases of one subject count once. */
export function coveredRanges(level: Float64Array, subjects: readonly number[]): Interval[] {
  const order = [...level.keys()].sort((a, b) => level[a] - level[b]);
  const span = level[order.at(-1)!] - level[order[0]];
  const longest = span * Math.max(COVERING.share, USUAL_GAPS / Math.max(1, new Set(subjects).size - 1));
  const [ranges, inStretch] = [[] as Interval[], new Map<number, number>()];
  function count(k: number, change: number): void {
    const cases = (inStretch.get(subjects[k]) ?? 0) + change;
    if (cases > 0) inStretch.set(subjects[k], cases);
    else inStretch.delete(subjects[k]);
  }
  for (let first = 0, end = 0; first < order.length; count(order[first++], -1)) {
    const low = level[order[first]];
    while (end < order.length && level[order[end]] - low <= longest) count(order[end++], 1);
    if (inStretch.size < COVERING.cases) continue;
    const [last, high] = [ranges.at(-1), level[order[end - 1]]];
    if (last && low <= last[1]) last[1] = high;
    else ranges.push([low, high]);
  }
  return ranges;
}

export function isCovered(score: number, ranges: readonly Interval[]): boolean {
  return ranges.some(([low, high]) => low <= score && score <= high);
}
