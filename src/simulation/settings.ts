import type {PaperModelMethod} from "../agreement/methods.js";
import {MOMENT_METHODS} from "../anova/tables.js";
import {formatCount} from "../format/numbers.js";
import {InputError} from "../study/error.js";
import {LIMITS} from "../study/limits.js";
import {PAPER_BATCH_SIZE, type DesignSettings} from "./designs.js";
import {PAPER_MODEL, trueVariance, type ScoreModel} from "./score-models.js";

/** Everything that decides a simulation's results. */
export interface SimulationSettings extends Required<DesignSettings> {
  model: ScoreModel;
  methods: readonly PaperModelMethod[];
  /** The share of differences that the limits should hold. */
  level: number;
  trials: number;
  seed: number;
}

/** The setting that all four of the paper's parameter sets share. */
export const DEFAULT_SETTINGS: SimulationSettings = {
  design: "batches",
  readers: 5,
  cases: 50,
  missing: 0.4,
  batchSize: PAPER_BATCH_SIZE,
  model: PAPER_MODEL,
  methods: MOMENT_METHODS,
  level: 0.95,
  trials: 1000,
  seed: 1
};

const MAX_TRIALS = 1_000_000;

/** Fourth powers of a variance must stay within double precision, and scores must keep their digits beside a mean. */
const MAX_SCALE = 1e9;

/** Throws an `InputError` that names the first setting that cannot be simulated. */
export function checkSettings(settings: SimulationSettings): void {
  const {readers, cases, missing, batchSize, model, level, trials, seed} = settings;
  whole("The number of readers", readers, 1, LIMITS.readers);
  whole("The number of cases", cases, 1, LIMITS.readings / 2);
  if (2 * readers * cases > LIMITS.readings) {
    throw new InputError(`Readers × cases × 2 modalities must not pass ${formatCount(LIMITS.readings)}.`);
  }
  whole("The batch size", batchSize, 1, LIMITS.readings / 2);
  whole("The number of trials", trials, 2, MAX_TRIALS);
  whole("The seed", seed, 0, Number.MAX_SAFE_INTEGER);
  demand("The missing share", missing, missing >= 0 && missing < 1, "at least 0 and below 1 (0.4 means 40%)");
  demand("The level", level, level > 0 && level < 1, "between 0 and 1 (0.95 means 95%)");
  checkModel(model);
}

function checkModel(model: ScoreModel): void {
  between("The mean", model.mean, -MAX_SCALE);
  between("The shift", model.shift, -MAX_SCALE);
  if (model.kind === "normal") {
    for (const [source, variance] of Object.entries(model.components)) between(`The ${source} variance`, variance, 0);
  } else {
    for (const alpha of [model.alpha, model.modalityAlpha]) {
      demand("Alpha", alpha, alpha > 1 && alpha <= MAX_SCALE, "above 1, for a reader's variance to have a mean");
    }
    for (const beta of [model.beta, model.modalityBeta]) between("Beta", beta, 0);
    between("The case variance", model.caseVariance, 0);
    between("The case:modality variance", model.modalityCaseVariance, 0);
  }
  const variance = trueVariance(model, "WRBM");
  const rule = `at least ${1 / MAX_SCALE}, since bias and CV are relative to it`;
  demand("The true WRBM variance", variance, variance >= 1 / MAX_SCALE, rule);
}

function whole(name: string, value: number, least: number, most: number): void {
  const isValid = Number.isInteger(value) && value >= least && value <= most;
  demand(name, value, isValid, `a whole number from ${least} to ${formatCount(most)}`);
}

function between(name: string, value: number, least: number): void {
  demand(name, value, value >= least && value <= MAX_SCALE, `from ${formatCount(least)} to ${formatCount(MAX_SCALE)}`);
}

function demand(name: string, value: number, isValid: boolean, rule: string): void {
  if (!isValid) throw new InputError(`${name} must be ${rule}; it is ${value}.`);
}

/** Roughly the microseconds that a trial takes, for sharing out work and for showing progress. */
export function trialCost({readers, cases}: SimulationSettings): number {
  return 150 + readers * cases * (0.2 + readers / 500) + readers ** 3 / 100;
}
