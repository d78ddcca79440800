import type {Answer, ProfilePoint} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";

/** Where the rows of a table of limits by score lie along the profile. */
const PLACES = [0.05, 0.25, 0.5, 0.75, 0.95];

/** The number with the fewest digits between `low` and `high`, and of those the nearest to `x`. */
function roundestNear(x: number, [low, high]: Interval): number {
  if (!(high > low && x >= low && x <= high)) return x;
  for (let power = Math.ceil(Math.log10(high - low)); ; power--) {
    for (const step of [10 ** power, 10 ** power / 2]) {
      const round = Number((Math.round(x / step) * step).toPrecision(12));
      if (round >= low && round <= high) return round;
    }
  }
}

/** The profile at a score between two of its points. It has the verdict of both, or else "not-shown". */
function between(a: ProfilePoint, b: ProfilePoint, score: number): ProfilePoint {
  const mix = (x: number, y: number): number => x + ((y - x) * (score - a.score)) / (b.score - a.score);
  const mixEnds = (x: Interval, y: Interval): Interval => [mix(x[0], y[0]), mix(x[1], y[1])];
  const [fromA, fromB] = [a.limitIntervals, b.limitIntervals];
  return {
    score,
    meanDifference: mix(a.meanDifference, b.meanDifference),
    variance: mix(a.variance, b.variance),
    limits: mixEnds(a.limits, b.limits),
    limitIntervals: fromA && fromB && [mixEnds(fromA[0], fromB[0]), mixEnds(fromA[1], fromB[1])],
    verdict: a.verdict === b.verdict ? a.verdict : "not-shown"
  };
}

/** An answer's limits at the scores that were asked for, or else at about five round scores that the study covers. */
export function limitsByScore({profile = [], covered}: Answer, at?: readonly number[]): ProfilePoint[] {
  if (at) return profile.filter(({score}) => at.includes(score));
  const points = profile.filter(({extrapolated}) => !extrapolated);
  if (points.length <= PLACES.length) return points;
  const scoreAt = (place: number): number =>
    points[Math.round(Math.max(0, Math.min(1, place)) * (points.length - 1))].score;
  const scores = PLACES.map((place) => {
    // A round score must not fall into a gap between the ranges that the study covers.
    const [low, high] = covered?.find((range) => scoreAt(place) <= range[1]) ?? [-Infinity, Infinity];
    return roundestNear(scoreAt(place), [Math.max(low, scoreAt(place - 0.05)), Math.min(high, scoreAt(place + 0.05))]);
  });
  return [...new Set(scores)].map((score) => {
    const next = points.findIndex((point) => point.score >= score);
    return points[next].score === score ? points[next] : between(points[next - 1], points[next], score);
  });
}
