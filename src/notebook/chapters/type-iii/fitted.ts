import {twoWay} from "../../../anova/fast/two-way.js";
import type {Readings} from "../../../study/design.js";
import {pairedDifferences, pairingOf} from "../../../study/pairing.js";

/**
 * The full model's fitted scores in the first modality, for the readers who paired a case. A pair's two residuals
 * are equal and opposite, and each is half that of its difference in the two-way model.
 */
export function fittedOnCase({design, scores}: Readings, k: number): number[] {
  const pairing = pairingOf(design);
  const residuals = twoWay(pairing.design).additive().residuals(pairedDifferences(pairing, scores));
  const [from, to] = [pairing.design.start[k], pairing.design.start[k + 1]];
  return Array.from(pairing.first.subarray(from, to), (n, p) => scores[n] - residuals[from + p] / 2);
}
