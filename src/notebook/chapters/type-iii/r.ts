import type {Readings} from "../../../study/design.js";
import {threeWayColumns} from "../anova-columns.js";
import {gridsInR, rScript, SCORES_IN_R} from "../r-script.js";
import {readerRow} from "./variants.js";

/** A fully crossed study's Type III sum of squares for readers, under each coding. `reference` counts from 1. */
export function rOfTypeIii(crossed: Readings, reference: number): string {
  const {ss} = readerRow(crossed, {coding: "treatment", referenceCase: reference - 1});
  return rScript(
    gridsInR(crossed),
    SCORES_IN_R,
    {
      code: `reference <- ${reference}
study$case <- relevel(study$case, reference)
full <- lm(score ~ (reader + case + modality)^2, study)
typeIII <- drop1(full, "reader")$"Sum of Sq"[2]
u <- (A[, reference] + B[, reference]) / 2 + rowMeans(A - B) / 2
K <- ncol(A)
byFormula <- 2 * K / (K + 1) * sum((u - mean(u))^2)`,
      results: {typeIII: ss, byFormula: ss}
    },
    {
      code: `# With sum-to-zero coding, it is the sum of squares of Types I and II.
coding <- list(reader = contr.sum, case = contr.sum, modality = contr.sum)
sumToZero <- drop1(update(full, contrasts = coding), "reader")$"Sum of Sq"[2]`,
      results: {sumToZero: threeWayColumns(crossed, "II").ss.reader!}
    }
  );
}
