import {mkdirSync, readdirSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {fileURLToPath} from "node:url";
import Papa from "papaparse";
import {expect, test} from "vitest";
import {analyze, verificationFiles} from "../../../src/index.js";
import {readInput} from "../../../src/input/read.js";
import {analysisOf} from "../../../src/review/analysis.js";
import {settingsBySubgroup} from "../../../src/review/subgroups.js";
import {verificationOf} from "../../../src/review/verify/files.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference, REFERENCE_NAMES} from "../../support/data.js";
import {temporaryFolder} from "../../support/folder.js";
import {needsR, runR} from "../../support/r.js";
import {randomStudy, rowsOf} from "../../support/studies.js";
import {HOSTILE_IDS, sheet} from "../reviews.js";

const MIXED = fileURLToPath(new URL("../../fixtures/mixed/first/", import.meta.url));
const QUIT = '"); quit(); ("';

/** Runs each study's script, all in one session of R, since lme4 takes seconds to load. Gives what each printed. */
async function printedBy(studies) {
  const root = temporaryFolder();
  const folders = Object.values(studies).map((files, i) => {
    const folder = join(root, `${i}`);
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return JSON.stringify(folder);
  });
  const printed = await runR(`for (folder in c(${folders.join(",\n")})) {
    setwd(folder)
    tryCatch(source("verify.R", local = new.env()), error = function(e) cat("FAILED:", conditionMessage(e)))
    cat("\\f")
  }`);
  return Object.fromEntries(Object.keys(studies).map((name, i) => [name, printed.split("\f")[i]]));
}

async function fromSheet(name, settings = {}) {
  const input = await readInput(Buffer.from(sheet(name)), settings);
  const analyses = settingsBySubgroup(input.rows, settings).map((own) => ({...analysisOf(input, own), settings: own}));
  return verificationOf(input.rows, analyses);
}

function withScoreChanged(files, change) {
  const rows = Papa.parse(files["readings.csv"].trim(), {header: true}).data;
  change(rows);
  return {...files, "readings.csv": Papa.unparse(rows)};
}

const {rows: paired} = reference("paired");
const renamed = (rows, column, names) => {
  const ids = [...new Set(rows.map((row) => row[column]))];
  return rows.map((row) => ({...row, [column]: names[ids.indexOf(row[column])] ?? row[column]}));
};

test("R confirms every kind of answer, and none once a score is changed", async (context) => {
  needsR(context);
  const mixed = readdirSync(MIXED).filter((name) => name.endsWith(".csv"));
  const clustered = verificationFiles(readRows(join(MIXED, "clustered.csv")), {comparisons: ["WRBM"]});
  const few = reference("crossed").rows.filter((row) => row.readerID < "reader04");
  const hostile = renamed(renamed(few, "readerID", [QUIT, "NA", "é\n\\"]), "modalityID", [QUIT, HOSTILE_IDS[1]]);
  const sound = {
    ...Object.fromEntries(REFERENCE_NAMES.map((name) => [name, verificationFiles(reference(name).rows)])),
    ...Object.fromEntries(mixed.map((name) => [name, verificationFiles(readRows(join(MIXED, name)))])),
    // Among these are unpaired studies, readers who keep to one modality, and separate groups.
    ...Object.fromEntries([6, 25, 40, 54, 66].map((seed) => [seed, verificationFiles(rowsOf(randomStudy(seed)))])),
    log: verificationFiles(paired, {logOffset: 20, level: 0.9, modalities: ["B", "A"]}),
    reference: await fromSheet("ground-truth"),
    subgroups: await fromSheet("condition", {by: "posture"}),
    drift: await fromSheet("replicate-drift"),
    mismatch: await fromSheet("replicate-mismatch"),
    hostile: verificationFiles(renamed(hostile, "caseID", HOSTILE_IDS))
  };
  const swap = (rows) => ([rows[0].score, rows[20].score] = [rows[20].score, rows[0].score]);
  const changed = {
    "Type II": withScoreChanged(sound.paired, (rows) => (rows[7].score = +rows[7].score + 0.01)),
    "Type II, same totals": withScoreChanged(sound.paired, swap),
    "REML, same totals": withScoreChanged(clustered, swap),
    "a score that no answer uses": withScoreChanged(
      verificationFiles([...paired, {...paired[0], caseID: "lone"}], {comparisons: ["WRBM"]}),
      (rows) => rows.find(({caseID}) => caseID === "lone").score++
    )
  };

  const printed = await printedBy({...sound, ...changed});
  for (const name of Object.keys(sound)) expect(printed[name], name).toMatch(/R reproduces the limits of every.*\n$/);
  for (const name of Object.keys(changed).slice(0, 3))
    expect(printed[name], name).toMatch(/DIFFERS[^]*FAILED: R does not/);
  expect(printed["a score that no answer uses"]).toContain("FAILED: readings.csv has changed");
  expect(printed.paired).toContain(`(${analyze(paired, {answers: true}).answers.length} in all)`);
  expect(printed.subgroups).toContain("in subgroup");
  expect(printed.reference).toContain("minus reference");
  expect(printed.hostile).toContain(QUIT);
}, 180_000);

test.skipIf(lacksHtt())("R confirms Table 6's Type II on HTT, in full", async (context) => {
  needsR(context);
  const {htt} = await printedBy({htt: verificationFiles(readRows(HTT_FILE), HTT_OPTIONS)});
  expect(htt).toMatch(/Type II ANOVA on the scores[^]*lower limit +-24\.39898 +-24\.39898[^]*R reproduces/);
});

test("a reader's name changes nothing in the script, and stays text in a spreadsheet", () => {
  const plain = verificationFiles(renamed(paired, "readerID", ["!a", "!b"]));
  const files = verificationFiles(renamed(paired, "readerID", [QUIT, "#=1+1"]));
  expect(files["verify.R"]).toBe(plain["verify.R"]);
  const csv = verificationFiles(renamed(paired, "readerID", ["=1+1", "'=1+1"]))["readings.csv"];
  expect([csv.includes("\n'=1+1,"), csv.includes("\n''=1+1,"), csv.includes("\n=")]).toEqual([true, true, false]);
});

test("readings.csv holds the scores as they were given, even on a log scale", () => {
  const scores = (options) => verificationFiles(paired, options)["readings.csv"];
  expect(scores({logOffset: 20})).toBe(scores({}));
  expect(analyze(Papa.parse(scores({}).trim(), {header: true}).data)).toEqual(analyze(paired));
});

test("where Type II is too large for plain R, REML is compared, and the script says so", () => {
  const rows = Array.from({length: 6000}, (_, n) => ({
    readerID: n % 5,
    caseID: Math.floor(n / 10),
    modalityID: "AB"[Math.floor(n / 5) % 2],
    score: Math.sin(n * n) + Math.sin(Math.floor(n / 10) ** 2)
  }));
  const script = verificationFiles(rows, {comparisons: ["BRBM"]})["verify.R"];
  const [{meanDifference, variance}] = analyze(rows, {comparisons: ["BRBM"], methods: ["mixed"]}).results;
  expect(script).toContain("so REML is compared in its place");
  expect(script).toContain(`figures = c(${meanDifference}, ${Math.sqrt(variance)},`);
});
