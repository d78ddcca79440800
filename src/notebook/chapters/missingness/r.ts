import type {Readings} from "../../../study/design.js";
import {threeWayColumns} from "../anova-columns.js";
import {DIFFERENCES_IN_R, gridsInR, rScript, SCORES_IN_R} from "../r-script.js";

/** The error's row of the three-way table, from the full model and from the pairs alone. It must have df. */
export function rOfErrorDf(readings: Readings): string {
  const {df, ms} = threeWayColumns(readings, "II");
  return rScript(
    gridsInR(readings),
    SCORES_IN_R,
    {
      code: "full <- lm(score ~ (reader + case + modality)^2, study)",
      results: {"df.residual(full)": df.error!, "sigma(full)^2": ms.error!}
    },
    DIFFERENCES_IN_R,
    {
      code: `# The pairs alone give the same. A difference holds two errors.
twoWay <- lm(value ~ reader + case, d)`,
      results: {"df.residual(twoWay)": df.error!, "sigma(twoWay)^2 / 2": ms.error!}
    }
  );
}
