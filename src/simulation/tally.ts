import type {Component} from "../study/terms.js";
import {simulatedMean, simulatedSd, simulatedShare, type Simulated} from "./monte-carlo.js";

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
  /** How many trials could not be estimated, by cause. */
  refused: Map<string, number>;
}

export function emptyTally(): Tally {
  return {trials: 0, ratios: [], covered: [], negative: {}, unpaired: 0, refused: new Map()};
}

export function addRefusals({refused}: Tally, reason: string, trials: number): void {
  refused.set(reason, (refused.get(reason) ?? 0) + trials);
}

/** One tally from those of consecutive runs of trials. */
export function joinTallies(parts: readonly Tally[]): Tally {
  const whole = emptyTally();
  for (const {trials, ratios, covered, negative, unpaired, refused} of parts) {
    whole.trials += trials;
    whole.unpaired += unpaired;
    for (const [reason, count] of refused) addRefusals(whole, reason, count);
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
  /** The causes of `notEstimable`, the commonest first. */
  reasons: {reason: string; trials: number}[];
}

export function performanceOf({trials, ratios, covered, negative, unpaired, refused}: Tally): Performance {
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
    reasons: Array.from(refused, ([reason, trials]) => ({reason, trials})).sort((a, b) => b.trials - a.trials)
  };
}

export type Measure = "relativeBias" | "cv" | "coverage";

/** One of the simulated figures of a performance, with its error. */
export function simulatedFigure(performance: Performance, name: Measure): Simulated | null {
  const value = performance[name];
  return value === null ? null : {value, error: performance[`${name}Error`]!};
}

/** The share of the estimated trials, out of `trials` run, in which a component is negative. */
export function negativeFigure(performance: Performance, source: Component, trials: number): Simulated | null {
  const share = performance.negativeShare[source];
  const estimated = trials - performance.notEstimable;
  return share === undefined ? null : simulatedShare(share * estimated, estimated);
}
