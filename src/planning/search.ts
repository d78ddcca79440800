import type {DesignName} from "../simulation/designs.js";
import type {Calibrations} from "./calibration.js";
import {candidateAt, type Candidate} from "./candidate.js";
import {FEWEST, type PlanSettings} from "./options.js";

const GRID_READERS = [3, 5, 7, 10, 15, 20, 30, 50, 70];
const GRID_CASES = [20, 50, 100, 200, 500, 1000, 2000];
const GRID_CASES_ALONE = [10, 20, 30, 50, 70, 100, 200, 500, 1000, 2000];

function between(least: number, most: number, steps: readonly number[]): number[] {
  return [...new Set([least, ...steps.filter((n) => n > least && n < most), most])];
}

/** The fewest and the most cases to try, counted in whole clusters. */
function unitRange({minCases, maxCases, clusterSize}: PlanSettings): [least: number, most: number] {
  const least = Math.max(clusterSize > 1 ? FEWEST.clusters : 1, Math.ceil(minCases / clusterSize));
  return [least, Math.floor(maxCases / clusterSize)];
}

/** The sizes at which a plan shows each design's precision. */
export function gridSizes(settings: PlanSettings): {readers: number[]; cases: number[]} {
  const {minReaders, maxReaders, clusterSize} = settings;
  const steps = maxReaders === 1 ? GRID_CASES_ALONE : GRID_CASES;
  const units = between(
    ...unitRange(settings),
    steps.map((cases) => Math.round(cases / clusterSize))
  );
  return {readers: between(minReaders, maxReaders, GRID_READERS), cases: units.map((count) => count * clusterSize)};
}

/** The cheapest of those that meet the target; of equal cost, the one with fewest readings. */
export function cheapestOf(candidates: readonly (Candidate | null)[]): Candidate | null {
  const meeting = candidates.filter((candidate): candidate is Candidate => candidate?.meetsTarget === true);
  return meeting.sort((a, b) => a.cost - b.cost || a.readings - b.readings)[0] ?? null;
}

/** No study of this design with these readers and more cases than this costs less than `budget`. */
function affordableCases(design: DesignName, readers: number, budget: number, settings: PlanSettings): number {
  const {costs, missing, maxCases, comparison} = settings;
  const kept = design === "crossed" ? 1 : 1 - missing;
  const perCase = kept * (costs.case + (comparison === "BRWM" ? 1 : 2) * readers * costs.reading);
  const left = budget - costs.reader * readers;
  return left < 0 ? 0 : perCase > 0 ? Math.min(maxCases, Math.ceil(left / perCase)) : maxCases;
}

/**
 * With these readers, the fewest cases that meet the target, by bisection. Null if none do, or if they would cost
 * more than the budget. More cases help steadily but for the luck of a random design, so the answer always meets the
 * target, though a lucky draw with a few cases fewer might too.
 */
export function fewestCases(
  design: DesignName,
  readers: number,
  budget: number,
  settings: PlanSettings,
  calibrations?: Calibrations
): Candidate | null {
  const {clusterSize} = settings;
  const at = (units: number): Candidate =>
    candidateAt({design, readers, cases: units * clusterSize}, settings, calibrations);
  const [least, most] = unitRange(settings);
  let enough = Math.min(most, Math.ceil(affordableCases(design, readers, budget, settings) / clusterSize));
  if (enough < least || !at(enough).meetsTarget) return null;
  for (let tooFew = least - 1; enough - tooFew > 1;) {
    const middle = (tooFew + enough) >> 1;
    if (at(middle).meetsTarget) enough = middle;
    else tooFew = middle;
  }
  return at(enough);
}
