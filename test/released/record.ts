/** `record.ts CHECKOUT`: writes the records of the command and the library from a built checkout of the release. */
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

function write(name, keys, valueOf) {
  const lines = keys.map((key) => `${JSON.stringify(key)}: ${compact(valueOf(key))}`);
  writeFileSync(join(RECORDS, `${name}.json`), `{\n${lines.join(",\n")}\n}\n`);
}

const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
await writeStudies(folder);
for (const [name, lines] of Object.entries(RUNS)) {
  write(name, lines, (line) => outcomeOf(join(lib, "cli/main.js"), line, folder));
}
rmSync(folder, {recursive: true});

const library = await import(pathToFileURL(join(lib, "index.js")).href);
write("library", Object.keys(CALLS), (name) => CALLS[name](library));
