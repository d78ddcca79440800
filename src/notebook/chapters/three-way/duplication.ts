import {unsharedVariance} from "../../../agreement/comparisons.js";
import {equationsOf, estimateOf, sumsOfSquares} from "../../../anova/moments.js";
import {THREE_WAY, type MomentMethod} from "../../../anova/tables.js";
import type {Panel, SmallStudy} from "../../small-study/small-study.js";
import {compare} from "../comparisons.js";

/** Equation S6: the BRWM variance from the three-way model of two copies of one modality; null if there is none. */
export function brwmOfCopies(study: SmallStudy, panel: Panel, method: MomentMethod): number | null {
  const {regressions, rss} = compare(study, "BRBM", [panel, panel]);
  const equations = equationsOf(regressions, THREE_WAY[method]);
  return estimateOf(equations, sumsOfSquares(equations, rss), unsharedVariance("BRWM"));
}
