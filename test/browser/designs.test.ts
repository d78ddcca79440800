import {expect, test} from "vitest";
import {figure1} from "../../src/notebook/chapters/designs.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {caughtUp} from "./notebook.js";

const LABELS = {readers: "Readers", cases: "Cases", batchSize: "Batch size", missing: "Missing"};

async function expectPanels(page, settings, seed) {
  const panels = figure1(settings, seed);
  const shown = async () =>
    (await tableText(page, "#facts tbody")).map((row) => numbersIn([row[1], ...row.slice(3)].join(" ")));
  await expect
    .poll(shown)
    .toEqual(panels.map(({df}) => [df.readings, df.pairs, df.pairedReaders, df.pairedCases, df.groups, df.errorDf]));
  expect(await page.locator("main .note[role=status]").count()).toBe(panels.filter(({reason}) => reason).length);
  await expectHealthy(page);
}

test("the designs follow the sliders to their ends, and say where there are no limits", async () => {
  const page = await open("designs");
  for (const settings of [
    {readers: 2, cases: 10, batchSize: 25, missing: 0.9},
    {readers: 20, cases: 100, batchSize: 1, missing: 0},
    {readers: 7, cases: 33, batchSize: 4, missing: 0.65}
  ]) {
    for (const [name, label] of Object.entries(LABELS)) await slide(page, label, settings[name]);
    await expectPanels(page, settings, 1);
  }
});

test("the keyboard draws again, and moves both copies of the slider", async () => {
  const page = await open("designs");
  await page.getByRole("button", {name: "Draw again"}).press("Enter");
  await page.getByRole("slider", {name: "Missing, again"}).press("ArrowRight");
  await expectPanels(page, {readers: 5, cases: 30, batchSize: 5, missing: 0.45}, 2);
  await caughtUp(page);
  const cells = (d) => d.split("M").length - 1;
  const paths = await page
    .locator(".designs section:nth-of-type(1) .readings path")
    .evaluateAll((all) => all.map((path) => path.getAttribute("d")));
  expect(paths.map(cells)).toEqual([82, 82]);
});
