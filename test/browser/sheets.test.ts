import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {analyze, readStudy} from "../../src/index.js";
import {expectClose} from "../support/close.js";
import {loadAxe, violations} from "./harness/axe.js";
import {numbersIn, open} from "./harness/index.js";

const FOLDER = "test/fixtures/sheets";

const idle = (page) => page.waitForSelector(".workbench[data-status=idle]");
const textOf = (page, selector) => page.locator(selector).first().innerText();
const pathsOf = (name) =>
  name.endsWith("/") ? readdirSync(join(FOLDER, name)).map((file) => join(FOLDER, name, file)) : [join(FOLDER, name)];

async function upload(page, name) {
  await page.setInputFiles("input[type=file]", pathsOf(name));
  await idle(page);
}

async function press(page, name) {
  await page.getByRole("button", {name}).first().click();
  await idle(page);
}

async function choose(page, label, option) {
  await page.getByLabel(label, {exact: true}).selectOption(option);
  await idle(page);
}

/** The limits on show are the library's first answer for the same files. */
async function expectAnswer(page, name, options = {}) {
  const {rows, reference} = await readStudy(
    pathsOf(name).map((path) => ({name: path, bytes: readFileSync(path)})),
    options
  );
  const {limits} = analyze(rows, {answers: true, reference}).answers.find(({estimable}) => estimable);
  expectClose(numbersIn(await textOf(page, ".result b")).at(-1), limits[1], 5e-3);
}

test("with the network cut, each kind of sheet is read, asked about or mended, and a report is saved", async () => {
  const page = await open("workbench");
  await idle(page);
  await loadAxe(page);
  await page.context().setOffline(true);
  for (const name of [
    ...["two-header-rows.xlsx", "sheet-per-reader.xlsx", "file-per-reader/", "readers-in-rows.csv", "german.csv"],
    ...["case-on-first-row.csv", "patient-and-lesion.csv", "numbers-restart.csv", "redcap.csv", "session.csv"],
    ...["german-wide.csv", "ground-truth.csv", "summary-rows.csv", "no-case-column.csv", "formats/backslashes.xlsx"],
    ...["formats/fifth-column.imrmc", "formats/version-8.xpt"]
  ]) {
    await upload(page, name);
    await expectAnswer(page, name);
  }
  await upload(page, "formats/uncalculated-formulas.xlsx");
  expect(await textOf(page, "#problem")).toContain("Open the workbook");

  await upload(page, "wide-replicates.csv");
  expect(await page.locator("#problem th small").allInnerTexts()).toContain("scores by modality and replicate");
  expect(await violations(page, "#problem")).toEqual([]);
  await press(page, "are repeats of a reading");
  await expectAnswer(page, "wide-replicates.csv", {layout: "by-modality-replicate"});

  await upload(page, "unclear/measures-as-readers.csv");
  await press(page, "None of these");
  await choose(page, "Role of P3", "Not used");
  await choose(page, "Role of P3_2", "Not used");
  await choose(page, "Role of part 2 of the headings", "Modalities");
  expect(await textOf(page, "#design")).toMatch(/112 scores: 1 reader, 14 cases and 2 modalities.* 4 analyses/);
  expect(await textOf(page, "#flags")).toContain("--layout by-measure-modality");
  expect(await page.locator(".result").isVisible()).toBe(false);
  expect(await violations(page, "[data-fold=columns]")).toEqual([]);
  await press(page, "Analyse this design");
  expect(await page.locator("[data-table=subgroups] tbody tr").allInnerTexts()).toEqual([
    expect.stringMatching(/^P1.*−2\.33.*2\.15/s),
    ...["P2", "P4", "P5"].map((name) => expect.stringContaining(name))
  ]);

  const unnamed = readFileSync(join(FOLDER, "clean.csv"), "utf8").replace("case", "Xul");
  await page.setInputFiles("input[type=file]", {name: "study.csv", mimeType: "text/csv", buffer: Buffer.from(unnamed)});
  await idle(page);
  expect(await textOf(page, "#study")).toMatch(/^\W*Check the roles.*"Xul" names the cases/);

  await upload(page, "sentinel.csv");
  expect(await textOf(page, "#checks")).toContain("999 (rows 7, 38 and 69)");
  await press(page, "Treat 999 as missing");
  await expectAnswer(page, "sentinel.csv", {missingValue: ["999"]});
  await upload(page, "slipped-decimal.csv");
  await press(page, "Leave out row 22");
  await expectAnswer(page, "slipped-decimal.csv", {skipRows: ["22"]});

  await upload(page, "sheet-per-modality.xlsx");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the report")]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/<svg.*mrmc-loa analyze sheet-per-modality.xlsx/s);
});
