import type {Anova} from "../../../agreement/anova.js";
import {combine} from "../../../anova/moments.js";
import {byReaderAndCase, toggled, type SmallStudy} from "../../small-study/small-study.js";
import {compare} from "../comparisons.js";
import {FOUR_MODELS} from "../two-way.js";

/** How much larger either term's sum of squares is when it enters first. Type II's total is short by the same. */
export function overlapOf({rss}: Anova): number {
  return combine([1, -1, -1, 1], FOUR_MODELS.map(rss));
}

/** For each reader and case, the overlap that the study would have without that difference; null if it has none. */
export function overlapsWithoutEach(study: SmallStudy): (number | null)[][] {
  const grid = byReaderAndCase<number | null>(study, () => null);
  for (const {first} of compare(study, "WRBM").differences) {
    grid[first.reader][first.kase] = overlapOf(compare(toggled(study, [first]), "WRBM"));
  }
  return grid;
}
