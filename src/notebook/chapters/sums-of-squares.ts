/** The calculations of the chapter on sums of squares. */
import type {Anova} from "../../agreement/anova.js";
import {combine} from "../../anova/moments.js";
import type {Source} from "../../study/terms.js";
import {byReaderAndCase, toggled, type SmallStudy} from "../small-study/small-study.js";
import {compare} from "./shared/comparisons.js";
import {DIFFERENCES_IN_R, gridsInR, rScript} from "./shared/r-script.js";
import {FOUR_MODELS, pairedIn, twoWayColumns, type TwoWayMethod} from "./shared/two-way.js";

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

/** The paper's Table 1, for a study that has error df. */
export function rOfTable1(study: SmallStudy): string {
  const paired = pairedIn(study);
  function table(method: TwoWayMethod): number[][] {
    const {df, ss, ms} = twoWayColumns(paired, method);
    return (Object.keys(ss) as Source[]).map((row) => [df[row]!, ss[row]!, ms[row]!]);
  }
  return rScript(gridsInR(paired.readings), DIFFERENCES_IN_R, {
    code: `readerFirst <- anova(lm(value ~ reader + case, d))
caseFirst <- anova(lm(value ~ case + reader, d))
typeII <- drop1(lm(value ~ reader + case, d))  # each term enters last

# The columns are df, SS and MS. drop1 has no MS, and its first row no term.`,
    results: {
      "readerFirst[1:3]": table("I-reader"),
      "caseFirst[1:3]": table("I-case"),
      "typeII[-1, 1:2]": table("II")
        .slice(0, 2)
        .map((row) => row.slice(0, 2))
    }
  });
}
