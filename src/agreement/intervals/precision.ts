import {THREE_WAY} from "../../anova/tables.js";
import type {Observations, Solution} from "../estimate.js";
import type {Precision} from "../report.js";
import {basisMaker, type Basis} from "./basis.js";
import {limitStandardError, modifiedLargeSample, type Levels} from "./intervals.js";
import {allowingFor, standardErrorOf} from "./parts.js";
import {excessScatter} from "./scatter.js";

const TYPE_III =
  "Type III is biased and depends on the reference levels, so an interval around it would not hold the true value " +
  "as often as it claims. Use the interval of another method.";

const NO_VARIATION = "The estimated variance is zero, so there is no scatter from which to judge its precision.";

const MEAN_NOT_IDENTIFIED =
  "This design gives the variance of a difference, but not that of the mean difference, which the intervals need. " +
  "Have some readers read the same cases in both modalities.";

/** The basis of one method's intervals if all readers scatter alike, or why it has none. */
export function plainBasisOf(observations: Observations, {estimator, sums, variance}: Solution): Basis | string {
  if (estimator.table === THREE_WAY.III) return TYPE_III;
  if (variance <= 0) return NO_VARIATION;
  return basisMaker(observations.setup, estimator)?.(sums, observations.meanDifference) ?? MEAN_NOT_IDENTIFIED;
}

/** The same, allowing for readers who are found not to. */
export function basisOf(observations: Observations, solution: Solution): Basis | string {
  const basis = plainBasisOf(observations, solution);
  if (typeof basis === "string") return basis;
  const excess = excessScatter(observations);
  return excess > 0 ? {...basis, varianceParts: allowingFor(excess, basis.varianceParts)} : basis;
}

/** The standard errors and confidence intervals of one method's mean difference, variance and limits. */
export function precisionOf(
  observations: Observations,
  solution: Solution,
  levels: Levels
): Precision | {noIntervalReason: string} {
  const basis = basisOf(observations, solution);
  return typeof basis === "string" ? {noIntervalReason: basis} : precisionFrom(basis, levels);
}

export function precisionFrom(basis: Basis, levels: Levels): Precision {
  const {meanDifferenceInterval, varianceInterval, limitIntervals} = modifiedLargeSample(basis, levels);
  return {
    meanDifferenceVariance: basis.meanVariance,
    meanDifferenceInterval,
    varianceStandardError: standardErrorOf(basis.varianceParts),
    varianceInterval,
    limitStandardError: limitStandardError(basis, levels.level),
    limitIntervals
  };
}
