import {PAPER_MODEL} from "../../../simulation/score-models.js";
import {DEFAULT_SETTINGS, type SimulationSettings} from "../../../simulation/settings.js";
import type {MissingnessRequest} from "../missingness.js";
import {INCOMPLETE_DESIGNS, UNEVEN_MODEL} from "../simulation-study/parameter-sets.js";
import type {SamplingRequest, TypeIii} from "../type-iii/variants.js";

/** The missing shares on a slider: 0, 0.05, … 0.95. */
export const SHARES = Array.from({length: 20}, (_, step) => step / 20);

export const SCORE_MODELS = {"The paper’s model": PAPER_MODEL, "Normal, like HTT": UNEVEN_MODEL};

/** Where the lesson begins: the paper's central setting, but losing single readings and not batches. */
export const LESSON: SimulationSettings = {...DEFAULT_SETTINGS, design: "random-workload"};

export function everyDesign({readers, cases}: Pick<SimulationSettings, "readers" | "cases">): MissingnessRequest {
  return {designs: INCOMPLETE_DESIGNS, shares: SHARES, readers, cases, trials: 200, seed: LESSON.seed};
}

export const SOUND_METHODS = ["I-reader", "I-case", "I-modality", "II"] as const;

/** The first is the paper's. */
export const TYPE_III_CHOICES: readonly TypeIii[] = (["treatment", "sum"] as const).flatMap((coding) =>
  (["paper", "complete"] as const).map((rule) => ({coding, rule, referenceCase: 0}))
);

export function everyVariant(settings: SimulationSettings): SamplingRequest {
  return {settings, variants: [...SOUND_METHODS, ...TYPE_III_CHOICES]};
}
