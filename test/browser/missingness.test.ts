import {expect, test} from "vitest";
import {errorDfOf} from "../../src/notebook/experiments/error-df.js";
import {missingness} from "../../src/notebook/experiments/missingness.js";
import {INCOMPLETE_DESIGNS} from "../../src/notebook/experiments/parameter-sets.js";
import {httStudy} from "../../src/notebook/paper/htt-data.js";
import {generateDesign} from "../../src/simulation/designs.js";
import {Random} from "../../src/simulation/random.js";
import {finish} from "../../src/simulation/work.js";
import {loadHtt} from "../../src/site/htt-source.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";

const numbersOf = async (page, selector) =>
  (await tableText(page, selector)).slice(1).map((row) => numbersIn(row.slice(1).join(" ")));

test("the count and the simulated chances follow the controls, and a change cancels the run before it", async () => {
  const page = await open("missingness");
  await slide(page, "Readers", "max");
  await slide(page, "Cases", "max");
  await expect.poll(() => page.locator(".run-progress").textContent()).toMatch(/\d of 200 draws/);
  const settings = {design: "random-workload", readers: 4, cases: 20, missing: 0.55};
  await slide(page, "Readers", 4);
  await slide(page, "Cases", 20);
  await slide(page, "Missing", 0.55);
  await page.getByLabel("Design", {exact: true}).selectOption({label: "Random workload"});
  await page.getByRole("button", {name: "Draw another study"}).click();

  const df = errorDfOf(generateDesign(settings, new Random(1, 1)));
  const ledger = [df.equation18, df.emptyCells, 4 - df.pairedReaders, 20 - df.pairedCases, df.groups - 1, df.errorDf];
  await expect.poll(async () => (await numbersOf(page, "#ledger")).flat()).toEqual(ledger);

  const points = finish(missingness({...settings, designs: INCOMPLETE_DESIGNS, shares: [0.55], trials: 200, seed: 1}));
  const expected = points.map(({df, chance, typeIiiChance}) =>
    [df.mean, df.low, df.high, 100 * chance.value, 100 * typeIiiChance.value].map((x) => Number(x.toFixed(1)))
  );
  await expect.poll(() => numbersOf(page, "#designs")).toEqual(expected);

  const htt = errorDfOf(httStudy(await loadHtt(undefined)).readings.design);
  expect(await page.locator("#htt-counts").textContent()).toMatch(
    new RegExp(`synthetic.*leave ${htt.errorDf} error df`)
  );
});

test("the smallest and emptiest study is explained", async () => {
  const page = await open("missingness");
  await slide(page, "Readers", "min");
  await slide(page, "Cases", "min");
  await page.getByRole("radio", {name: "Type III"}).check();
  for (const [design, missing, verdict] of [
    ["Batches", "max", "no pair at all"],
    ["Equal workload", 0.5, "no error df"],
    ["Paired", "min", "has 9 error df"]
  ]) {
    await page.getByLabel("Design", {exact: true}).selectOption({label: design});
    await slide(page, "Missing", missing);
    await expect.poll(() => page.locator("#verdict").textContent()).toContain(verdict);
    await expectHealthy(page);
  }
});
