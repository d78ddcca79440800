import {anovaOf, regressionsOn} from "../../../agreement/anova.js";
import {estimateByMoments} from "../../../agreement/moment-fit.js";
import {shifted} from "../../../study/pairing.js";
import {joined} from "../../../study/subsets.js";
import {NOMINAL} from "../../../agreement/intervals/intervals.js";
import type {Estimate, Refusal} from "../../../agreement/report.js";
import {MOMENT_METHODS, type MomentMethod} from "../../../anova/tables.js";
import {studyOf} from "../../../study/study.js";
import type {HttRow} from "./htt-data.js";

/** Each method's BRBM limits once a shift is added to the first platform. The design's share of the work is done once. */
export function shiftedLimits(
  rows: readonly HttRow[]
): (shift: number) => ({method: MomentMethod} & (Estimate | Refusal))[] {
  const {modalities} = studyOf(rows);
  const readings = joined(modalities[0].first, modalities[1].first);
  const regressions = regressionsOn(readings.design);
  return (shift) => {
    const anova = anovaOf("BRBM", {...readings, scores: shifted(readings, shift)}, regressions);
    return MOMENT_METHODS.map((method) => ({method, ...estimateByMoments(anova, method, NOMINAL.level)}));
  };
}
