import {modelOf} from "../anova/model.js";
import {
  combine,
  equationsOf,
  sumsOfSquares,
  weightsFor,
  type Equation,
  type ExpectationRule
} from "../anova/moments.js";
import type {Rss} from "../anova/regressions.js";
import {THREE_WAY, TWO_WAY, UNPAIRED, type AnovaTable, type MomentMethod} from "../anova/tables.js";
import {VARIANCE} from "./comparisons.js";
import {whyNot} from "./reasons.js";
import type {Setup} from "./setup.js";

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

export interface Unestimable {
  readonly estimable: false;
  readonly reason: string;
}

const CELLS = modelOf(["reader", "case", "reader:case"]);

/** Whether this is BRBM in a study where nobody read a case in both modalities. */
export function isUnpaired({comparison, regressions}: Setup): boolean {
  return comparison === "BRBM" && regressions.of(CELLS).expectation.error === 0;
}

/**
 * The estimator of a named method, or of any table of sums of squares; or why the design allows none.
 *
 * @example
 * const setup = setupOf("BRBM", design);
 * const estimator = estimatorOf(setup, "II");
 * if (estimator.estimable) estimator.variance(setup.regressions.fit(setup.response(scores)));
 */
export function estimatorOf(
  setup: Setup,
  method: MomentMethod | AnovaTable,
  rule: ExpectationRule = "paper"
): Estimator | Unestimable {
  const {comparison, regressions, pairs} = setup;
  const named = typeof method === "string";
  const unpaired = named && method !== "III" && isUnpaired(setup);
  const table = !named ? method : unpaired ? UNPAIRED[method] : (comparison === "BRBM" ? THREE_WAY : TWO_WAY)[method];
  const equations = equationsOf(regressions, table, rule);
  const residualDf = equations.at(unpaired ? -2 : -1)!.df;
  const weights = pairs > 0 && residualDf > 0 ? weightsFor(equations, VARIANCE[comparison]) : null;
  if (!weights) return {estimable: false, reason: whyNot(setup, {residualDf, unpaired: isUnpaired(setup), method})};
  return {
    estimable: true,
    table,
    equations,
    weights,
    unpaired,
    variance: (rss) => combine(weights, sumsOfSquares(equations, rss))
  };
}
