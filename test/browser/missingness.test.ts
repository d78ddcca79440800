import {expect, test} from "vitest";
import {threeWayColumns} from "../../src/notebook/chapters/shared/anova-columns.js";
import {inHundredths} from "../../src/notebook/chapters/shared/r-script.js";
import {errorDfOf} from "../../src/notebook/chapters/shared/counts.js";
import {missingness} from "../../src/notebook/chapters/missingness.js";
import {everyDesign, LESSON} from "../../src/notebook/chapters/lesson/settings.js";
import {httStudy} from "../../src/notebook/chapters/htt/htt-data.js";
import {drawStudy} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {loadHtt} from "../../src/site/htt-source.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {answer, caughtUp, expectAnova, expectCellsAgree, runEdit} from "./notebook.js";

const numbersOf = async (page, selector) =>
  (await tableText(page, selector)).slice(1).flatMap((row) => numbersIn(row.slice(1).join(" ")));

test("the cells count as the engine does, down to the smallest and emptiest study", async () => {
  const page = await open("missingness");
  expect(await expectCellsAgree(page)).toEqual([]);
  const htt = errorDfOf(httStudy(await loadHtt(undefined)).readings.design);
  expect(await page.locator("#htt-counts").textContent()).toMatch(
    new RegExp(`synthetic.*leave ${htt.errorDf} error df`, "s")
  );

  // So sparse that the pairs fall into several groups.
  const settings = {...LESSON, readers: 6, cases: 20, missing: 0.7};
  for (const [label, value] of Object.entries({Readers: 6, Cases: 20, Missing: 0.7})) await slide(page, label, value);
  expect(await expectCellsAgree(page)).toEqual([]);
  const df = errorDfOf(drawStudy(settings, 0).design);
  await expectAnova(page, threeWayColumns(inHundredths(drawStudy(settings, 0)), "II"));
  expect(df.groups).toBeGreaterThan(1);
  const unpaired = 6 - df.pairedReaders + 20 - df.pairedCases;
  expect(await numbersOf(page, "#ledger")).toEqual([df.equation18, df.unread, unpaired, df.groups - 1, df.errorDf]);
  const means = finish(missingness({...everyDesign(settings), shares: [0.7]})).map(({df}) => +df.mean.toFixed(1));
  await expect.poll(async () => (await numbersOf(page, "#designs")).filter((_, i) => i % 3 === 0)).toEqual(means);

  await slide(page, "Readers", "min");
  await slide(page, "Cases", "min");
  for (const [design, missing, verdict] of [
    ["Batches", "max", "no pair at all"],
    ["Equal workload", 0.5, "no error df"],
    ["Paired", "min", "has error df"]
  ]) {
    await page.getByLabel("Design", {exact: true}).selectOption({label: design});
    await slide(page, "Missing", missing);
    await caughtUp(page);
    expect(await page.locator("#verdict").textContent()).toContain(verdict);
    await expectHealthy(page);
  }
  expect(await expectCellsAgree(page)).toEqual([]);
});

test("an edit reaches the count, a mistake gets its hint, and a prediction moves the slider", async () => {
  const page = await open("missingness");
  await runEdit(page, "pairs", "const pairs = [{reader: 1, case: 1}, {reader: 2, case: 1}]; const P = 2;");
  expect(await page.locator("#account [role=math]").last().getAttribute("aria-label")).toMatch(/\(2 \+ 1\).*\{0\}$/);

  expect((await answer(page, "crossed", 195)).text).toMatch(/Not yet.*one connected group/);
  expect((await answer(page, "crossed", 196)).text).toContain("Right");
  expect((await answer(page, "half", "Half or more")).text).toMatch(/Not yet.*half of the pairs/);
  expect((await answer(page, "half", "Less than a quarter")).text).toContain("Right");
  await page.getByRole("button", {name: "Move the slider to 50%"}).click();
  await expect.poll(() => page.locator("#lesson-moral").innerText()).toContain("Losing 50%");
});
