import {formatCount} from "../format.js";
import {biasText, brief, cvText, describeDesign, describeModel, percent, shareText} from "../simulation/describe.js";
import type {Settings} from "../simulation/settings.js";
import {figureOf} from "../simulation/tally.js";
import {byComparison, componentsSeen, shortfalls} from "../simulation/results.js";
import type {SimulationResult} from "../simulation/trials.js";
import {wrap} from "./terminal.js";

/** What `simulate` prints without --json. */
export function simulationText(settings: Settings, results: readonly SimulationResult[]): string {
  const heading = [
    describeDesign(settings),
    describeModel(settings.model),
    `${formatCount(settings.trials)} trials, seed ${settings.seed}; ± is one Monte Carlo standard error`
  ];
  return [heading.join("\n"), ...byComparison(results).flatMap((group) => section(settings, group))].join("\n\n");
}

function section({level}: Settings, results: SimulationResult[]): string[] {
  const [{comparison, truth}] = results;
  const performance = aligned([
    ["Method", "Relative bias", "CV", "Estimable", `Coverage (${brief(100 * level)}%)`],
    ...results.map((result) => [
      result.method,
      biasText(figureOf(result, "relativeBias")),
      cvText(figureOf(result, "cv")),
      percent(result.estimableShare),
      shareText(figureOf(result, "coverage"))
    ])
  ]);
  const sources = componentsSeen(results);
  const negative = aligned([
    ["Negative", ...sources],
    ...results.map(({method, negativeShare}) => [
      method,
      ...sources.map((source) => (source in negativeShare ? percent(negativeShare[source]!) : "–"))
    ])
  ]);
  return [
    `${comparison}: true variance ${brief(truth)}\n${performance}`,
    ...(sources.length ? [negative] : []),
    ...shortfalls(results).map((note) => wrap(note, process.stdout, ""))
  ];
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, c) => Math.max(...rows.map((row) => row[c].length)));
  return rows
    .map((row) => row.map((cell, c) => (c ? cell.padStart(widths[c]) : cell.padEnd(widths[c]))).join("  "))
    .join("\n");
}
