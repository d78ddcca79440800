import {truncatedComponents, type Equation} from "../../anova/moments.js";
import type {Regressions} from "../../anova/regressions.js";
import type {Strata} from "../../mixed/strata.js";
import type {Design} from "../../study/design.js";
import {caseCounts, readerCounts} from "../../study/margins.js";
import {contains, type MixedComponent, type MixedSource, type Source} from "../../study/terms.js";

/** One term of an estimated variance. It is taken to vary as a multiple of a chi-squared, apart from the others. */
export interface VariancePart {
  readonly source: MixedSource;
  /** It is negative where the estimate subtracts a mean square. */
  readonly value: number;
  readonly df: number;
  /** Where it is known, a bound on its expected size divided by the whole variance. It may exceed 1. */
  readonly ceiling?: number;
}

/**
 * The df that a between-groups sum of squares is worth when the groups' own variance dominates it: (tr A)² / tr A².
 * Equal counts give one less than the number of groups; a few busy groups give little more than their number.
 * This is Box's (1954) approximation to a quadratic form, with A = diag(n) − nn'/N.
 */
export function effectiveDf(counts: Int32Array): number {
  let N = 0;
  let squares = 0;
  let cubes = 0;
  for (let i = 0; i < counts.length; i++) {
    N += counts[i];
    squares += counts[i] * counts[i];
    cubes += counts[i] * counts[i] * counts[i];
  }
  const traceOfSquare = squares - (2 * cubes) / N + (squares / N) ** 2;
  return traceOfSquare > 0 ? (N - squares / N) ** 2 / traceOfSquare : 0;
}

interface Designs {
  readonly regressions: Regressions;
  readonly paired?: Design;
}

function countsBehind(source: Source, {regressions: {design}, paired}: Designs): Int32Array | undefined {
  if (source === "reader") return readerCounts(design);
  if (source === "case") return caseCounts(design);
  return source === "reader:modality" ? paired && readerCounts(paired) : undefined;
}

/**
 * For a table on a design, the function that splits Σ weight × SS into parts. The parts sum to it. The corrections for
 * missing readings are ours: see docs/precision.md#variance.
 */
export function splitter(
  anova: Designs,
  equations: readonly Equation[]
): (weights: readonly number[], sums: readonly number[]) => VariancePart[] {
  const worth = equations.map(({source, df}) => {
    const counts = countsBehind(source, anova);
    return Math.max(1, Math.min(df, (counts && effectiveDf(counts)) || df));
  });

  return (weights, sums) => {
    const values = weights.map((weight, r) => weight * sums[r]);
    const components = truncatedComponents(equations, sums);
    // With readings missing, an early row also holds some variance of later terms. The reader:case row may have a
    // thousand df, yet its share of reader:modality rests on a few readers. So that share moves to the later term's part.
    equations.forEach(({source, df}, own) => {
      if (source === "modality" || source === "error" || df === 0) return;
      for (let r = 0; r < own; r++) {
        const earlier = equations[r];
        if (earlier.df <= df || earlier.source === "error" || contains(source, earlier.source)) continue;
        const share = weights[r] * earlier.coefficients[source] * components[source]!;
        // If the later row has the opposite sign, the share would cancel against it and hide the doubt in both.
        if (share * weights[own] < 0) continue;
        values[r] -= share;
        values[own] += share;
      }
    });
    return equations
      .map(({source}, r) => ({source, value: values[r], df: worth[r]}))
      .filter(({value}, r) => value !== 0 && equations[r].df > 0);
  };
}

/** An observed mean square can fall to zero or below only where the study is unbalanced. It keeps this share of the fitted one. */
const LEAST_SHARE = 0.01;

/**
 * Splits Σ coefficient × variance into a part for each stratum of a REML fit: docs/clusters.md#intervals. A variance
 * that REML holds at zero makes its fitted mean square larger than the observed one, and intervals from that cover too often.
 */
export function partsFromStrata(
  strata: Strata,
  terms: readonly MixedComponent[],
  coefficients: readonly number[],
  squares: "fitted" | "observed"
): VariancePart[] {
  const ceilings = strata.ceilingsFor(coefficients);
  return strata.weightsFor(coefficients).flatMap((weight, s) => {
    const value = weight * Math.max(strata[squares][s], LEAST_SHARE * strata.fitted[s]);
    return value === 0
      ? []
      : {source: terms[s], value, df: Math.max(1, strata.df[s]), ceiling: Math.abs(weight) * ceilings[s]};
  });
}

export function totalOf(parts: readonly VariancePart[]): number {
  return parts.reduce((total, {value}) => total + value, 0);
}

/** A chi-squared on ν df has a squared coefficient of variation of 2 / ν. */
export function standardErrorOf(parts: readonly VariancePart[]): number {
  return Math.sqrt(parts.reduce((total, {value, df}) => total + (2 * value * value) / df, 0));
}

/** Satterthwaite (1946): the df of the one chi-squared that has the mean and variance of the parts' sum, and at least 1. */
export function satterthwaiteDf(parts: readonly VariancePart[]): number {
  return Math.max(1, 2 * (totalOf(parts) / standardErrorOf(parts)) ** 2);
}
