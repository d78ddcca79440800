// A score's place along a study's scores, from 0 to 1: half by rank and half by value, so that skew hides neither end.
// Both directions run straight between the distinct scores. Ties share their mean rank.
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
