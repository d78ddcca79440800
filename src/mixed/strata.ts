import {triangulate, weightsOnRows} from "../math/triangular.js";
import {innerProduct} from "../math/vectors.js";
import type {Likelihood} from "./likelihood.js";

/**
 * A fit, seen as an ANOVA table. In a balanced study the information matrix factors into one mean square for each term,
 * each a chi-squared on its own df and independent of the rest. Factoring it likewise in any study gives the
 * approximate stratum variances of Gilmour, Thompson and Cullis (1995). See docs/clusters.md#intervals: `rows` and `pivots` are
 * its W and p, and `fitted` and `observed` its λ and m.
 */
export interface Strata {
  readonly df: readonly number[];
  /** Each mean square as the fit expects it, scaled to hold its own term's variance once. */
  readonly fitted: readonly number[];
  /** The same as the scores show it. The two differ where a variance is held at zero. */
  readonly observed: readonly number[];
  /** The weights on the mean squares that give Σ coefficient × variance. */
  weightsFor(coefficients: readonly number[]): number[];
  /** The most that each mean square can be, as a multiple of that sum, with no variance below zero. */
  ceilingsFor(coefficients: readonly number[]): number[];
}

/** The strata at the likelihood's maximum, `at`. The terms must come in an order in which none contains a later one. */
export function strataOf(likelihood: Likelihood, at: readonly number[], onStep?: () => void): Strata {
  const squares = likelihood.squares();
  const {traces, information} = likelihood.expectedInformation(at, onStep);
  const factored = triangulate(
    information,
    at.map(() => 0)
  );
  const {rows, pivots} = factored;
  const fitted = rows.map((row) => innerProduct(row, at));
  // One step of Fisher's scoring, with no bound, leads from the fitted mean squares to the observed ones.
  const pull = weightsOnRows(
    factored,
    squares.map((square, t) => square - traces[t])
  );
  return {
    df: fitted.map((square, s) => pivots[s] * square ** 2),
    fitted,
    observed: fitted.map((square, s) => square + (pivots[s] > 0 ? pull[s] / pivots[s] : 0)),
    weightsFor: (coefficients) => weightsOnRows(factored, coefficients),
    ceilingsFor: (coefficients) =>
      rows.map((row) => Math.max(...row.map((x, t) => (x > 0 ? x / Math.max(0, coefficients[t]) : 0))))
  };
}
