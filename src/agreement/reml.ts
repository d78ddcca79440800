import {evaluate, expectedSums, sumsOfSquares, type Equation} from "../anova/moments.js";
import {fitReml, type Parameter} from "../mixed/fit.js";
import type {Component} from "../study/terms.js";
import {VARIANCE} from "./comparisons.js";
import type {Observations, Solution} from "./estimate.js";
import {estimatorOf, type Unestimable} from "./estimator.js";
import {NO_ERROR_VARIATION} from "./reasons.js";

/** Below this share of the total, the residual is lost in the rounding of the likelihood. */
const LEAST_RESIDUAL = 1e-12;

/** REML for one comparison. It needs of the design what the method of moments does. */
export function solveReml({setup, response, rss}: Observations): Solution | Unestimable {
  const estimator = estimatorOf(setup, "I-modality");
  if (!estimator.estimable) return estimator;
  const {equations} = estimator;
  const observed = sumsOfSquares(equations, rss);
  const last = equations.findLastIndex(({df}) => df > 0);
  if (observed[last] <= LEAST_RESIDUAL * rss(equations[0].contrast.without)) {
    return {estimable: false, reason: NO_ERROR_VARIATION};
  }

  const fit = fitReml({design: setup.regressions.design, scores: response}, parametersOf(equations, observed, last));
  const variance = evaluate(VARIANCE[setup.comparison], fit.components);
  const sums = expectedSums(equations, fit.components);
  return {estimable: true, estimator, sums, variance, reml: fit};
}

/**
 * The terms to fit, started from the method of moments with no component below zero. A term whose row has no df is
 * left out, and its variance goes to the term that it is confounded with.
 */
function parametersOf(equations: readonly Equation[], sums: readonly number[], last: number): Parameter[] {
  const error = sums[last] / equations[last].df;
  const known: Partial<Record<Component, number>> = {error};
  const parameters: Parameter[] = [];
  for (let r = last - 1; r >= 0; r--) {
    const {source, df, coefficients} = equations[r];
    if (source === "modality" || df === 0) continue;
    const guess = Math.max(0, (sums[r] - evaluate(coefficients, known)) / coefficients[source]);
    known[source] = guess;
    parameters.unshift({source, ratio: guess / error, scale: df / coefficients[source]});
  }
  return parameters;
}
