import {evaluate, expectedSums, sumsOfSquares, type Combination, type Equation} from "../anova/moments.js";
import {fitReml} from "../mixed/fit.js";
import {Likelihood} from "../mixed/likelihood.js";
import {treeOf} from "../mixed/tree.js";
import {lengthened} from "../study/long.js";
import {COMPONENTS, type Component} from "../study/terms.js";
import {VARIANCE} from "./comparisons.js";
import type {Observations, Solution} from "./estimate.js";
import {estimatorOf, type Unestimable} from "./estimator.js";
import {NO_ERROR_VARIATION} from "./reasons.js";

/** Below this share of the total, the residual is lost in the rounding of the likelihood. */
const LEAST_RESIDUAL = 1e-12;

/** REML for the paper's model: one list of terms for the mixed engine. It needs of the design what the method of moments does. */
export function solveReml({setup, response, rss}: Observations): Solution | Unestimable {
  const estimator = estimatorOf(setup, "I-modality");
  if (!estimator.estimable) return estimator;
  const {equations} = estimator;
  const observed = sumsOfSquares(equations, rss);
  const last = equations.findLastIndex(({df}) => df > 0);
  if (observed[last] <= LEAST_RESIDUAL * rss(equations[0].contrast.without)) {
    return {estimable: false, reason: NO_ERROR_VARIATION};
  }

  const start = startOf(equations, observed, last);
  const tree = treeOf(lengthened({design: setup.regressions.design, scores: response}));
  const terms = COMPONENTS.filter((source) => source in start);
  const fit = fitReml(new Likelihood(tree, terms), {start: terms.map((term) => start[term]!)});
  const variance = evaluate(VARIANCE[setup.comparison], fit.components);
  const sums = expectedSums(equations, fit.components);
  return {estimable: true, estimator, sums, variance, reml: fit};
}

/**
 * The terms to fit, started from the method of moments with no component below zero. A term whose row has no df is
 * left out, and its variance goes to the term that it is confounded with.
 */
function startOf(equations: readonly Equation[], sums: readonly number[], last: number): Combination {
  const known: Partial<Record<Component, number>> = {error: sums[last] / equations[last].df};
  for (let r = last - 1; r >= 0; r--) {
    const {source, df, coefficients} = equations[r];
    if (source === "modality" || df === 0) continue;
    known[source] = Math.max(0, (sums[r] - evaluate(coefficients, known)) / coefficients[source]);
  }
  return known;
}
