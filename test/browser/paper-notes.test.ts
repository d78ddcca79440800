import {range} from "d3";
import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {httLikeStudy} from "../../src/notebook/htt-like.js";
import {PRESETS} from "../../src/notebook/small-study/presets.js";
import {numbersIn, open, slide, tableText} from "./harness/index.js";
import {rowsIn} from "../notebook/small-study/rows.js";

/** The first number in the last cell of each row of a check. */
const lastColumn = (page, id) =>
  expect.poll(async () => (await tableText(page, `#check-${id} tbody`)).map((row) => numbersIn(row.at(-1))[0]));

test("the checks follow their controls", async () => {
  const page = await open("paper-notes");
  await slide(page, "Error variance", 10);
  await lastColumn(page, "equation-6").toEqual([18, 28, expect.toSatisfy((variance) => Math.abs(variance - 28) < 1.6)]);

  await page.getByRole("radio", {name: "A few missing"}).check();
  const {variance} = analyze(rowsIn(PRESETS.missing.study), {comparisons: ["WRBM"], methods: ["I-case"]}).results[0];
  const right = +variance.toFixed(3);
  await lastColumn(page, "table-4").toEqual([expect.not.closeTo(right), right, right]);

  const rows = httLikeStudy();
  const variances = (rows, methods) =>
    analyze(rows, {comparisons: ["BRBM"], methods}).results.map(({variance}) => +variance.toFixed(1));
  await slide(page, "Shift", -15);
  const shifted = rows.map((row) => (row.modalityID === "camic" ? {...row, score: row.score - 15} : row));
  await lastColumn(page, "shift").toEqual(variances(shifted, ["I-reader", "I-case", "II", "I-modality"]));

  await slide(page, "Reference case", 30);
  const chosen = [...new Set(rows.map(({caseID}) => caseID))].sort()[29];
  const renamed = rows.map((row) => (row.caseID === chosen ? {...row, caseID: "a"} : row));
  await lastColumn(page, "type-iii").toEqual(variances(renamed, ["II", "III"]));
  expect(await page.locator("#check-type-iii").innerText()).toContain("synthetic");
});

test("the index holds every equation, table and figure of the paper, each with a link to an anchor", async () => {
  const page = await open("paper-notes");
  const names = Object.entries({"Equation ": 19, "Equation S": 6, "Table ": 7, "Figure ": 5, "Figure S": 5}).flatMap(
    ([kind, count]) => range(1, count + 1).map((n) => kind + n)
  );
  expect((await tableText(page, "#paper-index tbody")).map(([name]) => name)).toEqual(names);
  const hashes = await page
    .locator("#paper-index td a:first-child")
    .evaluateAll((links) => links.map(({hash}) => hash));
  expect(hashes).toEqual(names.map((name) => `#${name.toLowerCase().replace(" ", "-")}`));
});
