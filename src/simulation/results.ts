import {formatCount, formatList, plural} from "../format.js";
import {COMPONENTS, type Component} from "../names.js";
import type {SimulationResult} from "./trials.js";

export function byComparison(results: readonly SimulationResult[]): SimulationResult[][] {
  const comparisons = new Set(results.map(({comparison}) => comparison));
  return [...comparisons].map((name) => results.filter(({comparison}) => comparison === name));
}

/** The components that any of the results has estimated. */
export function componentsSeen(results: readonly SimulationResult[]): Component[] {
  return COMPONENTS.filter((source) => results.some(({negativeShare}) => source in negativeShare));
}

/** Sentences on the trials of one comparison that gave no estimate or no limits. Methods that fared alike share one. */
export function shortfalls(results: readonly SimulationResult[]): string[] {
  const methodsOf = new Map<string, string[]>();
  for (const {method, notEstimable, estimableUnpaired, noLimits, reason} of results) {
    const sentences = [
      noLimits && `${plural(noLimits, "trial")} gave a negative variance: it counts in bias and CV, but has no limits.`,
      notEstimable && `${plural(notEstimable, "trial")} could not be estimated.`,
      estimableUnpaired && `The order of terms for unpaired studies would recover ${formatCount(estimableUnpaired)}.`,
      notEstimable && (notEstimable === 1 ? reason : `Why, for the first: ${reason}`)
    ];
    const note = sentences.filter(Boolean).join(" ");
    if (note) methodsOf.set(note, [...(methodsOf.get(note) ?? []), method]);
  }
  return [...methodsOf].map(([note, methods]) => `${formatList(methods)}: ${note}`);
}
