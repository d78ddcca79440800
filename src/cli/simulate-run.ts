import {writeFile} from "node:fs/promises";
import Papa from "papaparse";
import {formatCount} from "../format/numbers.js";
import {plural} from "../format/words.js";
import {describeDesign, describeModel} from "../simulation/describe.js";
import {byComparison, negativeTables, performanceTable, shortfalls} from "../simulation/results.js";
import {trialCost, type SimulationSettings} from "../simulation/settings.js";
import {drawStudy, labelledRows} from "../simulation/study.js";
import {joinTallies, type Tally} from "../simulation/tally.js";
import {resultsOf, type SimulationResult} from "../simulation/trials.js";
import {fileError} from "./input.js";
import {runJobs} from "./pool.js";
import {progressDisplay} from "./progress.js";
import {tableText} from "./table-text.js";
import {tell, wrap} from "./terminal.js";
import type {TrialsJob} from "./trials-task.js";

const TASK = new URL("./trials-task.js", import.meta.url);

/** Microseconds of trials in a job: long beside a message, and short enough for smooth progress. */
const JOB_COST = 30_000;

/** What `simulate` prints without --json. */
function simulationText(settings: SimulationSettings, results: readonly SimulationResult[]): string {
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

export async function runSimulation(
  settings: SimulationSettings,
  {workers, json}: {workers?: number; json?: boolean}
): Promise<void> {
  const size = Math.ceil(JOB_COST / trialCost(settings));
  const jobs: TrialsJob[] = [];
  for (let first = 0; first < settings.trials; first += size) {
    jobs.push({settings, first, end: Math.min(first + size, settings.trials)});
  }
  const show = process.stderr.isTTY ? progressDisplay("Simulating") : undefined;
  let done = 0;
  const parts = await runJobs<TrialsJob, Tally[]>(TASK, jobs, {workers, onDone: () => show?.(++done / jobs.length)});
  const tallies = parts[0].map((_, e) => joinTallies(parts.map((part) => part[e])));
  const results = resultsOf(settings, tallies);
  const text = json
    ? JSON.stringify({schemaVersion: 1, settings, results}, null, 2)
    : simulationText(settings, results);
  process.stdout.write(`${text}\n`);
}

export async function writeStudy(settings: SimulationSettings, path: string): Promise<void> {
  const data = labelledRows(drawStudy(settings, 0));
  const fields = ["readerID", "caseID", "modalityID", "score"];
  const csv = `${Papa.unparse({fields, data}, {newline: "\n"}).trimEnd()}\n`;
  if (path === "-") return void process.stdout.write(csv);
  await writeFile(path, csv).catch((error) => Promise.reject(fileError("write", path, error)));
  tell("note", `Wrote ${plural(data.length, "synthetic reading")} to ${path}.`);
}
