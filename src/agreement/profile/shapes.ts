import {floats} from "../../math/arrays.js";

/** A curve, as a few functions of the score whose coefficients are to be fitted. */
export interface Shape {
  features(score: number): number[];
  /** What the shape is charged for: its coefficients, and more if it is an unusual one with a constant chosen from a list. */
  readonly parameters: number;
}

export const FLAT: Shape = {features: () => [], parameters: 0};
export const STRAIGHT: Shape = {features: (x) => [x], parameters: 1};

/** The constants to try inside a shape, as shares of the scores' span. */
const OFFSETS = [0.002, 0.01, 0.04, 0.15, 0.5];
const SOFT_FLOORS = [0.05, 0.15, 0.35];
const HARD_FLOORS = [0.1, 0.2, 0.3, 0.5];
const BOUNDED_OFFSETS = [0.002, 0.02, 0.1];

const SPLINE_CASES = 40;

/** A natural cubic spline, which runs straight beyond its outer knots, with Harrell's four knots at quantiles. */
function splines(sorted: Float64Array): Shape[] {
  const [outer, inner] = [0.05, 0.35].map((p) => Math.round(p * (sorted.length - 1)));
  const knots = [outer, inner, -1 - inner, -1 - outer].map((place) => sorted.at(place)!);
  if (sorted.length < SPLINE_CASES || new Set(knots).size < knots.length) return [];
  const [first, second, third, last] = knots;
  function cube(x: number): number {
    const part = Math.max(0, x / (last - first));
    return part * part * part;
  }
  const bend = (x: number, knot: number): number =>
    cube(x - knot) - (cube(x - third) * (last - knot) - cube(x - last) * (third - knot)) / (last - third);
  return [{features: (x) => [x, bend(x, first), bend(x, second)], parameters: 3}];
}

/**
 * A score's distance from each end of the scale, as a share of the scale's length. The ends are those of `range`, or
 * else those of the cases. Zero plays no part, so a scale may be shifted or reversed and keep its profile.
 */
function distancesIn(sorted: Float64Array, range?: readonly number[]): ((score: number) => number)[] {
  const [low, high] = range ?? [sorted[0], sorted.at(-1)!];
  const [up, down] = [sorted.at(-1)! - low, high - sorted[0]];
  return [(x) => Math.max(0, x - low) / up, (x) => Math.max(0, high - x) / down];
}

/**
 * Shapes for the logarithm of a variance. The `powers` are those of the distance from the end at which the spread is
 * least, and cover proportional and square-root spread. The `others` are such a power above a floor,
 * with a soft corner or a hard one; a power of the distance to each end; and a spline, for anything else.
 */
export function spreadShapes(
  sorted: Float64Array,
  isRising: boolean,
  range?: readonly number[]
): Record<"powers" | "others", Shape[]> {
  const [fromLow, fromHigh] = distancesIn(sorted, range);
  const distance = isRising ? fromLow : fromHigh;
  const power = (of: (distance: number) => number, parameters: number): Shape => ({
    features: (x) => [Math.log(of(distance(x)))],
    parameters
  });
  return {
    powers: OFFSETS.map((c) => power((d) => d + c, 1)),
    others: [
      ...SOFT_FLOORS.map((c) => power((d) => Math.sqrt(d * d + c * c), 2)),
      ...HARD_FLOORS.map((c) => power((d) => Math.max(d, c), 2)),
      ...BOUNDED_OFFSETS.map((c) => ({
        features: (x: number) => [Math.log(fromLow(x) + c), Math.log(fromHigh(x) + c)],
        parameters: 2.5
      })),
      ...splines(sorted)
    ]
  };
}

/** Bent shapes for a bias: a parabola, the square root of the distance from either end, and the spread's own shape. */
export function bentShapes(sorted: Float64Array, spread: (score: number) => number): Shape[] {
  const middle = sorted[sorted.length >> 1];
  const roots = distancesIn(sorted).map((distance) => (x: number) => Math.sqrt(distance(x)));
  const bends = [(x: number) => (x - middle) ** 2, ...roots, spread];
  return bends.map((bend) => ({features: (x) => [x, bend(x)], parameters: 2}));
}

export function columnsOf({features}: Shape, scores: Float64Array): Float64Array[] {
  const columns = features(scores[0]).map(() => floats(scores.length));
  for (let k = 0; k < scores.length; k++) {
    const row = features(scores[k]);
    for (let f = 0; f < row.length; f++) columns[f][k] = row[f];
  }
  return columns;
}
