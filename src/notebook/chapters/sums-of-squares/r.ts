import type {Source} from "../../../study/terms.js";
import type {SmallStudy} from "../../small-study/small-study.js";
import {DIFFERENCES_IN_R, gridsInR, rScript} from "../r-script.js";
import {pairedIn, twoWayColumns, type TwoWayMethod} from "../two-way.js";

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
