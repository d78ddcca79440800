import type {Readings} from "../../../study/design.js";
import type {Source} from "../../../study/terms.js";
import {gridsInR, rScript, SCORES_IN_R} from "../r-script.js";
import {unpairedColumns} from "./unpaired.js";

/** The reordered table. R leaves out a row with no df, and calls reader:case the residuals. */
export function rOfUnpaired(readings: Readings): string {
  const {df, ss, ms} = unpairedColumns(readings).reordered;
  return rScript(gridsInR(readings), SCORES_IN_R, {
    code: `reordered <- anova(lm(score ~ modality + reader + case +
  reader:modality + case:modality, study))`,
    results: {"reordered[1:3]": (Object.keys(ms) as Source[]).map((row) => [df[row]!, ss[row]!, ms[row]!])}
  });
}
