import {brief, fixed, formatCount, percent, signedPercent} from "../format/numbers.js";
import {plural} from "../format/words.js";
import type {Simulated} from "./monte-carlo.js";
import type {ScoreModel} from "./score-models.js";
import type {SimulationSettings} from "./settings.js";

/** With no-break spaces, so that a figure and its error stay on one line. */
const PLUS_MINUS = "\u00a0±\u00a0";

const TOO_FEW = "too few trials";

/** "+25.1% ± 1.6%". */
export function biasText(bias: Simulated | null, digits: number = 1): string {
  return bias ? `${signedPercent(bias.value, digits)}${PLUS_MINUS}${percent(bias.error, digits)}` : TOO_FEW;
}

/** "0.156 ± 0.004". */
export function cvText(cv: Simulated | null): string {
  return cv ? `${fixed(cv.value, 3)}${PLUS_MINUS}${fixed(cv.error, 3)}` : TOO_FEW;
}

/** "94.1% ± 0.2%". */
export function shareText(share: Simulated | null): string {
  return share ? `${percent(share.value)}${PLUS_MINUS}${percent(share.error)}` : TOO_FEW;
}

export function describeDesign({design, readers, cases, missing, batchSize}: SimulationSettings): string {
  const name = design === "batches" ? `batches of ${formatCount(batchSize)}` : design;
  const lost = design === "crossed" ? "" : `, ${brief(100 * missing)}% missing`;
  return `${plural(readers, "reader")} × ${plural(cases, "case")}, ${name}${lost}`;
}

export function describeModel(model: ScoreModel): string {
  const both = (a: number, b: number): string => (a === b ? brief(a) : `${brief(a)} and ${brief(b)}`);
  const parameters =
    model.kind === "normal"
      ? Object.entries(model.components).map(([source, variance]) => `${source} ${brief(variance)}`)
      : [
          `α ${both(model.alpha, model.modalityAlpha)}`,
          `β ${both(model.beta, model.modalityBeta)}`,
          `case variances ${both(model.caseVariance, model.modalityCaseVariance)}`
        ];
  const name = model.kind === "normal" ? "Normal" : "Normal–inverse-gamma";
  return `${name} scores: ${parameters.join(", ")}, ${model.shift ? `shift ${brief(model.shift)}` : "no shift"}`;
}
