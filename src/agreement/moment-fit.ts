import {
  combine,
  componentsOf,
  estimateOf,
  expectedRss,
  expectedSums,
  modelsOf,
  sumsOfSquares,
  truncatedComponents,
  weightsFor,
  type Equation
} from "../anova/moments.js";
import {THREE_WAY, type AnovaTable, type MomentMethod} from "../anova/tables.js";
import {once} from "../math/once.js";
import {COMPONENTS, componentsFor, MIXED_SOURCES, without} from "../study/terms.js";
import type {Anova} from "./anova.js";
import {estimatorOf, type Estimator} from "./estimator.js";
import {MEAN_NOT_IDENTIFIED, type Fit, type FitParts} from "./fit.js";
import {splitter} from "./intervals/parts.js";
import {limitsOf} from "./limits.js";
import {negativeVariance, refusal, unestimable, type Unestimable} from "./reasons.js";
import type {AnovaRow, Confounded, Estimate, ModelRow, Refusal} from "./report.js";

const TYPE_III =
  "Type III is biased and depends on the reference levels, so an interval around it would not hold the true value " +
  "as often as it claims. Use the interval of another method.";

const NO_VARIATION = "The estimated variance is zero, so there is no scatter from which to judge its precision.";

/** The ANOVA table, components, variance and limits by one method of moments. */
export function fitByMoments(anova: Anova, method: MomentMethod, level: number): Fit | Unestimable {
  const estimator = estimatorOf(anova, method);
  if (!estimator.estimable) return estimator;
  const {comparison, rss, pairs, meanDifference} = anova;
  const {equations, table, weights} = estimator;
  const sums = sumsOfSquares(equations, rss);
  const variance = combine(weights, sums);
  if (variance < 0) return unestimable(negativeVariance(variance));

  const components = componentsOf(equations, sums);
  const rows = equations.map(({source, df}, r): AnovaRow => ({source, df, ss: sums[r], component: components[r]}));
  const estimate: Estimate = {
    estimable: true,
    pairs,
    meanDifference,
    variance,
    limits: limitsOf(meanDifference, variance, level),
    anova: rows.sort((a, b) => MIXED_SOURCES.indexOf(a.source) - MIXED_SOURCES.indexOf(b.source)),
    models: modelRows(anova, table)
  };
  if (estimator.unpaired) estimate.confounded = confoundedIn(equations, sums);
  if (comparison === "WRWM") estimate.errorOnlyVariance = rows.at(-1)!.component!;
  const split = once(() => splitter(anova, equations));
  return {
    estimable: true,
    estimate,
    components: truncatedComponents(equations, sums),
    parts: once(() =>
      table === THREE_WAY.III ? TYPE_III : variance > 0 ? partsFrom(anova, estimator, sums) : NO_VARIATION
    ),
    identifies: (coefficientOf) =>
      weightsFor(equations, Object.fromEntries(COMPONENTS.map((term) => [term, coefficientOf(term)]))) !== null,
    partsOf: (sum) => split()(weightsFor(equations, sum) ?? sums.map(() => 0), sums),
    residuals: anova.residuals
  };
}

/** The same, as a report prints it. */
export function estimateByMoments(anova: Anova, method: MomentMethod, level: number): Estimate | Refusal {
  const fit = fitByMoments(anova, method, level);
  return fit.estimable ? fit.estimate : refusal(fit.reason);
}

/** The mean is a weighted sum w'X, so its variance is Σ σ²ₜ ‖Zₜ'w‖²: see docs/precision.md#mean. */
export function partsFrom(anova: Anova, {equations, weights}: Estimator, sums: readonly number[]): FitParts | string {
  const meanWeights = weightsFor(equations, anova.meanVariance());
  if (!meanWeights) return MEAN_NOT_IDENTIFIED;
  const split = splitter(anova, equations);
  const isTruncated = meanWeights.some((weight) => weight !== 0) && combine(meanWeights, sums) <= 0;
  const meanSums = isTruncated ? expectedSums(equations, truncatedComponents(equations, sums)) : sums;
  const meanVariance = combine(meanWeights, meanSums);
  return {variance: split(weights, sums), mean: split(meanWeights, meanSums), meanVariance, isTruncated};
}

function modelRows({regressions, rss}: Anova, table: AnovaTable): ModelRow[] {
  const components = componentsFor(regressions.design.modalities);
  return modelsOf(table).map((model) => {
    const coefficients = expectedRss(regressions, model);
    const expectation: ModelRow["expectation"] = {};
    for (const source of components) expectation[source] = coefficients[source];
    return {terms: [...model.terms], df: coefficients.error, rss: rss(model), expectation};
  });
}

/** With no paired reading, each of reader, case and reader:case may be confounded with its interaction with modality. */
const CONFOUNDABLE = without("modality", COMPONENTS)
  .filter((source) => source !== "error")
  .map((source) => [source, COMPONENTS.find((other) => other === `${source}:modality`) ?? "error"] as const);

/** The pairs of components of which the design identifies only the sum. */
function confoundedIn(equations: readonly Equation[], sums: readonly number[]): Confounded[] {
  return CONFOUNDABLE.flatMap(([a, b]) => {
    const component = estimateOf(equations, sums, {[a]: 1, [b]: 1});
    return component === null || estimateOf(equations, sums, {[a]: 1}) !== null ? [] : [{sources: [a, b], component}];
  });
}
