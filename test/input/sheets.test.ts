/** The sheets of test/fixtures/sheets, through the command. */
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {describe, expect, test} from "vitest";
import {analyze, readStudy} from "../../src/index.js";
import {runInProcess} from "../support/command.js";
import {temporaryFolder} from "../support/folder.js";

const FOLDER = "test/fixtures/sheets";

async function run(...words) {
  const args = ["analyze", ...words, "--method", "II", "--no-intervals", "--json"];
  const {status, stdout, stderr} = await runInProcess(args, {cwd: FOLDER});
  return {status, stderr, ...(stdout && JSON.parse(stdout))};
}

const resultOf = ({results}, comparison) => results.findLast((result) => result.comparison === comparison);
const limitsOf = (report, comparison) => resultOf(report, comparison).limits.map((x) => x.toFixed(2));
const failures = ({answers}, code) =>
  answers.flatMap(({checks}) => checks.filter((check) => check.code === code && !check.passed));

describe("gives the results of clean.csv", () => {
  test.for([
    ["clean.csv"],
    ["two-header-rows.csv"],
    ["two-header-rows.xlsx"],
    ["reader-above-modality.csv"],
    ["sheet-per-reader.xlsx"],
    ["sheet-per-modality.xlsx"],
    ["file-per-reader"],
    ["readers-in-rows.csv"],
    ["participants-in-rows.csv"],
    ["case-on-first-row.csv"],
    ["german.csv"],
    ["reading-number.csv"],
    ["redcap.csv"],
    ["session.csv", {readings: 192}],
    ["slide-and-region.csv", {clusters: 4}],
    ["patient-and-lesion.csv", {clusters: 4}]
  ])("%s", async ([file, study], {expect}) => {
    const report = await run(file);
    expect(report.study).toMatchObject({readings: 96, readers: 4, cases: 12, ...(study as object)});
    expect(report.study.modalities.map((name) => name.toLowerCase())).toEqual(["digital", "glass"]);
    expect([limitsOf(report, "BRBM"), limitsOf(report, "BRWM")]).toEqual([
      ["-17.94", "23.03"],
      ["-21.15", "21.15"]
    ]);
  });
});

describe("gives its glass readings' results, and says what was left", () => {
  test.for([
    ["covariate.csv", /not read: "Patient age"/],
    ["german-wide.csv", /not read: "Alter" .* and "Mittelwert"/],
    ["ground-truth.csv", /"Ground truth" is taken as the reference/],
    ["summary-rows.csv", /summary.*rows 14–20/]
  ] as const)("%s", async ([file, note], {expect}) => {
    const report = await run(file);
    expect(report.study).toMatchObject({readers: 4, cases: 12});
    expect(limitsOf(report, "BRWM")).toEqual(["-21.15", "21.15"]);
    expect(report.stderr).toMatch(note);
    expect(resultOf(report, "reference")?.estimable).toBe(file === "ground-truth.csv" || undefined);
  });
});

describe("designs and other layouts", () => {
  test.for(["no-case-column.csv", "row-names.csv"])("each row of %s is a case", async (file, {expect}) => {
    expect((await run(file)).study).toMatchObject({readers: 3, cases: 12, readings: 36});
  });

  test("case numbers that start again at each site", async ({expect}) => {
    const report = await run("numbers-restart.csv");
    expect([report.study.cases, ...limitsOf(report, "BRBM")]).toEqual([12, "-22.03", "25.71"]);
    expect((await run("numbers-restart.csv", "--case", "Case")).study.cases).toBe(6);
  });

  test.for(["two-methods-wide.csv", "two-methods-long.csv"])(
    "%s is Bland and Altman's study",
    async (file, {expect}) => {
      expect(limitsOf({results: (await run(file)).answers}, "WRBM")).toEqual(["6.46", "13.51"]);
    }
  );

  test("a condition is asked about, and each choice's flags work", async ({expect}) => {
    const {status, stderr} = await run("condition.csv");
    expect(status).toBe(1);
    expect(stderr).toMatch(/\n +--by posture\n.*\n +--replicate posture\n/);
    expect((await run("condition.csv", "--by", "posture")).subgroups.map(({subgroup}) => subgroup)).toEqual([
      "sit",
      "stand"
    ]);
  });

  test("two methods in duplicate are asked about, and offered first", async ({expect}) => {
    const flags = /\n +(--layout .*)/.exec((await run("wide-replicates.csv")).stderr)![1].split(" ");
    const report = await run("wide-replicates.csv", ...flags);
    expect(report.study).toMatchObject({readers: 1, readings: 60, modalities: ["new", "old"]});
  });

  test("patients are clusters unless that is turned off", async ({expect}) => {
    expect((await run("lesions-in-patients.csv")).study.clusters).toBe(5);
    expect((await run("lesions-in-patients.csv", "--cluster", "none")).study.clusters).toBeUndefined();
  });
});

