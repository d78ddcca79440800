import {Matrix, solve} from "ml-matrix";
import {designMatrix, type DesignColumn} from "../../../anova/design-matrix.js";
import {modelOf} from "../../../anova/model.js";
import {sumOfSquares} from "../../../math/vectors.js";
import type {Design} from "../../../study/design.js";
import {groupOfEach} from "../counts.js";

export interface NormalEquation {
  readonly kind: "reader" | "case" | "constraint";
  /** The reader or the case; for a constraint, its number. */
  readonly level: number;
  /** One for each unknown. */
  readonly coefficients: readonly number[];
  readonly total: number;
}

export interface NormalEquations {
  /** μ, then the effect of each reader and each case that has a reading. */
  readonly unknowns: readonly DesignColumn[];
  readonly equations: readonly NormalEquation[];
  readonly solution: readonly number[];
  readonly rss: number;
}

/**
 * Equation 3, written out and solved as it stands; null without readings. The paper prints one constraint, but the
 * solution is unique only with G + 1: the reader effects sum to zero in each group, and the case effects overall.
 */
export function normalEquations(design: Design, y: Float64Array): NormalEquations | null {
  if (y.length === 0) return null;
  const {Z, columns: unknowns} = designMatrix(design, modelOf(["reader", "case"]));
  const Zt = Z.transpose();
  const [ZtZ, Zty] = [Zt.mmul(Z), Zt.mmul(Matrix.columnVector(y))];
  const fitting = unknowns.flatMap(({term, levels}, c): NormalEquation[] =>
    term === "reader" || term === "case"
      ? [{kind: term, level: levels[term]!, coefficients: ZtZ.getRow(c), total: Zty.get(c, 0)}]
      : []
  );

  const groups = groupOfEach(design);
  const groupOf = (reader: number): number => groups[design.reader.indexOf(reader)];
  const sumsToZero = [
    ...Array.from(
      new Set(groups),
      (group) => (u: DesignColumn) => u.term === "reader" && groupOf(u.levels.reader!) === group
    ),
    (u: DesignColumn) => u.term === "case"
  ];
  const constraints = sumsToZero.map((isIn, level): NormalEquation => ({
    kind: "constraint",
    level,
    coefficients: unknowns.map((u) => +isIn(u)),
    total: 0
  }));

  // There are more equations than unknowns, but they are consistent, so least squares satisfies every one.
  const equations = [...fitting, ...constraints];
  const beta = solve(
    new Matrix(equations.map(({coefficients}) => coefficients)),
    Matrix.columnVector(equations.map(({total}) => total))
  );
  const fitted = Z.mmul(beta);
  const rss = sumOfSquares(y.map((value, n) => value - fitted.get(n, 0)));
  return {unknowns, equations, solution: beta.getColumn(0), rss};
}
