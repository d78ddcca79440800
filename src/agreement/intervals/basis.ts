import {combine, expectedSums, truncatedComponents, weightsFor} from "../../anova/moments.js";
import type {Estimator} from "../estimator.js";
import type {Setup} from "../setup.js";
import {splitter, type VariancePart} from "./parts.js";

/** What intervals are built from: the estimates, and the parts of the two variances. */
export interface Basis {
  readonly meanDifference: number;
  readonly variance: number;
  readonly varianceParts: readonly VariancePart[];
  /** The variance of the mean difference. It has no parts where the mean is 0 by symmetry. */
  readonly meanVariance: number;
  readonly meanParts: readonly VariancePart[];
  /** The components put the mean's variance at or below zero, so the negative ones were taken as zero for it. */
  readonly truncated: boolean;
}

/**
 * For an estimator on a design, the function from a study's sums of squares and mean difference to its basis.
 * The mean is a weighted sum w'X, so its variance is Σ σ²ₜ ‖Zₜ'w‖²: see docs/precision.md#mean.
 * Null if the design does not identify the variance of the mean difference.
 */
export function basisMaker(
  setup: Setup,
  {equations, weights}: Estimator
): ((sums: readonly number[], meanDifference: number) => Basis) | null {
  const meanWeights = weightsFor(equations, setup.meanVariance());
  if (!meanWeights) return null;
  const split = splitter(setup, equations);
  const meanVaries = meanWeights.some((weight) => weight !== 0);
  return (sums, meanDifference) => {
    const truncated = meanVaries && combine(meanWeights, sums) <= 0;
    const meanSums = truncated ? expectedSums(equations, truncatedComponents(equations, sums)) : sums;
    return {
      meanDifference,
      variance: combine(weights, sums),
      varianceParts: split(weights, sums),
      meanVariance: combine(meanWeights, meanSums),
      meanParts: split(meanWeights, meanSums),
      truncated
    };
  };
}
