import {formatCount} from "../format.js";
import {describeDesign, describeModel} from "../simulation/describe.js";
import type {Settings} from "../simulation/settings.js";
import {byComparison, negativeGrids, performanceGrid, shortfalls} from "../simulation/results.js";
import type {SimulationResult} from "../simulation/trials.js";
import {gridText} from "./grid-text.js";
import {wrap} from "./terminal.js";

/** What `simulate` prints without --json. */
export function simulationText(settings: Settings, results: readonly SimulationResult[]): string {
  const heading = [
    describeDesign(settings),
    describeModel(settings.model),
    `${formatCount(settings.trials)} trials, seed ${settings.seed}; ± is one Monte Carlo standard error`
  ];
  return [heading.join("\n"), ...byComparison(results).flatMap((group) => section(settings, group))]
    .join("\n\n")
    .replaceAll("\u00a0", " ");
}

function section({level}: Settings, results: SimulationResult[]): string[] {
  const grids = [performanceGrid(results, level), ...negativeGrids(results)];
  return [
    ...grids.map((grid) => gridText(grid, process.stdout)),
    ...shortfalls(results).map((note) => wrap(note, process.stdout, ""))
  ];
}
