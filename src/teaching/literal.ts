import {decompose, dense, type Decomposition} from "../anova/dense.js";
import {contains, TERMS, type Model} from "../anova/model.js";
import type {Regressions} from "../anova/regressions.js";
import type {Design} from "../study/design.js";

/** Whether every interaction comes with its main effects. Only Type III has models in which one does not. */
export function isHierarchical({terms}: Model): boolean {
  return terms.every((outer) => TERMS.every((inner) => !contains(outer, inner) || terms.includes(inner)));
}

/** The paper's literal route on one design. Each model is decomposed once. */
export interface Literal {
  readonly regressions: Regressions;
  /** With Equation 7's columns where the coding makes no difference, else with the paper's treatment coding. */
  matrices(model: Model): Decomposition;
}

let latest: {key: string; literal: Literal} | undefined;

/** Null without readings. The last design is remembered, so that a change of scores costs no decomposition. */
export function literalOf(design: Design): Literal | null {
  if (design.reader.length === 0) return null;
  const key = `${design.readers};${design.modalities};${design.start};${design.reader}`;
  if (latest?.key === key) return latest.literal;
  const decomposed = new Map<Model, Decomposition>();
  const matrices = (model: Model): Decomposition => {
    const coding = isHierarchical(model) ? "indicator" : "treatment";
    if (!decomposed.has(model)) decomposed.set(model, decompose(design, model, {coding}));
    return decomposed.get(model)!;
  };
  latest = {key, literal: {regressions: dense(design), matrices}};
  return latest.literal;
}
