import type {Anova} from "../../../agreement/anova.js";
import {twoWay} from "../../../anova/fast/two-way.js";
import type {Model} from "../../../anova/model.js";
import {combine, equationsOf, sumsOfSquares} from "../../../anova/moments.js";
import type {Rss} from "../../../anova/regressions.js";
import {TWO_WAY, type MomentMethod} from "../../../anova/tables.js";
import {byReaderAndCase, toggled, type SmallStudy} from "../../small-study/small-study.js";
import {compare} from "../comparisons.js";
import {FOUR_MODELS, type TwoWayComponents} from "../moments/table-4.js";

/** The residuals of one of Table 3's regressions, difference by difference. */
export function residualsAfter({regressions, response}: Anova, model: Model): Float64Array {
  return twoWay(regressions.design).of(model).residuals(response);
}

/** A column of Table 1: the sums of squares of reader, case and error. */
export function table1({regressions, rss}: Anova, method: MomentMethod): TwoWayComponents {
  const equations = equationsOf(regressions, TWO_WAY[method]);
  const sums = sumsOfSquares(equations, rss);
  return Object.fromEntries(equations.map(({source}, r) => [source, sums[r]])) as TwoWayComponents;
}

/** What either effect gains by entering first, which is also what Type II's total falls short of RSS(1). */
export function overlapOf(rss: Rss): number {
  return combine([1, -1, -1, 1], FOUR_MODELS.map(rss));
}

/** For each reader and case, the overlap that the study would have without that difference; null if it has none. */
export function overlapsWithoutEach(study: SmallStudy): (number | null)[][] {
  const grid = byReaderAndCase<number | null>(study, () => null);
  for (const {first} of compare(study, "WRBM").differences) {
    grid[first.reader][first.kase] = overlapOf(compare(toggled(study, [first]), "WRBM").rss);
  }
  return grid;
}
