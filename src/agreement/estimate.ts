import {
  combine,
  componentsOf,
  estimateOf,
  expectedRss,
  modelsOf,
  sumsOfSquares,
  type Equation
} from "../anova/moments.js";
import type {Regressions, Rss} from "../anova/regressions.js";
import type {AnovaTable, MomentMethod} from "../anova/tables.js";
import type {RemlFit} from "../mixed/fit.js";
import {COMPONENTS, componentsFor, MIXED_SOURCES, without, type Component} from "../study/terms.js";
import {estimatorOf, type Estimator, type Unestimable} from "./estimator.js";
import {limitsOf} from "./limits.js";
import type {PaperModelMethod} from "./methods.js";
import {negativeVariance} from "./reasons.js";
import {solveReml} from "./reml.js";
import type {AnovaRow, Confounded, Estimate, ModelRow, Refusal} from "./report.js";
import type {Setup} from "./setup.js";

/** A comparison with its scores. All methods share it, and with it the RSS of their common models. */
export interface Observations {
  readonly setup: Setup;
  readonly response: Float64Array;
  readonly rss: Rss;
  readonly meanDifference: number;
}

export function observationsOf(setup: Setup, scores: Float64Array): Observations {
  const response = setup.response(scores);
  const meanDifference = setup.pairs > 0 ? setup.meanDifference(response) : 0;
  const rss = isConstant(response, scores) ? () => 0 : setup.regressions.fit(response);
  return {setup, response, rss, meanDifference};
}

/** Whether the response varies by no more than the rounding of the scores, as 0.3 − 0.2 and 0.2 − 0.1 do. */
function isConstant(response: Float64Array, scores: Float64Array): boolean {
  let largest = 0;
  for (let n = 0; n < scores.length; n++) largest = Math.max(largest, Math.abs(scores[n]));
  const rounding = 4 * Number.EPSILON * largest;
  return response.every((y) => Math.abs(y - response[0]) <= rounding);
}

export function refusal(reason: string): Refusal {
  return {estimable: false, reason, meanDifference: null, variance: null, limits: null, anova: [], models: []};
}

/** One method applied to one sample. */
export interface Solution {
  readonly estimable: true;
  /** Under REML, the method of moments that gave the start and shows what the design identifies. */
  readonly estimator: Estimator;
  /** Its sums of squares: as observed, or under REML as the fitted components expect them. */
  readonly sums: readonly number[];
  /** A method of moments may put this below zero. */
  readonly variance: number;
  readonly reml?: RemlFit;
}

export function solve(observations: Observations, method: PaperModelMethod): Solution | Unestimable {
  if (method === "REML") return solveReml(observations);
  const estimator = estimatorOf(observations.setup, method);
  if (!estimator.estimable) return estimator;
  const sums = sumsOfSquares(estimator.equations, observations.rss);
  return {estimable: true, estimator, sums, variance: combine(estimator.weights, sums)};
}

/** The ANOVA table, components, variance and limits by one method of moments. */
export function estimateByMoments(observations: Observations, method: MomentMethod, level: number): Estimate | Refusal {
  return estimateFrom(observations, solve(observations, method), level);
}

export function estimateFrom(
  observations: Observations,
  solution: Solution | Unestimable,
  level: number
): Estimate | Refusal {
  if (!solution.estimable) return refusal(solution.reason);
  const {setup, rss, meanDifference} = observations;
  const {estimator, sums, variance, reml} = solution;
  if (variance < 0) return refusal(negativeVariance(variance));

  const {equations, table} = estimator;
  const components = componentsOf(equations, sums);
  const anova = equations.map(({source, df}, r): AnovaRow => {
    if (!reml) return {source, df, ss: sums[r], component: components[r]};
    return {
      source,
      df: null,
      ss: null,
      component: components[r] === null ? null : reml.components[source as Component]!
    };
  });
  anova.sort((a, b) => MIXED_SOURCES.indexOf(a.source) - MIXED_SOURCES.indexOf(b.source));
  const estimate: Estimate = {
    estimable: true,
    pairs: setup.pairs,
    meanDifference,
    variance,
    limits: limitsOf(meanDifference, variance, level),
    anova,
    models: reml ? [] : modelRows(setup.regressions, table, rss)
  };
  if (estimator.unpaired) estimate.confounded = confoundedIn(equations, sums);
  if (setup.comparison === "WRWM") estimate.errorOnlyVariance = anova.at(-1)!.component!;
  if (reml) {
    const {criterion, converged, iterations} = reml;
    estimate.reml = {criterion, converged, iterations, atZero: COMPONENTS.filter((c) => reml.components[c] === 0)};
  }
  return estimate;
}

function modelRows(regressions: Regressions, table: AnovaTable, rss: Rss): ModelRow[] {
  const components = componentsFor(regressions.design.modalities);
  return modelsOf(table).map((model) => {
    const coefficients = expectedRss(regressions, model);
    const expectation: ModelRow["expectation"] = {};
    for (const source of components) expectation[source] = coefficients[source];
    return {terms: [...model.terms], df: coefficients.error, rss: rss(model), expectation};
  });
}

/** With no paired reading, a component may merge with its interaction with modality; the error is reader:case's. */
const TWINS = without("modality", COMPONENTS)
  .filter((source) => source !== "error")
  .map((source) => [source, COMPONENTS.find((other) => other === `${source}:modality`) ?? "error"] as const);

/** The pairs of components of which the design identifies only the sum. */
export function confoundedIn(equations: readonly Equation[], sums: readonly number[]): Confounded[] {
  return TWINS.flatMap(([a, b]) => {
    const component = estimateOf(equations, sums, {[a]: 1, [b]: 1});
    return component === null || estimateOf(equations, sums, {[a]: 1}) !== null ? [] : [{sources: [a, b], component}];
  });
}
