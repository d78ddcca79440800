import type {ByComponent, MixedComponent} from "../study/terms.js";
import type {VariancePart} from "./intervals/parts.js";
import type {Estimate} from "./report.js";
import type {Residuals} from "./residuals.js";

/** A model fitted to a comparison's readings, by the method of moments or by REML. */
export interface Fit {
  readonly estimable: true;
  /** What a report prints, but for the intervals. */
  readonly estimate: Estimate;
  /** None is below zero. Where the design confounds two, one holds their sum. */
  readonly components: ByComponent;
  /** The mean squares that its intervals are built from, or why it has no intervals. */
  parts(): FitParts | string;
  /** Whether the design gives Σ coefficient × component, however the components that it confounds are divided. */
  identifies(coefficientOf: (term: MixedComponent) => number): boolean;
  /** Splits any other Σ coefficient × component into mean squares. */
  partsOf(sum: ByComponent): VariancePart[];
  residuals(): Residuals[];
}

export interface FitParts {
  /** Of the variance of a difference. */
  readonly variance: readonly VariancePart[];
  /** Of the variance of the mean difference. There are none where the mean is 0 by symmetry. */
  readonly mean: readonly VariancePart[];
  /** That variance as the fit estimates it. It differs from the parts' sum only where REML holds a component at zero. */
  readonly meanVariance: number;
  /** The components put the mean's variance at or below zero, so the negative ones were taken as zero for it. */
  readonly isTruncated?: boolean;
}

export const MEAN_NOT_IDENTIFIED =
  "This design gives the variance of a difference, but not that of the mean difference, which the intervals need. " +
  "Have some readers read the same cases in both modalities.";
