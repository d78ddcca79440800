/** `npm run coverage -- [NAME…] [--workers N]` simulates the named tables of data/coverage.json again, or all of them. */
import {readFileSync, writeFileSync} from "node:fs";
import {parseArgs} from "node:util";
import runCoverageJob, {
  coverageJobs,
  TABLES,
  witnessJobs,
  type TableName
} from "../notebook/experiments/coverage/tables.js";
import {cachedJobs} from "./cached-jobs.js";

const PATH = "data/coverage.json";
const NAMES = Object.keys(TABLES) as TableName[];
const {values, positionals} = parseArgs({options: {workers: {type: "string"}}, allowPositionals: true});

const unknown = positionals.find((name) => !Object.hasOwn(TABLES, name));
if (unknown) throw new Error(`There is no table “${unknown}”. The tables are ${NAMES.join(", ")}.`);
const workers = values.workers === undefined ? undefined : Number(values.workers);
if (workers !== undefined && !(Number.isInteger(workers) && workers > 0))
  throw new Error("--workers must be a whole number, 1 or more.");

/** One run to a line. Five digits are more than the trials support. */
function listed(runs: readonly object[]): string {
  const rounded = (_: string, x: unknown): unknown => (typeof x === "number" ? Number(x.toPrecision(5)) : x);
  return `[\n${runs.map((run) => JSON.stringify(run, rounded)).join(",\n")}\n]`;
}

for (const name of positionals.length > 0 ? (positionals as TableName[]) : NAMES) {
  const task = new URL("../notebook/experiments/coverage/tables.ts", import.meta.url);
  const runs = await cachedJobs({name: `coverage-${name}`, task, jobs: coverageJobs(name), workers});
  const tables = {
    ...JSON.parse(readFileSync(PATH, "utf8")),
    [name]: {runs, witness: witnessJobs(name).map(runCoverageJob)}
  };
  const entries = NAMES.filter((each) => each in tables).map(
    (each) => `"${each}": {"runs": ${listed(tables[each].runs)}, "witness": ${listed(tables[each].witness)}}`
  );
  writeFileSync(PATH, `{\n${entries.join(",\n")}\n}\n`);
  console.log(`Wrote the table “${name}” of ${PATH}`);
}
