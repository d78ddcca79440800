import {COMPONENTS, type Component, type Source} from "../study/terms.js";
import type {Model} from "./model.js";
import {expectationOf, subtract, type Expectation, type Regressions, type Rss} from "./regressions.js";
import type {AnovaTable, Contrast} from "./tables.js";

/** A linear combination of variance components. */
export type Combination = Readonly<Partial<Record<Component, number>>>;

/** One row of the method of moments: E[SS] = Σ coefficient × component. */
export interface Equation {
  readonly contrast: Contrast;
  readonly source: Source;
  readonly df: number;
  readonly coefficients: Expectation;
}

/**
 * `paper` takes E[RSS] to hold only the terms that the model does not name. That is true of every model but Type
 * III's, whose interactions lack a main effect; `complete` keeps their traces too.
 */
export type ExpectationRule = "paper" | "complete";

/** E[RSS] of a model under a rule. */
export function expectedRss(regressions: Regressions, model: Model, rule: ExpectationRule = "paper"): Expectation {
  const {expectation} = regressions.of(model);
  if (rule === "complete" || model.terms.every((term) => expectation[term] === 0)) return expectation;
  const kept = {...expectation};
  for (const term of model.terms) kept[term] = 0;
  return kept;
}

const NOTHING = expectationOf(0);

/** The expectation of each sum of squares of a table. It depends on the design alone. */
export function equationsOf(regressions: Regressions, table: AnovaTable, rule: ExpectationRule = "paper"): Equation[] {
  return table.map((contrast) => {
    const without = expectedRss(regressions, contrast.without, rule);
    const drop = contrast.with ? subtract(without, expectedRss(regressions, contrast.with, rule)) : without;
    return {contrast, source: contrast.source, df: drop.error, coefficients: drop.error > 0 ? drop : NOTHING};
  });
}

export function sumsOfSquares(equations: readonly Equation[], rss: Rss): number[] {
  return equations.map(({contrast, df}) => {
    // Adding a term cannot raise the RSS, except by rounding.
    return df > 0 ? Math.max(0, rss(contrast.without) - (contrast.with ? rss(contrast.with) : 0)) : 0;
  });
}

/**
 * The weights w for which Σ w × SS is unbiased for a combination of components, or null if there are none.
 * The system is triangular, so each row settles its own component in turn. A row with no df cannot, and then the
 * combination is identified only if the earlier rows have left nothing of that component to settle.
 */
export function weightsFor(equations: readonly Equation[], combination: Combination): number[] | null {
  const weights: number[] = [];
  for (const {source, df, coefficients} of equations) {
    if (source === "modality") {
      weights.push(0);
      continue;
    }
    let remainder = combination[source] ?? 0;
    let size = Math.abs(remainder);
    for (let r = 0; r < weights.length; r++) {
      remainder -= weights[r] * equations[r].coefficients[source];
      size += Math.abs(weights[r]) * equations[r].df;
    }
    if (df === 0 && Math.abs(remainder) > 1e-7 * size) return null;
    weights.push(df > 0 ? remainder / coefficients[source] : 0);
  }
  return weights;
}

const ROUNDING = 1e-12;

/** Σ weight × SS. What is only rounding error of the terms comes out as 0. */
export function combine(weights: readonly number[], sums: readonly number[]): number {
  let total = 0;
  let size = 0;
  for (let r = 0; r < weights.length; r++) {
    total += weights[r] * sums[r];
    size += Math.abs(weights[r] * sums[r]);
  }
  return Math.abs(total) > ROUNDING * size ? total : 0;
}

/** The estimate of a combination of components, or null if the design does not identify it. */
export function estimateOf(equations: readonly Equation[], sums: readonly number[], of: Combination): number | null {
  const weights = weightsFor(equations, of);
  return weights && combine(weights, sums);
}

/** Solves the system from the last row up. A row with no df gets null, and the others take its component as 0. */
function backSubstitute(equations: readonly Equation[], sums: readonly number[]): (number | null)[] {
  const components = new Array<number | null>(equations.length).fill(null);
  for (let r = equations.length - 1; r >= 0; r--) {
    const {source, df, coefficients} = equations[r];
    if (source === "modality" || df === 0) continue;
    let rest = sums[r];
    let size = rest;
    for (let later = r + 1; later < equations.length; later++) {
      const term = coefficients[equations[later].source] * (components[later] ?? 0);
      rest -= term;
      size += Math.abs(term);
    }
    components[r] = Math.abs(rest) > ROUNDING * size ? rest / coefficients[source] : 0;
  }
  return components;
}

const UNIT = Object.fromEntries(COMPONENTS.map((source) => [source, {[source]: 1}])) as Record<Component, Combination>;

/** Each row's variance component; null for modality, and where the design does not identify it. */
export function componentsOf(equations: readonly Equation[], sums: readonly number[]): (number | null)[] {
  if (equations.every(({source, df}) => df > 0 || source === "modality")) return backSubstitute(equations, sums);
  return equations.map(({source}) => (source === "modality" ? null : estimateOf(equations, sums, UNIT[source])));
}

/** Σ coefficient × component, with absent entries as 0. */
export function evaluate(coefficients: Combination, components: Combination): number {
  let total = 0;
  for (const source of COMPONENTS) total += (coefficients[source] ?? 0) * (components[source] ?? 0);
  return total;
}

/** The models of a table, from the smallest to the largest. */
export function modelsOf(table: AnovaTable): Model[] {
  const models: Model[] = [];
  for (const contrast of table) {
    if (!models.includes(contrast.without)) models.push(contrast.without);
    if (contrast.with && !models.includes(contrast.with)) models.push(contrast.with);
  }
  return models.sort((a, b) => a.terms.length - b.terms.length || a.id - b.id);
}

/** The sums of squares that these components would give on average. */
export function expectedSums(equations: readonly Equation[], components: Combination): number[] {
  return equations.map(({coefficients}) => evaluate(coefficients, components));
}

/**
 * The estimated components, with those below zero raised to zero. Where the design confounds two, the row that has
 * the df holds their sum.
 */
export function truncatedComponents(equations: readonly Equation[], sums: readonly number[]): Combination {
  const components: Partial<Record<Component, number>> = {};
  backSubstitute(equations, sums).forEach((component, r) => {
    if (component !== null) components[equations[r].source as Component] = Math.max(0, component);
  });
  return components;
}
