import {unsharedVariance, VARIANCE} from "../../agreement/comparisons.js";
import {equationsOf, estimateOf, sumsOfSquares, type Combination} from "../../anova/moments.js";
import {THREE_WAY, TWO_WAY, type AnovaTable, type MomentMethod} from "../../anova/tables.js";
import {COMPONENTS, type Component} from "../../study/terms.js";
import type {Panel, SmallStudy} from "../small-study/small-study.js";
import {compare, type Compared} from "./comparisons.js";

/** Null where the model has no such component, or the design does not identify it. */
export type Decomposed = Readonly<Record<Component | "variance", number | null>>;

function decomposed({setup, rss}: Compared, table: AnovaTable, variance: Combination): Decomposed {
  const equations = equationsOf(setup.regressions, table);
  const sums = sumsOfSquares(equations, rss);
  const has = (source: Component): boolean => equations.some((row) => row.source === source);
  const components = COMPONENTS.map((c) => [c, has(c) ? estimateOf(equations, sums, {[c]: 1}) : null]);
  return {...Object.fromEntries(components), variance: estimateOf(equations, sums, variance)};
}

/** Supplement C: BRWM from the two-way model of one modality, and from the three-way model of two copies of it. */
export function brwmBothWays(
  study: SmallStudy,
  panel: Panel,
  method: MomentMethod
): {twoWay: Decomposed; threeWay: Decomposed} {
  return {
    twoWay: decomposed(compare(study, "BRWM", [panel]), TWO_WAY[method], VARIANCE.BRWM),
    threeWay: decomposed(compare(study, "BRBM", [panel, panel]), THREE_WAY[method], unsharedVariance("BRWM"))
  };
}
