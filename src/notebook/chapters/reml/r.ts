import {anovaOf} from "../../../agreement/anova.js";
import type {Readings} from "../../../study/design.js";
import {gridsInR, remlInR, rScript, SCORES_IN_R} from "../r-script.js";

/** The six components by lmer. */
export function rOfReml(readings: Readings): string {
  return rScript(gridsInR(readings), SCORES_IN_R, remlInR(anovaOf("BRBM", readings)));
}
