/**
 * `releases.ts FIRST-LAST CHECKOUT…`: lists the sheets that a built checkout of a release reads rightly, and of which
 * this one does not give the same rows unasked. The random sheets have the seeds FIRST to LAST.
 */
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {basename, join} from "node:path";
import {pathToFileURL} from "node:url";
import {readStudy} from "../../src/index.js";
import {READ} from "./examples.js";
import {randomKind} from "./random-kinds.js";
import {count, fingerprint, randomSheet, SHEET_STYLES} from "./random-sheets.js";

const FIXTURES = "test/fixtures/sheets";
const [range, ...checkouts] = process.argv.slice(2);
const [first, last] = range.split("-").map(Number);

async function releaseAt(checkout) {
  // The first release has its reader in another folder, and reads one file at a time.
  const isFirst = existsSync(join(checkout, "lib/study/input"));
  const release = await import(pathToFileURL(join(checkout, isFirst ? "lib/study" : "lib", "input/read.js")).href);
  async function rowsOf(files) {
    if (isFirst && files.length > 1) return;
    const refused = (error) => (error.name === "InputError" ? {} : Promise.reject(error));
    return (await release.readStudy(isFirst ? files[0].bytes : files).catch(refused)).rows;
  }
  return {name: basename(checkout), rowsOf};
}

const seeded = (sheetOf) => count(last - first + 1).map((n) => [first + n, () => sheetOf(first + n)]);

/** The right readings of a fixture are those that the last of the checkouts gives, as sheets.test.ts showed at the time. */
const SETS = {
  fixtures: readdirSync(FIXTURES, {recursive: true, encoding: "utf8"})
    .filter((name) => /\.(csv|xlsx|imrmc|xpt)$/.test(name) && !name.startsWith("unclear"))
    .map((name) => [name, () => ({files: [{name, bytes: readFileSync(join(FIXTURES, name))}], isFixture: true})]),
  examples: Object.entries(READ).map(([name, [readings, file]]) => [
    name,
    () => ({readings, files: Array.isArray(file) ? file : [{name, bytes: file}]})
  ]),
  layouts: seeded(randomSheet),
  "plain layouts": seeded((seed) => randomSheet(seed, SHEET_STYLES.plain)),
  kinds: seeded(randomKind)
};

/** The fields that the release gives. A study's only reader has no ID. */
function textOf(rows, keys) {
  const isSolo = rows.every(({readerID}) => readerID === rows[0].readerID);
  const scored = rows.filter(({score}) => score !== null);
  return `${scored.map((row) => keys.map((key) => (isSolo && key === "readerID" ? "" : row[key]))).sort()}`;
}

const releases = await Promise.all(checkouts.map(releaseAt));
for (const [set, sheets] of Object.entries(SETS)) {
  const totals = releases.map(({name}) => ({release: name, right: 0, exceptions: 0}));
  for (const [name, sheetOf] of sheets) {
    const {files, isFixture, ...sheet} = sheetOf();
    const readings = isFixture ? await releases.at(-1).rowsOf(files) : sheet.readings;
    const now = await readStudy(files).catch((error) => error);
    for (const [r, release] of releases.entries()) {
      const rows = await release.rowsOf(files);
      if (!rows || !readings || fingerprint(rows) !== fingerprint(readings)) continue;
      totals[r].right++;
      const keys = ["readerID", "caseID", "modalityID", "replicateID", "clusterID", "score"].filter(
        (key) => key in rows[0]
      );
      if (now.rows && textOf(now.rows, keys) === textOf(rows, keys)) continue;
      totals[r].exceptions++;
      console.log(`${set} ${name}, ${release.name}: ${now.rows ? "other rows" : (now.question ?? now.message)}`);
    }
  }
  for (const {release, right, exceptions} of totals)
    console.log(`== ${set}, ${release}: ${exceptions} exceptions among ${right}`);
}
