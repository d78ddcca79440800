import type {DesignName} from "../../../simulation/designs.js";
import {normalModel, PAPER_MODEL} from "../../../simulation/score-models.js";
import {DEFAULT_SETTINGS, type SimulationSettings} from "../../../simulation/settings.js";

/** The four sets of section 2.3, by what each varies. */
export type ParameterSet = "readers" | "cases" | "missing" | "variability";

export interface PaperSetting {
  set: ParameterSet;
  settings: SimulationSettings;
}

const from = (first: number, last: number, step: number): number[] =>
  Array.from({length: (last - first) / step + 1}, (_, i) => first + i * step);

export const INCOMPLETE_DESIGNS: DesignName[] = ["random-workload", "batches", "paired", "equal-workload"];

/** How each setting differs from `DEFAULT_SETTINGS`. */
const SETS: Record<ParameterSet, Partial<SimulationSettings>[]> = {
  readers: [30, 50, 100].flatMap((cases) =>
    [...from(4, 10, 1), ...from(15, 50, 5)].map((readers) => ({readers, cases}))
  ),
  cases: [5, 10, 15].flatMap((readers) => from(30, 150, 10).map((cases) => ({readers, cases}))),
  missing: INCOMPLETE_DESIGNS.flatMap((design) => [0, 0.1, 0.2, 0.3, 0.4].map((missing) => ({design, missing}))),
  variability: [3, 4, 6, 11, 21].flatMap((alpha) =>
    [0.1, 0.2, 0.4, 2 / 3, 1].map((variance) => ({
      model: {...PAPER_MODEL, alpha, modalityAlpha: alpha, caseVariance: variance, modalityCaseVariance: variance}
    }))
  )
};

/** The paper's settings. Each has its own seed, so a setting that stands in two sets is two independent runs. */
export function paperSettings(trials: number): PaperSetting[] {
  return Object.entries(SETS)
    .flatMap(([set, changes]) => changes.map((change) => ({set: set as ParameterSet, change})))
    .map(({set, change}, i) => ({set, settings: {...DEFAULT_SETTINGS, ...change, trials, seed: i + 1}}));
}

/** The two settings whose CVs the paper quotes, with ten times the trials and new seeds. */
export function quotedSettings(trials: number): PaperSetting[] {
  const longer = {...DEFAULT_SETTINGS, trials: 10 * trials};
  return [
    {set: "cases", settings: {...longer, cases: 30, seed: 1001}},
    {set: "missing", settings: {...longer, design: "random-workload", seed: 1002}}
  ];
}

/** Unlike the paper's model, its readers differ in their means, and its cases far more: roughly as in the HTT study. */
export const UNEVEN_MODEL = normalModel({
  reader: 0.25,
  case: 1.9,
  "reader:case": 0.43,
  "reader:modality": 0.02,
  "case:modality": 0.01,
  error: 0.09
});

/** The settings on which the orders of terms are compared. Both models have the same true BRBM variance. */
export function orderSettings(trials: number): SimulationSettings[] {
  return [PAPER_MODEL, UNEVEN_MODEL]
    .flatMap((model) => INCOMPLETE_DESIGNS.map((design) => ({design, model: {...model, shift: 1}})))
    .map((change, i) => ({...DEFAULT_SETTINGS, ...change, trials, seed: i + 1}));
}
