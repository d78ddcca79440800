import {truncatedComponents, weightsFor} from "../anova/moments.js";
import type {ByComponent} from "../study/terms.js";
import {estimateFrom, solve, type Observations} from "./estimate.js";
import type {Unestimable} from "./estimator.js";
import type {Basis} from "./intervals/basis.js";
import type {Levels} from "./intervals/intervals.js";
import {splitter, type VariancePart} from "./intervals/parts.js";
import {plainBasisOf} from "./intervals/precision.js";
import {answerPrecision, readerDoubtOf} from "./intervals/unequal-readers.js";
import type {Estimate} from "./report.js";
import type {Residuals} from "./residuals.js";

/** What an answer needs of its model, whichever method fitted it. */
export interface Fitted {
  readonly estimable: true;
  readonly estimate: Estimate;
  /** None below zero. Where the design confounds two, one holds their sum. */
  readonly components: ByComponent;
  /** What its intervals are built from, or why it has none. */
  basis(): Basis | string;
  /** The variance of the mean difference, where it is not the basis's. */
  readonly meanVariance?: number;
  /** Splits Σ coefficient × component into mean squares. */
  partsOf(sum: ByComponent): VariancePart[];
}

export function fitTypeII(observations: Observations, level: number): Fitted | Unestimable {
  const solution = solve(observations, "II");
  if (!solution.estimable) return solution;
  const estimate = estimateFrom(observations, solution, level);
  if (!estimate.estimable) return estimate;
  const {estimator, sums} = solution;
  const split = splitter(observations.setup, estimator.equations);
  return {
    estimable: true,
    estimate,
    components: truncatedComponents(estimator.equations, sums),
    basis: () => plainBasisOf(observations, solution),
    partsOf: (sum) => split(weightsFor(estimator.equations, sum) ?? sums.map(() => 0), sums)
  };
}

/** A fit's estimate with an answer's intervals. `residuals` are those of the readings that it was fitted to. */
export function withPrecision(fitted: Fitted, residuals: readonly Residuals[], levels: Levels): Estimate {
  const {estimate, meanVariance} = fitted;
  const basis = fitted.basis();
  if (typeof basis === "string") return {...estimate, noIntervalReason: basis};
  const estimates = {variance: estimate.variance, meanVariance: meanVariance ?? basis.meanVariance};
  return {...estimate, ...answerPrecision(basis, estimates, readerDoubtOf(residuals), levels)};
}
