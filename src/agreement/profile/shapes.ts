import {floats} from "../../math/arrays.js";

/** A curve, as a few functions of the score whose coefficients are to be fitted. */
export interface Shape {
  features(score: number): number[];
  /** The coefficients, with one more if a constant inside the functions was chosen from a list. */
  readonly parameters: number;
}

export const FLAT: Shape = {features: () => [], parameters: 0};
export const STRAIGHT: Shape = {features: (x) => [x], parameters: 1};

/** The constants to try inside a shape, as shares of the highest score's distance from the scale's origin. */
const OFFSETS = [0.002, 0.008, 0.03, 0.1];
const FLOORS = [0.04, 0.08, 0.15, 0.25, 0.4, 0.6];

const SPLINE_CASES = 40;

/** A natural cubic spline, which runs straight beyond its outer knots, with Harrell's four knots at quantiles. */
function splines(sorted: Float64Array): Shape[] {
  const knots = [0.05, 0.35, 0.65, 0.95].map((p) => sorted[Math.round(p * (sorted.length - 1))]);
  if (sorted.length < SPLINE_CASES || new Set(knots).size < knots.length) return [];
  const [first, , third, last] = knots;
  const cube = (x: number): number => Math.max(0, x / (last - first)) ** 3;
  const bend = (x: number, knot: number): number =>
    cube(x - knot) - (cube(x - third) * (last - knot) - cube(x - last) * (third - knot)) / (last - third);
  return [{features: (x) => [x, bend(x, knots[0]), bend(x, knots[1])], parameters: 3}];
}

/**
 * Shapes for the logarithm of a variance: a power of the score, which covers proportional and square-root spread; the
 * same above a floor, with a soft corner or a hard one; a power of the distance to each end of a bounded scale; and a
 * spline, for anything else. `sorted` are the cases' mean scores.
 */
export function spreadShapes(sorted: Float64Array, range?: readonly number[]): Shape[] {
  const origin = range?.[0] ?? Math.min(0, sorted[0]);
  const span = sorted.at(-1)! - origin;
  const above = (x: number): number => Math.max(0, x - origin) / span;
  const bounded = range
    ? OFFSETS.map((c) => ({
        features: (x: number) => [Math.log(above(x) + c), Math.log(Math.max(0, range[1] - x) / span + c)],
        parameters: 2.5
      }))
    : [];
  return [
    STRAIGHT,
    ...OFFSETS.map((c, i) => ({features: (x: number) => [Math.log(above(x) + c)], parameters: i ? 1.5 : 1})),
    ...FLOORS.map((c) => ({features: (x: number) => [Math.log(Math.hypot(above(x), c))], parameters: 2})),
    ...FLOORS.map((c) => ({features: (x: number) => [Math.log(Math.max(above(x), c))], parameters: 2})),
    ...bounded,
    ...splines(sorted)
  ];
}

/** Bent shapes for a bias: a parabola, a square root, and the spread's own shape. */
export function bentShapes(sorted: Float64Array, spread: (score: number) => number): Shape[] {
  const [origin, middle] = [Math.min(0, sorted[0]), sorted[sorted.length >> 1]];
  const bends = [(x: number) => (x - middle) ** 2, (x: number) => Math.sqrt(Math.max(0, x - origin)), spread];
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
