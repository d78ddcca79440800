import {unsharedVariance} from "../agreement/comparisons.js";
import {evaluate} from "../anova/moments.js";
import type {Design} from "../study/design.js";
import type {Component} from "../study/terms.js";
import type {Random} from "./random.js";

export type Components = Record<Component, number>;

interface Location {
  /** μ. */
  mean: number;
  /** The first modality's mean minus the second's. */
  shift: number;
}

/** Equation 11. Readers differ in how much they scatter, not in their means. */
export interface InverseGammaModel extends Location {
  kind: "normal-inverse-gamma";
  /** α_R and β_R, of the variance that a reader carries into both modalities. */
  alpha: number;
  beta: number;
  /** α_τR and β_τR, of a reader's further variance in each modality. */
  modalityAlpha: number;
  modalityBeta: number;
  /** σ²_C and σ²_τC. */
  caseVariance: number;
  modalityCaseVariance: number;
}

/** Equation 5. Every effect is normal. */
export interface NormalModel extends Location {
  kind: "normal";
  components: Components;
}

export type ScoreModel = InverseGammaModel | NormalModel;

export const PAPER_MODEL: InverseGammaModel = {
  kind: "normal-inverse-gamma",
  mean: 0,
  shift: 0,
  alpha: 6,
  beta: 1,
  modalityAlpha: 6,
  modalityBeta: 1,
  caseVariance: 0.4,
  modalityCaseVariance: 0.4
};

export function normalModel(components: Components, shift = 0, mean = 0): NormalModel {
  return {kind: "normal", mean, shift, components};
}

/** The components of Equation 5 that have the model's covariances. */
export function trueComponents(model: ScoreModel): Components {
  if (model.kind === "normal") return model.components;
  return {
    reader: 0,
    case: model.caseVariance,
    "reader:case": model.beta / (model.alpha - 1),
    "reader:modality": 0,
    "case:modality": model.modalityCaseVariance,
    error: model.modalityBeta / (model.modalityAlpha - 1)
  };
}

export type BetweenModalities = "BRBM" | "WRBM";

const TRUE_VARIANCE = {BRBM: unsharedVariance("BRBM"), WRBM: unsharedVariance("WRBM")};

/** The variance of a difference: Equations 13 and 15, or 2 and 6. Its mean is `model.shift` (Equations 12 and 14). */
export function trueVariance(model: ScoreModel, comparison: BetweenModalities): number {
  return evaluate(TRUE_VARIANCE[comparison], trueComponents(model));
}

/** A score for each reading of a two-modality design, from new readers and new cases. */
export function drawScores(model: ScoreModel, design: Design, random: Random): Float64Array {
  const {readers, cases, start, reader} = design;
  const components = trueComponents(model);
  const caseSd = Math.sqrt(components.case);
  const modalityCaseSd = Math.sqrt(components["case:modality"]);
  const {level, cellSd, errorSd} = drawReaders(model, readers, random);
  const scores = new Float64Array(reader.length);
  const cell = new Float64Array(readers);
  const caseOfCell = new Int32Array(readers).fill(-1);
  for (let k = 0; k < cases; k++) {
    const caseEffect = caseSd * random.normal();
    for (let i = 0; i < 2; i++) {
      const shared = caseEffect + modalityCaseSd * random.normal();
      for (let n = start[2 * k + i], end = start[2 * k + i + 1]; n < end; n++) {
        const j = reader[n];
        if (caseOfCell[j] !== k) {
          caseOfCell[j] = k;
          cell[j] = cellSd[j] * random.normal();
        }
        scores[n] = level[2 * j + i] + shared + cell[j] + errorSd[2 * j + i] * random.normal();
      }
    }
  }
  return scores;
}

/** Each reader's mean and error SD in each modality (at 2j + i), and the SD of their reader:case effects. */
function drawReaders(model: ScoreModel, readers: number, random: Random) {
  const level = new Float64Array(2 * readers);
  const errorSd = new Float64Array(2 * readers);
  const cellSd = new Float64Array(readers);
  for (let n = 0; n < level.length; n++) level[n] = model.mean + (n & 1 ? -0.5 : 0.5) * model.shift;
  if (model.kind === "normal") {
    const c = model.components;
    cellSd.fill(Math.sqrt(c["reader:case"]));
    errorSd.fill(Math.sqrt(c.error));
    for (let j = 0; j < readers; j++) {
      const effect = Math.sqrt(c.reader) * random.normal();
      for (let i = 0; i < 2; i++) level[2 * j + i] += effect + Math.sqrt(c["reader:modality"]) * random.normal();
    }
  } else {
    for (let j = 0; j < readers; j++) {
      cellSd[j] = Math.sqrt(model.beta / random.gamma(model.alpha));
      for (let i = 0; i < 2; i++)
        errorSd[2 * j + i] = Math.sqrt(model.modalityBeta / random.gamma(model.modalityAlpha));
    }
  }
  return {level, cellSd, errorSd};
}

/** One difference from new readers on a new case. Given the readers' variances it is normal, so one draw does. */
export function drawDifference(model: ScoreModel, comparison: BetweenModalities, random: Random): number {
  if (model.kind === "normal") return model.shift + Math.sqrt(trueVariance(model, comparison)) * random.normal();
  let variance = 2 * model.modalityCaseVariance;
  for (let side = 0; side < 2; side++) {
    variance += model.modalityBeta / random.gamma(model.modalityAlpha);
    if (comparison === "BRBM") variance += model.beta / random.gamma(model.alpha);
  }
  return model.shift + Math.sqrt(variance) * random.normal();
}
