import type {Combination} from "../anova/moments.js";
import {minimise} from "../math/newton.js";
import type {Readings} from "../study/design.js";
import type {Component} from "../study/terms.js";
import {remlCriterion} from "./criterion.js";

/** A component other than the error, which is profiled out. */
export interface Parameter {
  readonly source: Component;
  /** A first guess at its ratio to the error variance. */
  readonly ratio: number;
  /** About the least ratio that the design can detect: one over the readings that share an effect. */
  readonly scale: number;
}

export interface RemlFit {
  /** The parameters' components and the error's. */
  components: Combination;
  criterion: number;
  converged: boolean;
  iterations: number;
}

/** A component is put at zero if that costs the criterion less than this. */
const NO_WORSE = 1e-7;

/**
 * Restricted maximum likelihood for the two-way or three-way model. A ratio is scale × sinh²θ, so that it cannot be
 * negative, zero is a smooth point, and large ratios move on a log scale.
 */
export function fitReml(readings: Readings, parameters: readonly Parameter[], maxIterations: number = 100): RemlFit {
  const evaluate = remlCriterion(readings);
  function ratiosAt(theta: readonly number[], times: number = 1): Combination {
    const ratios: Partial<Record<Component, number>> = {};
    parameters.forEach(({source, scale}, p) => (ratios[source] = times * scale * Math.sinh(theta[p]) ** 2));
    return ratios;
  }
  const criterionAt = (theta: readonly number[]): number => evaluate(ratiosAt(theta)).criterion;

  // The gradient vanishes at θ = 0, so the search starts clear of it.
  const start = parameters.map(({ratio, scale}) => Math.asinh(Math.sqrt(Math.max(ratio / scale, 0.25))));
  const {at, value, converged, iterations} = minimise(criterionAt, start, maxIterations);
  for (let p = 0; p < at.length; p++) if (criterionAt(at.with(p, 0)) < value + NO_WORSE) at[p] = 0;
  const {criterion, errorVariance} = evaluate(ratiosAt(at));
  return {components: {...ratiosAt(at, errorVariance), error: errorVariance}, criterion, converged, iterations};
}
