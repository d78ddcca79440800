import type {Component} from "../names.js";
import {simulatedMean, simulatedSd, type Simulated} from "./monte-carlo.js";

/** What one estimator gave over some trials. */
export interface Tally {
  trials: number;
  /** The estimate over the true variance, for each trial that could be estimated. A negative one stays in. */
  ratios: number[];
  /** The share of new differences within the limits, for each trial that has limits. */
  covered: number[];
  /** How many trials gave each component below zero. */
  negative: Partial<Record<Component, number>>;
  /** How many trials had no paired reading, and could be estimated only with reader:case entered last. */
  unpaired: number;
  /** Why the first trial that could not be estimated could not. */
  reason?: string;
}

export function emptyTally(): Tally {
  return {trials: 0, ratios: [], covered: [], negative: {}, unpaired: 0};
}

/** One tally from those of consecutive runs of trials. */
export function joinTallies(parts: readonly Tally[]): Tally {
  const whole = emptyTally();
  for (const {trials, ratios, covered, negative, unpaired, reason} of parts) {
    whole.trials += trials;
    whole.unpaired += unpaired;
    whole.reason ??= reason;
    for (const ratio of ratios) whole.ratios.push(ratio);
    for (const share of covered) whole.covered.push(share);
    for (const [source, count] of Object.entries(negative) as [Component, number][]) {
      whole.negative[source] = (whole.negative[source] ?? 0) + count;
    }
  }
  return whole;
}

/** Equations 16 and 17, with their Monte Carlo errors. Null when fewer than two trials could be estimated. */
export function biasAndCv(ratios: readonly number[]): {bias: Simulated | null; cv: Simulated | null} {
  const mean = simulatedMean(ratios);
  return {bias: mean && {value: mean.value - 1, error: mean.error}, cv: simulatedSd(ratios)};
}

/** An estimator's performance. Each `…Error` is a Monte Carlo standard error; a figure needs two trials, or is null. */
export interface Performance {
  relativeBias: number | null;
  relativeBiasError: number | null;
  cv: number | null;
  cvError: number | null;
  estimableShare: number;
  /** How many trials could not be estimated. They take no part in any other figure. */
  notEstimable: number;
  /** How many of those `analyze` would estimate, by its order of terms for studies with no paired reading. */
  estimableUnpaired: number;
  /** How many trials gave a negative variance. They count in bias and CV, but not in coverage. */
  noLimits: number;
  coverage: number | null;
  coverageError: number | null;
  /** For each component, the share of the estimated trials in which it is negative. */
  negativeShare: Partial<Record<Component, number>>;
  reason?: string;
}

export function performanceOf({trials, ratios, covered, negative, unpaired, reason}: Tally): Performance {
  const {bias, cv} = biasAndCv(ratios);
  const coverage = simulatedMean(covered);
  return {
    relativeBias: bias?.value ?? null,
    relativeBiasError: bias?.error ?? null,
    cv: cv?.value ?? null,
    cvError: cv?.error ?? null,
    estimableShare: ratios.length / trials,
    notEstimable: trials - ratios.length,
    estimableUnpaired: unpaired,
    noLimits: ratios.length - covered.length,
    coverage: coverage?.value ?? null,
    coverageError: coverage?.error ?? null,
    negativeShare: Object.fromEntries(Object.entries(negative).map(([source, n]) => [source, n / ratios.length])),
    ...(reason !== undefined && {reason})
  };
}

/** One of the simulated figures of a performance, with its error. */
export function figureOf(performance: Performance, name: "relativeBias" | "cv" | "coverage"): Simulated | null {
  const value = performance[name];
  return value === null ? null : {value, error: performance[`${name}Error`]!};
}
