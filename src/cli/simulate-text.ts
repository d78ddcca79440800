import {formatCount} from "../format/numbers.js";
import {describeDesign, describeModel} from "../simulation/describe.js";
import {byComparison, negativeTables, performanceTable, shortfalls} from "../simulation/results.js";
import type {SimulationSettings} from "../simulation/settings.js";
import type {SimulationResult} from "../simulation/trials.js";
import {tableText} from "./table-text.js";
import {wrap} from "./terminal.js";

/** What `simulate` prints without --json. */
export function simulationText(settings: SimulationSettings, results: readonly SimulationResult[]): string {
  const heading = [
    describeDesign(settings),
    describeModel(settings.model),
    `${formatCount(settings.trials)} trials, seed ${settings.seed}; ± is one Monte Carlo standard error`
  ];
  return [heading.join("\n"), ...byComparison(results).flatMap((group) => section(settings, group))]
    .join("\n\n")
    .replaceAll("\u00a0", " ");
}

function section({level}: SimulationSettings, results: SimulationResult[]): string[] {
  const grids = [performanceTable(results, level), ...negativeTables(results)];
  return [
    ...grids.map((grid) => tableText(grid, process.stdout)),
    ...shortfalls(results).map((note) => wrap(note, process.stdout, ""))
  ];
}
