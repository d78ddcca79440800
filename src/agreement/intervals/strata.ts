import type {Strata} from "../../mixed/strata.js";
import type {MixedComponent} from "../../study/terms.js";
import type {Basis} from "./basis.js";
import {totalOf, type VariancePart} from "./parts.js";

/** An observed mean square can fall to zero or below only where the study is unbalanced. It keeps this share of the fitted one. */
const LEAST_SHARE = 0.01;

/** Splits Σ coefficient × variance into a part for each stratum: docs/clusters.md#intervals. */
export function partsFromStrata(
  strata: Strata,
  terms: readonly MixedComponent[],
  coefficients: readonly number[],
  squares: "fitted" | "observed" = "observed"
): VariancePart[] {
  const ceilings = strata.ceilingsFor(coefficients);
  return strata.weightsFor(coefficients).flatMap((weight, s) => {
    const value = weight * Math.max(strata[squares][s], LEAST_SHARE * strata.fitted[s]);
    return value === 0
      ? []
      : {source: terms[s], value, df: Math.max(1, strata.df[s]), ceiling: Math.abs(weight) * ceilings[s]};
  });
}

/**
 * A variance that REML holds at zero makes its mean square look larger than it was, and intervals from that cover too
 * often. So the parts are the observed mean squares, as in the method of moments, unless they sum to less than zero.
 */
export function basisFromStrata(
  strata: Strata,
  terms: readonly MixedComponent[],
  coefficients: readonly number[],
  loadings: readonly number[],
  meanDifference: number
): Basis {
  const [varianceParts, meanParts] = [coefficients, loadings].map((sum) => {
    const observed = partsFromStrata(strata, terms, sum);
    return totalOf(observed) > 0 ? observed : partsFromStrata(strata, terms, sum, "fitted");
  });
  const [variance, meanVariance] = [varianceParts, meanParts].map(totalOf);
  return {meanDifference, variance, varianceParts, meanVariance, meanParts, truncated: false};
}
