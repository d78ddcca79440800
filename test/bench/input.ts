/** Reading grows linearly: the time and the memory that a file takes, from HTT's size up to the limits. */
import {spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, statSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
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

/** Runs in a process of its own, so that its peak of memory is this file's alone. */
const READ = `
import {readFileSync} from "node:fs";
const lib = ${JSON.stringify(new URL("../../lib/input/", import.meta.url).href)};
const [{readStudy}] = await Promise.all([import(lib + "read.js"), import(lib + "workbook.js")]);
const before = process.memoryUsage.rss();
const began = performance.now();
const {rows} = await readStudy(readFileSync(process.argv[1]));
const milliseconds = performance.now() - began;
console.log(JSON.stringify({rows: rows.length, milliseconds, bytes: 1024 * process.resourceUsage().maxRSS - before}));`;

function measure(path, count) {
  const {stdout, stderr, status} = spawnSync(process.execPath, ["--input-type=module", "-e", READ, path], {
    encoding: "utf8"
  });
  if (status !== 0) throw new Error(stderr);
  const {rows, milliseconds, bytes} = JSON.parse(stdout);
  if (rows !== count) throw new Error(`${rows} readings were read, not ${count}.`);
  return {milliseconds, bytes};
}

export default async function input() {
  const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  const path = join(folder, "study");
  const table = [];
  try {
    for (const [form, write] of Object.entries(FORMS)) {
      for (const rows of SIZES) {
        writeFileSync(path, write(rows));
        const {milliseconds, bytes} = measure(path, rows);
        table.push({
          form,
          rows,
          "file, MB": +(statSync(path).size / 1e6).toFixed(1),
          ms: Math.round(milliseconds),
          "µs a row": +((1000 * milliseconds) / rows).toFixed(1),
          "peak MB": Math.round(bytes / 1e6),
          "bytes a row": Math.round(bytes / rows)
        });
      }
    }
  } finally {
    rmSync(folder, {recursive: true});
  }
  console.log("One cold read of each file. Growth is linear if the cost of a row does not rise with the size.");
  console.table(table);
}
