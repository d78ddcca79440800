import type {Method} from "../../../agreement/methods.js";
import type {Simulated} from "../../../simulation/monte-carlo.js";
import type {BetweenModalities} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import {simulatedFigure, type Measure} from "../../../simulation/tally.js";
import type {SimulationResult} from "../../../simulation/trials.js";
import {COMPONENTS} from "../../../study/terms.js";
import type {PaperRun} from "./paper-task.js";
import type {ParameterSet} from "./parameter-sets.js";

/** The first run of a set that has these settings. */
export function runAt(runs: readonly PaperRun[], name: ParameterSet, wanted: Partial<SimulationSettings>): PaperRun {
  const keys = Object.keys(wanted) as (keyof SimulationSettings)[];
  return runs.find(({set, settings}) => set === name && keys.every((key) => settings[key] === wanted[key]))!;
}

export function resultOf({results}: PaperRun, comparison: BetweenModalities, method: Method): SimulationResult {
  return results.find((result) => result.comparison === comparison && result.method === method)!;
}

/** One figure from each run that has it. */
export function figuresOf(
  runs: readonly PaperRun[],
  comparison: BetweenModalities,
  method: Method,
  measure: Measure
): Simulated[] {
  return runs.flatMap((run) => simulatedFigure(resultOf(run, comparison, method), measure) ?? []);
}

/** A flat row for each result of some runs, for a spreadsheet. */
export function flatResults(runs: readonly PaperRun[]): Record<string, string | number | null>[] {
  return runs.flatMap(({set, settings: {design, readers, cases, missing, model, trials, seed}, results}) =>
    results.map((result) => ({
      set,
      design,
      readers,
      cases,
      missing,
      ...(model.kind === "normal-inverse-gamma" && {alpha: model.alpha, caseVariance: model.caseVariance}),
      trials,
      seed,
      ...Object.fromEntries(COLUMNS.map((column) => [column, result[column]])),
      ...Object.fromEntries(COMPONENTS.map((source) => [`negative:${source}`, result.negativeShare[source] ?? null]))
    }))
  );
}

const COLUMNS = [
  "comparison",
  "method",
  "truth",
  "relativeBias",
  "relativeBiasError",
  "cv",
  "cvError",
  "coverage",
  "coverageError",
  "estimableShare",
  "notEstimable",
  "noLimits"
] as const;
