/** What the cells of the three-way chapter start from, and the engine's values to check them by. */
import {designMatrix} from "../../../anova/design-matrix.js";
import {equationsOf, sumsOfSquares} from "../../../anova/moments.js";
import {THREE_WAY, type Contrast, type MomentMethod} from "../../../anova/tables.js";
import type {Term} from "../../../study/terms.js";
import type {Values} from "../../cells/values.js";
import {caseNames, readerNames, scoresIn} from "../../small-study/rows.js";
import type {SmallStudy} from "../../small-study/small-study.js";
import {componentsIn, whyRefused, type Compared} from "../comparisons.js";

/** The levels of each factor that have a reading, in order. The first of each is the reference level. */
export function levelsIn(study: SmallStudy): Record<"reader" | "case" | "modality", string[]> {
  const scores = scoresIn(study);
  const present = (factor: "reader" | "case" | "modality", names: readonly string[]) =>
    names.filter((name) => scores.some((row) => row[factor] === name));
  return {
    reader: present("reader", readerNames(study)),
    case: present("case", caseNames(study)),
    modality: present("modality", ["A", "B"])
  };
}

/** A function of a model that works each model out only once, whatever the order of its terms. */
export function remembering<T>(of: (model: readonly string[]) => T): (model: readonly string[]) => T {
  const known = new Map<string, T>();
  return (model) => {
    const key = [...model].sort().join();
    if (!known.has(key)) known.set(key, of(model));
    return known.get(key)!;
  };
}

/** For the regression that the term of one entry of Table 5 enters. */
export function engineModel({regressions, readings, rss}: Compared, method: MomentMethod, {without}: Contrast): Values {
  const {expectation} = regressions.of(without);
  return {
    model: THREE_WAY[method].map(({source}) => source).filter((term) => without.terms.includes(term as Term)),
    get columns() {
      return designMatrix(readings.design, without, {coding: "treatment"}).columns.length;
    },
    rank: readings.scores.length - expectation.error,
    rss: rss(without),
    df: expectation.error,
    weights: {...expectation}
  };
}

const NOT_ONE_BY_ONE =
  "One of the table's rows has no df, so the components cannot be found one by one. The engine can still " +
  "find the sum that the limits need, and the chart of the limits shows what it gives.";

const NO_ERROR_DF = "The full model has no error df. Restore some pairs, or reset the study.";

/** For a method's whole table and its solution, with the reason if its rows cannot be solved in turn. */
export function engineSystem(brbm: Compared, method: MomentMethod): Values {
  const equations = equationsOf(brbm.regressions, THREE_WAY[method]);
  const sums = sumsOfSquares(equations, brbm.rss);
  const result = brbm.estimate(method);
  const isSolvable = equations.every(({source, df}) => source === "modality" || df > 0);
  return {
    equations: equations.map(({source, coefficients}, r) => ({term: source, ss: sums[r], ...coefficients})),
    components: result.estimable ? componentsIn(result) : null,
    V: result.variance,
    mean: result.meanDifference,
    limits: result.limits,
    whyNoErrorDf: equations.at(-1)!.df > 0 ? null : NO_ERROR_DF,
    whyUnsolved: isSolvable ? null : (whyRefused(result) ?? NOT_ONE_BY_ONE)
  };
}
