import {estimateFrom, observationsOf, solve} from "../../agreement/estimate.js";
import {NOMINAL} from "../../agreement/intervals/intervals.js";
import type {Estimate, Refusal} from "../../agreement/report.js";
import {setupOf} from "../../agreement/setup.js";
import {MOMENT_METHODS, type MomentMethod} from "../../anova/tables.js";
import {forEachReading} from "../../study/design.js";
import {interleave} from "../../study/pairing.js";
import {studyOf} from "../../study/study.js";
import type {HttRow} from "./htt-data.js";

/** Each method's BRBM limits once a shift is added to the first platform. The design's share of the work is done once. */
export function shiftedLimits(
  rows: readonly HttRow[]
): (shift: number) => ({method: MomentMethod} & (Estimate | Refusal))[] {
  const {modalities} = studyOf(rows);
  const {design, scores} = interleave(modalities[0].first, modalities[1].first);
  const setup = setupOf("BRBM", design);
  return (shift) => {
    const shifted = scores.slice();
    forEachReading(design, (_j, _k, i, n) => (shifted[n] += i ? 0 : shift));
    const observations = observationsOf(setup, shifted);
    return MOMENT_METHODS.map((method) => ({
      method,
      ...estimateFrom(observations, solve(observations, method), NOMINAL.level)
    }));
  };
}
