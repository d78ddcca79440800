import {Matrix} from "ml-matrix";
import {formatCount} from "../format/numbers.js";
import {dot, sumOfSquares} from "../math/vectors.js";
import type {Design} from "../study/design.js";
import {InputError} from "../study/error.js";
import {TERMS, TWO_WAY_TERMS} from "../study/terms.js";
import {designMatrix, termMatrix, type CodingOptions, type DesignMatrix} from "./design-matrix.js";
import type {Model} from "./model.js";
import {expectationOf, regressionsOf, type Regressions} from "./regressions.js";

/** The dense route's time grows as N³; up to here all of Table 5 takes a few seconds. */
export const DENSE_LIMIT = 500;

export interface DenseOptions extends CodingOptions {
  /** Raises the limit, for a caller that is ready to wait. */
  maxReadings?: number;
}

/** One model as the paper computes it (Equations 7–10). */
export interface Decomposition extends DesignMatrix {
  /** The columns of Z that do not depend on earlier ones. */
  readonly independent: readonly number[];
  readonly rank: number;
  /** An orthonormal basis of Z's columns, N × rank. */
  readonly Q1: Matrix;
  /** H = Q₁Q₁'. */
  readonly hat: Matrix;
}

function refuseLarge({reader}: Design, {maxReadings = DENSE_LIMIT}: DenseOptions): void {
  if (reader.length <= maxReadings) return;
  throw new InputError(
    `The dense route builds N × N matrices and takes at most ${formatCount(maxReadings)} readings; ` +
      `this study has ${formatCount(reader.length)}. The fast route gives the same numbers.`
  );
}

/**
 * Z = QR by Gram–Schmidt, passing over each column that depends on earlier ones. Z is rank-deficient, and
 * ml-matrix's own QR does not pivot: it gives such a column an arbitrary direction, which would enter H.
 */
function orthonormalBasis(Z: Matrix): {basis: Float64Array[]; independent: number[]} {
  const basis: Float64Array[] = [];
  const independent: number[] = [];
  for (let c = 0; c < Z.columns; c++) {
    const v = Float64Array.from(Z.getColumn(c));
    const negligible = 1e-14 * sumOfSquares(v);
    // The second pass removes what rounding left of the first.
    for (let pass = 0; pass < 2 && sumOfSquares(v) > negligible; pass++) {
      for (const q of basis) {
        const along = dot(q, v);
        if (along !== 0) for (let n = 0; n < v.length; n++) v[n] -= along * q[n];
      }
    }
    const length = Math.sqrt(sumOfSquares(v));
    if (length * length <= negligible) continue;
    basis.push(v.map((x) => x / length));
    independent.push(c);
  }
  return {basis, independent};
}

/** The design matrix, its decomposition and the hat matrix. Refuses more than DENSE_LIMIT readings. */
export function decompose(design: Design, model: Model, options: DenseOptions = {}): Decomposition {
  refuseLarge(design, options);
  const {Z, columns} = designMatrix(design, model, options);
  const {basis, independent} = orthonormalBasis(Z);
  const Q1t = new Matrix(basis);
  const Q1 = Q1t.transpose();
  return {Z, columns, independent, rank: basis.length, Q1, hat: Q1.mmul(Q1t)};
}

/**
 * The regressions of a one- or two-modality design by the paper's literal route, for teaching and for checking the
 * fast one. Its residuals are the ordinary ones, in the order of the readings. The coding, `treatment` unless
 * given, matters only to Type III's models.
 */
export function dense(design: Design, options: DenseOptions = {}): Regressions {
  refuseLarge(design, options);
  const N = design.reader.length;
  const terms = design.modalities === 2 ? TERMS : TWO_WAY_TERMS;
  const covariances = terms.map((term) => {
    const {Z} = termMatrix(design, term);
    // The fixed shift is one number, so it needs one modality's column alone.
    const loading = term === "modality" && N > 0 ? Z.getColumnVector(0) : Z;
    return [term, loading.mmul(loading.transpose())] as const;
  });
  return regressionsOf(design, (model) => {
    if (N === 0) return {expectation: expectationOf(0), residuals: (y) => y};
    const {hat, rank} = decompose(design, model, {coding: "treatment", ...options});
    const residualMaker = Matrix.eye(N).sub(hat);
    // Equation S4. Both matrices are symmetric, so the trace of their product is the sum of their entries' products.
    const traces = covariances.map(([term, ZZt]) => [term, Matrix.mul(residualMaker, ZZt).sum()]);
    return {
      expectation: expectationOf(N - rank, Object.fromEntries(traces)),
      residuals: (y) => Float64Array.from(residualMaker.mmul(Matrix.columnVector(y)).getColumn(0))
    };
  });
}
