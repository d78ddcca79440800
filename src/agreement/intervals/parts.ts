import {truncatedComponents, type Equation} from "../../anova/moments.js";
import {caseCounts, readerCounts} from "../../study/margins.js";
import {contains, type MixedSource, type Source} from "../../study/terms.js";
import type {Setup} from "../setup.js";

/** One term of an estimated variance. It is taken to vary as a multiple of a chi-squared, apart from the others. */
export interface VariancePart {
  readonly source: MixedSource;
  /** It is negative where the estimate subtracts a mean square. */
  readonly value: number;
  readonly df: number;
  /** The largest share of the whole variance that its size can truly be, where that is known. */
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
    squares += counts[i] ** 2;
    cubes += counts[i] ** 3;
  }
  const traceOfSquare = squares - (2 * cubes) / N + (squares / N) ** 2;
  return traceOfSquare > 0 ? (N - squares / N) ** 2 / traceOfSquare : 0;
}

function countsBehind(source: Source, {regressions: {design}, paired}: Setup): Int32Array | undefined {
  if (source === "reader") return readerCounts(design);
  if (source === "case") return caseCounts(design);
  return source === "reader:modality" ? paired && readerCounts(paired) : undefined;
}

/**
 * For a table on a design, the function that splits Σ weight × SS into parts. The parts sum to it. The corrections for
 * missing readings are ours: see docs/precision.md#variance.
 */
export function splitter(
  setup: Setup,
  equations: readonly Equation[]
): (weights: readonly number[], sums: readonly number[]) => VariancePart[] {
  const worth = equations.map(({source, df}) => {
    const counts = countsBehind(source, setup);
    return Math.max(1, Math.min(df, (counts && effectiveDf(counts)) || df));
  });

  return (weights, sums) => {
    const values = weights.map((weight, r) => weight * sums[r]);
    const components = truncatedComponents(equations, sums);
    // A row entered early holds the variance of later terms too, and knows it no better than their own rows do: the
    // reader:case row may have a thousand df, but its reader:modality share rests on a few readers. That share moves.
    equations.forEach(({source, df}, own) => {
      if (source === "modality" || source === "error" || df === 0) return;
      for (let r = 0; r < own; r++) {
        const earlier = equations[r];
        if (earlier.df <= df || earlier.source === "error" || contains(source, earlier.source)) continue;
        const share = weights[r] * earlier.coefficients[source] * components[source]!;
        // A share that the own row subtracts again would cancel there, as if the two rows moved as one. They do not.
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

/**
 * The parts that measure readers' scatter lose df when the readers differ in it: their squared CV, 2 / df, grows by
 * `excess`. This is ours: see docs/precision.md#variance.
 */
export function allowingFor(excess: number, parts: readonly VariancePart[]): VariancePart[] {
  return parts.map((part) =>
    part.source === "error" || part.source === "reader:case"
      ? {...part, df: Math.max(1, 2 / (2 / part.df + excess))}
      : part
  );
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
