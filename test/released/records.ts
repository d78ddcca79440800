import {spawnSync} from "node:child_process";
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {CALLS} from "./calls.js";
import {compact} from "./compare.js";
import {outcomeOf} from "./outcome.js";
import {RUNS} from "./runs.js";
import {writeStudies} from "./studies.js";

export const RECORDS = "test/fixtures/released";

export const recordsOf = (name) => JSON.parse(readFileSync(join(RECORDS, `${name}.json`), "utf8"));

export function writeRecords(name, records) {
  const lines = Object.entries(records).map(([key, value]) => `${JSON.stringify(key)}: ${compact(value)}`);
  writeFileSync(join(RECORDS, `${name}.json`), `{\n${lines.join(",\n")}\n}\n`);
}

/** What a built checkout gives for the calls or the runs of one record. */
export async function outcomesOf(name, checkout) {
  const lib = resolve(checkout, "lib");
  const outcomes = {};
  if (name in CALLS) {
    const library = await import(pathToFileURL(join(lib, "index.js")).href);
    for (const [key, call] of Object.entries(CALLS[name])) outcomes[key] = await call(library);
    return outcomes;
  }
  const run = (args, options) =>
    spawnSync(process.execPath, [join(lib, "cli/main.js"), ...args], {...options, encoding: "utf8"});
  const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  await writeStudies(folder);
  for (const line of RUNS[name]) outcomes[line] = await outcomeOf(run, line, folder);
  rmSync(folder, {recursive: true});
  return outcomes;
}
