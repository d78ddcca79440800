/** The fully crossed study that the chapter on Type III works through. */
import {twoWay} from "../../../anova/fast/two-way.js";
import {centred} from "../../../math/vectors.js";
import type {Readings} from "../../../study/design.js";
import {pairedDifferences, pairingOf} from "../../../study/pairing.js";
import {threeWayColumns} from "../shared/anova-columns.js";
import {gridsInR, rScript, SCORES_IN_R} from "../shared/r-script.js";
import {readerRow} from "./variants.js";

/**
 * How far each reader's fitted score on case k in modality A lies from the readers' mean there, under the full model.
 * A fitted score is the score minus its residual, and that residual is half of the pair's in the two-way model.
 */
export function readerGaps({design, scores}: Readings, k: number): number[] {
  const pairing = pairingOf(design);
  const residuals = twoWay(pairing.design).additive().residuals(pairedDifferences(pairing, scores));
  const [from, to] = [pairing.design.start[k], pairing.design.start[k + 1]];
  const fitted = Float64Array.from(pairing.first.subarray(from, to), (n, p) => scores[n] - residuals[from + p] / 2);
  return [...centred(fitted)];
}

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
