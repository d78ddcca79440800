import type {DesignName} from "../simulation/designs.js";
import {candidateAt, type Candidate} from "./candidate.js";
import type {PlanSettings} from "./options.js";

const GRID_READERS = [3, 5, 7, 10, 15, 20, 30, 50, 70];
const GRID_CASES = [20, 50, 100, 200, 500, 1000, 2000];

function between(least: number, most: number, steps: readonly number[]): number[] {
  return [...new Set([least, ...steps.filter((n) => n > least && n < most), most])];
}

/** The sizes at which a plan shows each design's precision. */
export function gridSizes({minReaders, maxReaders, minCases, maxCases}: PlanSettings): {
  readers: number[];
  cases: number[];
} {
  return {readers: between(minReaders, maxReaders, GRID_READERS), cases: between(minCases, maxCases, GRID_CASES)};
}

/** The cheapest of those that meet the target; of equal cost, the one with fewest readings. */
export function cheapestOf(candidates: readonly (Candidate | null)[]): Candidate | null {
  const meeting = candidates.filter((candidate): candidate is Candidate => candidate?.meetsTarget === true);
  return meeting.sort((a, b) => a.cost - b.cost || a.readings - b.readings)[0] ?? null;
}

/** No study of this design with these readers and more cases than this costs less than `budget`. */
function affordableCases(design: DesignName, readers: number, budget: number, settings: PlanSettings): number {
  const {costs, missing, maxCases} = settings;
  const kept = design === "crossed" ? 1 : 1 - missing;
  const perCase = kept * (costs.case + 2 * readers * costs.reading);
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
  settings: PlanSettings
): Candidate | null {
  const most = affordableCases(design, readers, budget, settings);
  if (most < settings.minCases) return null;
  let enough = candidateAt({design, readers, cases: most}, settings);
  if (!enough.meetsTarget) return null;
  for (let tooFew = settings.minCases - 1; enough.cases - tooFew > 1;) {
    const middle = candidateAt({design, readers, cases: (tooFew + enough.cases) >> 1}, settings);
    if (middle.meetsTarget) enough = middle;
    else tooFew = middle.cases;
  }
  return enough;
}
