import type {Combination} from "../../anova/moments.js";
import {COMPONENTS, type Comparison, type Source} from "../../study/terms.js";

/** Whether the two scores of a difference have one and the same value of a term of Equation 5, so that it cancels. */
export function isShared(source: Source, comparison: Comparison): boolean {
  const same = {reader: comparison.startsWith("WR"), case: true, modality: comparison.endsWith("WM"), error: false};
  return source.split(":").every((factor) => same[factor as keyof typeof same]);
}

/** The variance of a difference in the three-way model: twice each component that does not cancel. */
export function threeWayVariance(comparison: Comparison): Combination {
  return Object.fromEntries(COMPONENTS.filter((source) => !isShared(source, comparison)).map((source) => [source, 2]));
}