describe("faults of the data fail a check that names them", () => {
  test.for([
    ["sentinel.csv", "missing-code", /999 \(rows 7, 38 and 69\).*would be about/],
    ["slipped-decimal.csv", "slipped-decimal", /row 22.*371 would fit as 37.1/],
    ["one-reader-in-fractions.csv", "reader-scale", /Reader "ann".*rows 2, 3, 10/],
    ["mistyped-reader.csv", "mistyped-id", /"anm" \(row 2\) may be a slip for "ann"/]
  ] as const)("%s", async ([file, code, message], {expect}) => {
    const report = await run(file);
    expect(report.study.readings).toBe(96);
    expect(failures(report, code)[0].message).toMatch(message);
    const {rows} = await readStudy(readFileSync(join(FOLDER, file)));
    expect(failures(analyze(rows, {answers: true}), code)).toEqual(failures(report, code));
  });
});

test("several files, a cell left out and a declared code are all in the report", async () => {
  const report = join(temporaryFolder(), "report.html");
  const files = ["ann", "bob", "cyd"].map((name) => `file-per-reader/${name}.csv`);
  const {study, stderr} = await run(
    ...files,
    "--skip-rows",
    "bob.csv:B3",
    "--missing-value",
    "63.8",
    "--report",
    report
  );
  expect(study).toMatchObject({readers: 3, readings: 70});
  expect(stderr).toContain('row 3 of "bob.csv"');
  expect(readFileSync(report, "utf8").replace(/<.*?>/g, "")).toContain(
    "analyze ann.csv bob.csv cyd.csv --missing-value 63.8 --skip-rows bob.csv:B3"
  );
});

describe("formats", () => {
  test.for([
    ["base.csv"],
    ["part-name-case.xlsx"],
    ["backslashes.xlsx"],
    ["filtered-rows.xlsx", /hides or filters out rows 50–65/],
    ["truth-minus-one.csv", /truth.*rows 2–9/],
    ["begin-data-with-text.imrmc"],
    ["fifth-column.imrmc"],
    ["version-5.xpt"],
    ["version-8.xpt", /no score.*rows 65–66/]
  ] as const)("%s", async ([file, note = /^/], {expect}) => {
    const report = await run(`formats/${file}`);
    expect(resultOf(report, "BRBM").variance.toFixed(3)).toBe("8.730");
    expect(report.stderr).toMatch(note);
  });

  test("inline-with-v.xlsx gives each score once", async ({expect}) => {
    const {rows} = await readStudy(readFileSync(join(FOLDER, "formats/inline-with-v.xlsx")));
    const base = await readStudy(readFileSync(join(FOLDER, "formats/base.csv")));
    expect(rows.filter(({score}, i) => Math.abs(score! - base.rows[i].score!) <= 0.5)).toHaveLength(64);
    expect((await run("formats/inline-with-v.xlsx")).results).toEqual(analyze(rows, {methods: ["II"]}).results);
  });

  test.for([
    ["uncalculated-formulas.xlsx", /Row 3, column "score" is a formula.*Open the workbook.*save it/],
    ["str-formula-no-v.xlsx", /Row 2, column "score" is a formula.*Open the workbook.*save it/],
    ["date-format-56.xlsx", /Row 2, column "score": "2026-01-02" is a date/]
  ] as const)("%s is refused", async ([file, message], {expect}) => {
    expect(await run(`formats/${file}`)).toMatchObject({status: 1, stderr: expect.stringMatching(message)});
  });
});
