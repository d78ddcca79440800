import type {Observations} from "../../agreement/estimate.js";
import {estimatorOf} from "../../agreement/estimator.js";
import {decompose, dense, type Decomposition} from "../../anova/dense.js";
import {modelOf, type Model} from "../../anova/model.js";
import {modelsOf} from "../../anova/moments.js";
import type {Regressions} from "../../anova/regressions.js";
import {THREE_WAY, type MomentMethod} from "../../anova/tables.js";
import {once} from "../../math/once.js";
import type {Design} from "../../study/design.js";
import {contains, SOURCES, TERMS} from "../../study/terms.js";

/** Whether every interaction comes with its main effects. Only Type III has models in which one does not. */
export function isHierarchical({terms}: Model): boolean {
  return terms.every((outer) => TERMS.every((inner) => !contains(outer, inner) || terms.includes(inner)));
}

/** The paper's literal route on one design. Each model is decomposed once. */
export interface Literal {
  regressions(): Regressions;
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
  latest = {key, literal: {regressions: once(() => dense(design)), matrices}};
  return latest.literal;
}

type Pair<T> = readonly [dense: T, fast: T];

export interface Routes {
  readonly models: readonly {model: Model; df: Pair<number>; rss: Pair<number>}[];
  /** Null where the method gives none. */
  readonly variance: Pair<number | null>;
  /** The largest disagreement in any trace, and in any RSS as a share of RSS(1). */
  readonly gaps: {trace: number; rss: number};
}

/** One column of Table 5 by the paper's route and by the fast one. */
export function bothRoutes({setup, response, rss}: Observations, literal: Literal, method: MomentMethod): Routes {
  const routes = [
    {regressions: literal.regressions(), rss: literal.regressions().fit(response)},
    {regressions: setup.regressions, rss}
  ];
  const byBoth = <T>(get: (route: (typeof routes)[number]) => T): Pair<T> => [get(routes[0]), get(routes[1])];
  const gap = ([dense, fast]: Pair<number>): number => Math.abs(dense - fast);
  const models = modelsOf(THREE_WAY[method]).map((model) => ({
    model,
    df: byBoth(({regressions}) => regressions.of(model).expectation.error),
    rss: byBoth((route) => route.rss(model))
  }));
  const traces = models.flatMap(({model}) =>
    SOURCES.map((source) => byBoth(({regressions}) => regressions.of(model).expectation[source]))
  );
  return {
    models,
    variance: byBoth((route) => {
      const estimator = estimatorOf({...setup, regressions: route.regressions}, method);
      return estimator.estimable ? estimator.variance(route.rss) : null;
    }),
    gaps: {
      trace: Math.max(...traces.map(gap)),
      rss: Math.max(...models.map((row) => gap(row.rss))) / (rss(modelOf([])) || 1)
    }
  };
}
