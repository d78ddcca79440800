import {designMatrix} from "../../../anova/design-matrix.js";
import {equationsOf, sumsOfSquares, type Combination} from "../../../anova/moments.js";
import {THREE_WAY, type Contrast, type MomentMethod} from "../../../anova/tables.js";
import {COMPONENTS, letterOf, type Term} from "../../../study/terms.js";
import type {Values} from "../../cells/values.js";
import {componentsIn, whyRefused, type Compared} from "../comparisons.js";

function byLetters(numbers: Combination): Record<string, number> {
  return Object.fromEntries(COMPONENTS.flatMap((c) => (numbers[c] === undefined ? [] : [[letterOf(c), numbers[c]]])));
}

/** What the engine's fast route gives for the smaller model of an entry of Table 5, by the names in the cells. */
export function engineModel({regressions, readings, rss}: Compared, method: MomentMethod, {without}: Contrast): Values {
  const {expectation} = regressions.of(without);
  const inOrder = THREE_WAY[method].map(({source}) => source).filter((term) => without.terms.includes(term as Term));
  return {
    model: inOrder.map(letterOf),
    get columns() {
      return designMatrix(readings.design, without, {coding: "treatment"}).columns.length;
    },
    rank: readings.scores.length - expectation.error,
    rss: rss(without),
    df: expectation.error,
    traces: byLetters(expectation)
  };
}

const NOT_ONE_BY_ONE =
  "One of these sums of squares has no df, so the components cannot be found one by one. The library can still " +
  "find the sum that the limits need, and the chart of the limits shows what it gives.";

/** The same for a method's equations and their solution; and why they cannot be solved in turn, if they cannot. */
export function engineSystem(brbm: Compared, method: MomentMethod): Values {
  const equations = equationsOf(brbm.regressions, THREE_WAY[method]);
  const sums = sumsOfSquares(equations, brbm.rss);
  const result = brbm.estimate(method);
  const isSolvable = equations.every(({source, df}) => source === "modality" || df > 0);
  return {
    equations: equations.map(({source, coefficients}, r) => ({
      term: letterOf(source),
      ss: sums[r],
      ...byLetters(coefficients)
    })),
    components: result.estimable ? byLetters(componentsIn(result)) : null,
    V: result.variance,
    mean: result.meanDifference,
    limits: result.limits,
    whyUnsolved: isSolvable ? null : (whyRefused(result) ?? NOT_ONE_BY_ONE)
  };
}
