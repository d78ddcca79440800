import {modelOf} from "../anova/model.js";
import {
  combine,
  equationsOf,
  sumsOfSquares,
  weightsFor,
  type Equation,
  type ExpectationRule
} from "../anova/moments.js";
import type {Regressions, Rss} from "../anova/regressions.js";
import {THREE_WAY, TWO_WAY, UNPAIRED, type AnovaTable, type MomentMethod} from "../anova/tables.js";
import {VARIANCE, type Comparison} from "./comparisons.js";
import {unestimable, whyNot, type Unestimable} from "./reasons.js";

/** A method of moments on a design: the variance is a fixed weighted sum of the sums of squares. */
export interface Estimator {
  readonly estimable: true;
  readonly table: AnovaTable;
  readonly equations: readonly Equation[];
  readonly weights: readonly number[];
  /** No reading is paired, so the table is not the paper's but has reader:case last. */
  readonly unpaired: boolean;
  /** The estimate, which may be negative. */
  variance(rss: Rss): number;
}

const READER_CASE_MODEL = modelOf(["reader", "case", "reader:case"]);

/** A comparison on a design, before any scores. An `Anova` is one. */
export interface ComparedDesign {
  readonly comparison: Comparison;
  readonly regressions: Regressions;
}

/**
 * The estimator of a named method, or of any table of sums of squares; or why the design allows none. It needs no
 * scores. Pass `dense(design)` as the regressions for the paper's literal route.
 *
 * @example
 * const regressions = threeWay(design);
 * const estimator = estimatorOf({comparison: "BRBM", regressions}, "II");
 * if (estimator.estimable) estimator.variance(regressions.fit(scores));
 */
export function estimatorOf(
  {comparison, regressions}: ComparedDesign,
  method: MomentMethod | AnovaTable,
  rule: ExpectationRule = "paper"
): Estimator | Unestimable {
  // If nobody read a case in both modalities, reader:case fits every score.
  const isUnpaired = (): boolean => comparison === "BRBM" && regressions.of(READER_CASE_MODEL).expectation.error === 0;
  const named = typeof method === "string";
  const unpaired = named && method !== "III" && isUnpaired();
  const table = !named ? method : unpaired ? UNPAIRED[method] : (comparison === "BRBM" ? THREE_WAY : TWO_WAY)[method];
  const equations = equationsOf(regressions, table, rule);
  const residualDf = equations.at(unpaired ? -2 : -1)!.df;
  const weights = residualDf > 0 ? weightsFor(equations, VARIANCE[comparison]) : null;
  if (!weights)
    return unestimable(whyNot(comparison, regressions.design, {residualDf, unpaired: isUnpaired(), method}));
  return {
    estimable: true,
    table,
    equations,
    weights,
    unpaired,
    variance: (rss) => combine(weights, sumsOfSquares(equations, rss))
  };
}
