/**
 * Reading grows linearly: the time and the memory that a file takes, from HTT's size up to the limits. BASELINE names
 * another built checkout, such as the last release, to time beside this one.
 */
import {spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, statSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {strToU8, zipSync} from "fflate";
import {INPUT_LIMITS} from "../../src/input/limits.js";
import {LIMITS} from "../../src/study/limits.js";

const HTT_ROWS = 7898;
const SIZES = [HTT_ROWS, 10 * HTT_ROWS, 100 * HTT_ROWS, LIMITS.readings];
const HEADER = ["readerID", "caseID", "modalityID", "score"];

const rowAt = (n) => [
  `reader${n % 25}`,
  `case${Math.floor(n / 50)}`,
  "AB"[Math.floor(n / 25) % 2],
  ((n * 7919) % 1000) / 10
];
const lines = (count, write) => Array.from({length: count}, (_, n) => write(rowAt(n), n)).join("\n");

function workbook(count) {
  const cell = (value) => (typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="str"><v>${value}</v></c>`);
  const row = (cells) => `<row>${cells.map(cell).join("")}</row>`;
  const parts = {
    "xl/workbook.xml": '<workbook><sheet name="Data" r:id="a"/></workbook>',
    "xl/_rels/workbook.xml.rels": '<R><Relationship Id="a" Type="x/worksheet" Target="a.xml"/></R>',
    "xl/a.xml": `<worksheet><sheetData>${row(HEADER)}${lines(count, row)}</sheetData></worksheet>`
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {level: 1});
}

/** With this much text beside each reading, the most readings make a file just under the largest size. */
const COMMENT = "x".repeat(INPUT_LIMITS.fileBytes / LIMITS.readings - 27);

const FORMS = {
  CSV: (count) => `${HEADER}\n${lines(count, String)}`,
  "CSV, long rows": (count) => `${HEADER},comment\n${lines(count, (row) => `${row},${COMMENT}`)}`,
  JSON: (count) =>
    `[${lines(count, (row, n) => (n ? "," : "") + JSON.stringify(Object.fromEntries(HEADER.map((name, i) => [name, row[i]]))))}]`,
  xlsx: workbook
};

/** Five readers, with a column for each case. */
function byCase(columns) {
  const cases = Array.from({length: columns}, (_, k) => k);
  const row = (j) => [`reader${j}`, cases.map((k) => (((k * 7919) % 1000) + ((k * j) % 17)) / 10)];
  return [["Reader", cases.map((k) => `Case ${k + 1}`)], ...[1, 2, 3, 4, 5].map(row)].join("\n");
}

/** Runs in a process of its own, so that its peak of memory is this file's alone. */
const READ = `
import {readFileSync} from "node:fs";
const load = (folder) => import(process.argv[2] + folder + "/read.js");
// Version 0.1.0 has the reader in another folder.
const {readStudy} = await load("lib/input").catch(() => load("lib/study/input"));
const before = process.memoryUsage.rss();
const [began, used] = [performance.now(), process.cpuUsage()];
const {rows} = await readStudy(readFileSync(process.argv[1]));
const [milliseconds, {user, system}] = [performance.now() - began, process.cpuUsage(used)];
const bytes = 1024 * process.resourceUsage().maxRSS - before;
console.log(JSON.stringify({rows: rows.length, milliseconds, cpu: (user + system) / 1000, bytes}));`;

const HERE = new URL("../../", import.meta.url).href;
const BASELINE = process.env.BASELINE && `${pathToFileURL(process.env.BASELINE).href}/`;

function measure(path, count, checkout = HERE) {
  const args = ["--input-type=module", "-e", READ, path, checkout];
  const {stdout, stderr, status} = spawnSync(process.execPath, args, {encoding: "utf8"});
  if (status !== 0) throw new Error(stderr);
  const {rows, ...cost} = JSON.parse(stdout);
  if (rows !== count) throw new Error(`${rows} readings were read, not ${count}.`);
  return cost;
}

function byRows(path) {
  return Object.entries(FORMS).flatMap(([form, write]) =>
    SIZES.map((rows) => {
      writeFileSync(path, write(rows));
      const {milliseconds, cpu, bytes} = measure(path, rows);
      const baseline = BASELINE && measure(path, rows, BASELINE);
      return {
        form,
        rows,
        "file, MB": +(statSync(path).size / 1e6).toFixed(1),
        ms: Math.round(milliseconds),
        "CPU ms": Math.round(cpu),
        "µs a row": +((1000 * milliseconds) / rows).toFixed(1),
        "peak MB": Math.round(bytes / 1e6),
        "bytes a row": Math.round(bytes / rows),
        ...(baseline && {"baseline ms": Math.round(baseline.milliseconds), "baseline CPU ms": Math.round(baseline.cpu)})
      };
    })
  );
}

function byColumns(path) {
  return [400, 4000, 40_000].map((columns) => {
    writeFileSync(path, byCase(columns));
    const {milliseconds, cpu, bytes} = measure(path, 5 * columns);
    return {columns, ms: Math.round(milliseconds), "CPU ms": Math.round(cpu), "peak MB": Math.round(bytes / 1e6)};
  });
}

export default async function input() {
  const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  try {
    console.log("One cold read of each file. Growth is linear if the cost of a row does not rise with the size.");
    console.table(byRows(join(folder, "study")));
    console.log("A column for each case. Ten times the columns should take at most twelve times as long.");
    console.table(byColumns(join(folder, "study")));
  } finally {
    rmSync(folder, {recursive: true});
  }
}
