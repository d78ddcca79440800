import {twoWay} from "../../../anova/fast/two-way.js";
import {centred} from "../../../math/vectors.js";
import type {Readings} from "../../../study/design.js";
import {pairedDifferences, pairingOf} from "../../../study/pairing.js";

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
