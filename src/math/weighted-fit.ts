import {floats} from "./arrays.js";
import {invert, times} from "./symmetric.js";
import {triangulate} from "./triangular.js";
import {dot, weightedDot} from "./vectors.js";

function less(x: Float64Array, amount: number): Float64Array {
  const result = floats(x.length);
  for (let k = 0; k < x.length; k++) result[k] = x[k] - amount;
  return result;
}

function addMultiple(total: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < total.length; k++) total[k] += factor * x[k];
}

/** Weighted least squares on an intercept and a few columns, ready for any response. */
export class WeightedFit {
  /** The intercept's first. The others are centred, so the first coefficient is the weighted mean. */
  private readonly columns: Float64Array[];
  private readonly centres: number[];
  private readonly information: Float64Array;
  private readonly inverse: Float64Array;
  /** No column depends on the others, and a residual df is left. */
  readonly isFull: boolean;

  constructor(
    features: readonly Float64Array[],
    private readonly weights: Float64Array
  ) {
    const ones = floats(weights.length).fill(1);
    this.centres = features.map((feature) => dot(feature, weights) / dot(ones, weights));
    this.columns = [ones, ...features.map((feature, f) => less(feature, this.centres[f]))];
    const products = this.columns.map((column) => this.columns.map((other) => weightedDot(weights, column, other)));
    const negligible = [ones, ...features].map((column) => 1e-12 * weightedDot(weights, column, column));
    this.isFull = weights.length > products.length && triangulate(products, negligible).pivots.every((p) => p > 0);
    this.information = new Float64Array(products.flat());
    invert((this.inverse = this.information.slice()), products.length);
  }

  get size(): number {
    return this.columns.length;
  }

  coefficientsOf(response: Float64Array): Float64Array {
    const totals = Float64Array.from(this.columns, (column) => weightedDot(this.weights, column, response));
    return times(this.inverse, totals, floats(this.size));
  }

  fitted(coefficients: Float64Array): Float64Array {
    const values = floats(this.weights.length);
    this.columns.forEach((column, c) => addMultiple(values, coefficients[c], column));
    return values;
  }

  /** What to multiply the coefficients by, for the fitted value at these features. */
  rowAt(features: readonly number[]): Float64Array {
    return Float64Array.of(1, ...features.map((x, f) => x - this.centres[f]));
  }

  valueAt(coefficients: Float64Array, features: readonly number[]): number {
    let value = coefficients[0];
    for (let f = 0; f < features.length; f++) value += coefficients[f + 1] * (features[f] - this.centres[f]);
    return value;
  }

  /** How the coefficients move when the responses of some points move. */
  moveFor(points: readonly number[], moves: readonly number[]): Float64Array {
    const {columns, weights, size} = this;
    const totals = floats(size);
    for (let c = 0; c < size; c++) {
      const column = columns[c];
      for (let p = 0; p < points.length; p++) totals[c] += moves[p] * weights[points[p]] * column[points[p]];
    }
    return times(this.inverse, totals, floats(size));
  }

  /** The variance of a combination of the coefficients, if the points are independent and the weights right. */
  plainVariance(residuals: Float64Array, row: Float64Array): number {
    const scale = weightedDot(this.weights, residuals, residuals) / (residuals.length - this.size);
    return scale * dot(row, times(this.inverse, row, floats(this.size)));
  }

  /** How the coefficients move when each group of points is left out. The sum of their squares is the jackknife's variance. */
  jackknife(residuals: Float64Array, groups: readonly (readonly number[])[]): Float64Array[] {
    const {columns, weights, size} = this;
    const scale = Math.sqrt(1 - 1 / groups.length);
    return groups.map((group) => {
      const [rest, totals] = [floats(size * size), floats(size)];
      rest.set(this.information);
      for (const k of group) {
        for (let a = 0; a < size; a++) {
          const x = weights[k] * columns[a][k];
          totals[a] += scale * x * residuals[k];
          for (let b = 0; b <= a; b++) rest[a * size + b] -= (1 - 1e-6) * x * columns[b][k];
        }
      }
      return times(Number.isFinite(invert(rest, size)) ? rest : this.inverse, totals, floats(size));
    });
  }
}

/** The variance of a combination of coefficients, from their moves. */
export function varianceOver(moves: readonly Float64Array[], row: Float64Array): number {
  return moves.reduce((total, move) => total + dot(move, row) ** 2, 0);
}
