import {floats} from "../math/arrays.js";
import {centred, sumOfSquares} from "../math/vectors.js";
import type {Design} from "../study/design.js";
import type {Source} from "../study/terms.js";
import type {Model} from "./model.js";

/**
 * E[RSS] as coefficients: tr(Z'(I − H)Z) for the variance of each random term (Equation S4). `error` is also the
 * residual df, and `modality` multiplies the square of the true shift between the modalities.
 */
export type Expectation = Readonly<Record<Source, number>>;

// The next two spell the sources out: a loop over them would cost a simulation much of its speed.

/** An expectation in which the terms not named do not appear. */
export function expectationOf(df: number, traces: Partial<Expectation> = {}): Expectation {
  return {
    reader: traces.reader ?? 0,
    case: traces.case ?? 0,
    modality: traces.modality ?? 0,
    "reader:case": traces["reader:case"] ?? 0,
    "reader:modality": traces["reader:modality"] ?? 0,
    "case:modality": traces["case:modality"] ?? 0,
    error: df
  };
}

export function subtract(a: Expectation, b: Expectation): Expectation {
  return {
    reader: a.reader - b.reader,
    case: a.case - b.case,
    modality: a.modality - b.modality,
    "reader:case": a["reader:case"] - b["reader:case"],
    "reader:modality": a["reader:modality"] - b["reader:modality"],
    "case:modality": a["case:modality"] - b["case:modality"],
    error: a.error - b.error
  };
}

/** One model on one design. */
export interface Regression {
  readonly expectation: Expectation;
  /**
   * A vector whose sum of squares is the RSS: the residuals, in whichever orthonormal basis is cheapest. It is new,
   * or else it is in `scratch`, which is as long as the scores and may be the scores themselves.
   */
  residuals(scores: Float64Array, scratch?: Float64Array): Float64Array;
}

/** The RSS of each model for one set of scores. */
export type Rss = (model: Model) => number;

/** Every model on one design. The design's work is done once for each model; new scores cost one pass. */
export interface Regressions {
  readonly design: Design;
  of(model: Model): Regression;
  fit(scores: Float64Array): Rss;
}

/** Builds each regression, and each RSS, when it is first asked for. */
export function regressionsOf(design: Design, build: (model: Model) => Regression): Regressions {
  const built = new Map<Model, Regression>();

  function of(model: Model): Regression {
    let regression = built.get(model);
    if (!regression) built.set(model, (regression = build(model)));
    return regression;
  }

  function fit(scores: Float64Array): Rss {
    const y = centred(scores); // every model has an intercept, and a large mean would cost digits
    const scratch = floats(y.length);
    const sums = new Map<Model, number>();
    return (model) => {
      let rss = sums.get(model);
      if (rss === undefined) {
        const regression = of(model);
        sums.set(model, (rss = regression.expectation.error > 0 ? sumOfSquares(regression.residuals(y, scratch)) : 0));
      }
      return rss;
    };
  }

  return {design, of, fit};
}
