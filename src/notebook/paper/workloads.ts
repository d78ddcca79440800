import {rollups, sort} from "d3";
import {estimateFrom, observationsOf, solve} from "../../agreement/estimate.js";
import {NOMINAL} from "../../agreement/intervals/intervals.js";
import type {Estimate, Refusal} from "../../agreement/report.js";
import {setupOf} from "../../agreement/setup.js";
import {MOMENT_METHODS, type MomentMethod} from "../../anova/tables.js";
import {forEachReading} from "../../study/design.js";
import {interleave} from "../../study/pairing.js";
import {studyOf} from "../../study/study.js";
import type {HttRow} from "./htt-data.js";

/** The readers, from the one with most scores to the one with fewest. */
export function workloadsOf(rows: readonly HttRow[]): {readerID: string; scores: number}[] {
  const counts = rollups(
    rows,
    (own) => own.length,
    ({readerID}) => readerID
  );
  return sort(counts, ([, scores]) => -scores).map(([readerID, scores]) => ({readerID, scores}));
}

export function withoutBusiest(rows: readonly HttRow[], count: number): HttRow[] {
  const gone = new Set(
    workloadsOf(rows)
      .slice(0, count)
      .map(({readerID}) => readerID)
  );
  return rows.filter(({readerID}) => !gone.has(readerID));
}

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
