/** Two ways to bound the share of new differences within a margin: by the normal distribution, and by counting. */
import {betaQuantile, normalCdf, normalQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {countBelow} from "../../math/search.js";
import type {NormalDifferences} from "../profile/profile.js";

/** An estimated share, and a one-sided confidence bound on each side of it. */
export interface BoundedShare {
  readonly share: number;
  readonly bounds: Interval;
}

/** Beyond this many standard deviations, the normal tail is lost in rounding. */
const FAR = 6;

/** The share of a normal distribution within a margin, as a normal quantile. On this scale the doubts add in quadrature. */
function probitWithin(mean: number, variance: number, [low, high]: Interval): number {
  const [below, above] = [mean - low, high - mean].map(
    (room) => room / Math.sqrt(Math.max(variance, Number.MIN_VALUE))
  );
  const nearest = Math.max(-1e6, Math.min(below, above, 1e6));
  if (Math.abs(nearest) > FAR) return nearest;
  return Math.max(-FAR, -normalQuantile(Math.min(1, normalCdf(-below) + normalCdf(-above))));
}

/**
 * That quantile, and how far down and up it could be. The mean and the variance each go to their own bound in turn,
 * and the two moves add in quadrature, as in the intervals of the limits (Zou 2013).
 */
function reachOfShare(differences: NormalDifferences, margin: Interval, confidence: number): number[] {
  const {meanDifference: mean, variance, meanVariance, varianceInterval} = differences;
  const estimate = probitWithin(mean, variance, margin);
  const [centre, error] = [(margin[0] + margin[1]) / 2, normalQuantile(confidence) * Math.sqrt(meanVariance)];
  const means = [mean - error, mean + error, Math.min(mean + error, Math.max(mean - error, centre))];
  const moves = [
    means.map((other) => probitWithin(other, variance, margin) - estimate),
    varianceInterval.map((other) => probitWithin(mean, other, margin) - estimate)
  ];
  const [down, up] = [Math.min, Math.max].map((most) => Math.hypot(...moves.map((own) => most(0, ...own))));
  return [estimate, down, up];
}

/** The variance's interval must have one-sided bounds at this confidence. */
export function normalShare(differences: NormalDifferences, margin: Interval, confidence: number): BoundedShare {
  const [estimate, down, up] = reachOfShare(differences, margin, confidence);
  return {share: normalCdf(estimate), bounds: [normalCdf(estimate - down), normalCdf(estimate + up)]};
}

/** Observed differences in rising order. Those with no sign are there twice, once with each. */
export interface CountedDifferences {
  readonly sorted: Float64Array;
  /** How many independent differences would tell as much about their tails. */
  readonly effectiveSize: number;
}

/** A difference that equals the margin is within it, even if rounding has moved it. */
export function shareWithinMargin(sorted: Float64Array, [low, high]: Interval): number {
  const rounding = 1e-9 * Math.min(high - low, Math.max(Math.abs(sorted[0]), Math.abs(sorted.at(-1)!)) || 1);
  return (countBelow(sorted, high + rounding) - countBelow(sorted, low - rounding)) / sorted.length;
}

/**
 * The observed share, with Clopper and Pearson's bounds on the effective sample size (Korn and Graubard 1998). A count
 * cannot show what other readers or clusters would do, so `doubt` holds what the model says of that. It widens the
 * bounds as much as it would widen those of a normal distribution with this share. This is ours: see docs/profile.md#verdict.
 */
export function countedShare(
  {sorted, effectiveSize: n}: CountedDifferences,
  doubt: NormalDifferences,
  margin: Interval,
  confidence: number
): BoundedShare {
  const share = shareWithinMargin(sorted, margin);
  const exact = [
    share > 0 ? betaQuantile(1 - confidence, n * share, n * (1 - share) + 1) : 0,
    share < 1 ? betaQuantile(confidence, n * share + 1, n * (1 - share)) : 1
  ];
  const estimate = normalQuantile(Math.min(1 - 0.5 / n, Math.max(0.5 / n, share)));
  const [, ...reaches] = reachOfShare(matched(doubt, estimate, margin), margin, confidence);
  const bounds = exact.map((bound, side) =>
    bound % 1 === 0
      ? bound
      : normalCdf(estimate + (side ? 1 : -1) * Math.hypot(normalQuantile(bound) - estimate, reaches[side]))
  );
  return {share, bounds: bounds as Interval};
}

/** The same distribution, with its spread stretched until the margin holds about the share with this quantile. */
function matched(differences: NormalDifferences, probit: number, margin: Interval): NormalDifferences {
  const {meanDifference, variance, meanVariance, varianceInterval} = differences;
  const own = probitWithin(meanDifference, variance, margin);
  if (own <= 0 || probit <= 0) return differences;
  // A margin's half-width in standard deviations is the two-sided quantile of the share that it holds.
  const halfWidth = (quantile: number): number =>
    quantile > FAR ? quantile : -normalQuantile(normalCdf(-quantile) / 2);
  const factor = (halfWidth(own) / halfWidth(probit)) ** 2;
  return {
    meanDifference,
    variance: factor * variance,
    meanVariance: factor * meanVariance,
    varianceInterval: [factor * varianceInterval[0], factor * varianceInterval[1]]
  };
}

/** The worst score is sought at both ends of the scale and in two ways, which gives about this many chances of a false alarm. */
const CHANCES = 4;

/** A share with its upper bound raised to allow for that search, by Bonferroni's rule. A lower bound must hold at every score, and needs no such allowance. */
export function allowingForSearch<S extends BoundedShare>(found: S, confidence: number): S {
  const [low, high] = found.bounds;
  if (high === 1 || confidence <= 0.5) return found;
  const [estimate, bound] = [found.share, high].map((share) => Math.max(-FAR, normalQuantile(share)));
  const stretch = normalQuantile(1 - (1 - confidence) / CHANCES) / normalQuantile(confidence);
  return {...found, bounds: [low, normalCdf(estimate + stretch * (bound - estimate))]};
}
