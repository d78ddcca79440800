import {VARIANCE} from "../../../agreement/comparisons.js";
import type {ComparedDesign, Estimator} from "../../../agreement/estimator.js";
import {equationsOf, evaluate} from "../../../anova/moments.js";
import type {Components} from "../../../simulation/score-models.js";

/** On a given design, E[V̂] / V − 1 = fixed + perSquaredShift × shift². */
export interface ExactBias {
  fixed: number;
  perSquaredShift: number;
}

/**
 * The relative bias of a BRBM estimator, with no simulation: the estimate is a weighted sum of sums of squares, so
 * its mean is the same sum of their complete expectations. Only the scores' covariances enter, not their shape.
 */
export function exactBias(
  {regressions}: ComparedDesign,
  {table, weights}: Estimator,
  components: Components
): ExactBias {
  const truth = evaluate(VARIANCE.BRBM, components);
  const bias = {fixed: -1, perSquaredShift: 0};
  equationsOf(regressions, table, "complete").forEach(({coefficients}, r) => {
    bias.fixed += (weights[r] * evaluate(coefficients, components)) / truth;
    bias.perSquaredShift += (weights[r] * coefficients.modality) / truth;
  });
  return bias;
}

export function biasAt({fixed, perSquaredShift}: ExactBias, shift: number): number {
  return fixed + perSquaredShift * shift ** 2;
}
