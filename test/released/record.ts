/** `record.ts CHECKOUT`: writes the records of the command and the library from a built checkout of the release. */
import {spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {CALLS} from "./calls.js";
import {compact} from "./compare.js";
import {outcomeOf} from "./outcome.js";
import {RECORDS} from "./records.js";
import {RUNS} from "./runs.js";
import {writeStudies} from "./studies.js";

const lib = resolve(process.argv[2], "lib");

const run = (args, options) =>
  spawnSync(process.execPath, [join(lib, "cli/main.js"), ...args], {...options, encoding: "utf8"});

async function write(name, keys, valueOf) {
  const lines = [];
  for (const key of keys) lines.push(`${JSON.stringify(key)}: ${compact(await valueOf(key))}`);
  writeFileSync(join(RECORDS, `${name}.json`), `{\n${lines.join(",\n")}\n}\n`);
}

const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
await writeStudies(folder);
for (const [name, lines] of Object.entries(RUNS)) {
  await write(name, lines, (line) => outcomeOf(run, line, folder));
}
rmSync(folder, {recursive: true});

const library = await import(pathToFileURL(join(lib, "index.js")).href);
await write("library", Object.keys(CALLS), (name) => CALLS[name](library));
