import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {crossedExample, EXAMPLE_SETTINGS} from "../../src/notebook/chapters/precision.js";
import {normalReaders} from "../../src/notebook/experiments/coverage/studies.js";
import {comparingTreatments} from "../../src/notebook/chapters/reml.js";
import {inHundredths} from "../../src/notebook/chapters/shared/r-script.js";
import {drawUnpaired, unpairedColumns} from "../../src/notebook/chapters/unpaired.js";
import {biasText} from "../../src/simulation/describe.js";
import {DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {labelledRows} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {expectClose} from "../support/close.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {caughtUp, expectAnova, expectCellsAgree} from "./notebook.js";

const RANDOM = {...DEFAULT_SETTINGS, design: "random-workload"};

test("precision: the interval follows the sliders, and the coverage table is the engine's", async () => {
  const page = await open("precision");
  await slide(page, "Readers", 5);
  await slide(page, "Readers’ SDs differ by", 0.4);
  const {readings} = crossedExample({...EXAMPLE_SETTINGS, readers: 5, unevenness: 0.4});
  const [{limits, limitIntervals}] = analyze(labelledRows(readings), {comparisons: ["WRBM"], answers: true}).answers;
  await caughtUp(page);
  const shown = numbersIn(await page.locator("#bands figcaption").innerText());
  expectClose(shown.slice(0, 3), [limits[1], ...limitIntervals[1]], 0.00501);
  const [variance, low, high] = numbersIn(await page.locator("#any-design-table .caption").innerText());
  const [, down, up] = numbersIn((await tableText(page, "#any-design-table tbody")).at(-1).join(" "));
  expect(Math.max(Math.abs(variance - down - low), Math.abs(variance + up - high))).toBeLessThan(0.016);

  await page.getByText("The coverage in every setting").click();
  await page.getByLabel("Interval of").selectOption("Variance");
  const [{results}] = JSON.parse(readFileSync("data/coverage.json", "utf8")).paper.runs;
  const {covered, width} = results.find(({method}) => method === "II").of.variance;
  const first = page.locator("#coverage-table tbody td.number").first();
  await expect
    .poll(async () => numbersIn(await first.innerText()))
    .toEqual([+(100 * covered).toFixed(1), +width.toFixed(2)]);

  expect(await expectCellsAgree(page)).toEqual([]);
  for (const name of ["Readers", "Cases", "Readers’ SDs differ by"]) await slide(page, name, "min");
  await slide(page, "Missing", "max");
  await expectHealthy(page);
});

test("REML: the three treatments are the engine's, and a study too sparse to analyse says so", async () => {
  const page = await open("reml");
  await slide(page, "Readers", 3);
  const {treatments} = finish(comparingTreatments({...RANDOM, readers: 3, cases: 20, model: normalReaders(0.04)}));
  await expect
    .poll(async () => (await tableText(page, "#treatments")).slice(1).map((row) => row[1]))
    .toEqual(treatments.map(({bias}) => biasText(bias)));

  await page.getByLabel("Design").selectOption("Batches");
  await slide(page, "Cases", "min");
  await slide(page, "Missing", "max");
  await page.locator('[label="Not with this study"]').waitFor();
  await expectHealthy(page);
});

test("unpaired: confounded components show as one sum", async () => {
  const page = await open("unpaired");
  await page.getByLabel("Readers read").selectOption("One modality each");
  await slide(page, "Readers", "min");
  const study = inHundredths(drawUnpaired({design: "separate-readers", readers: 4, cases: 30, shift: 2}, 0));
  await expectAnova(page, unpairedColumns(study).reordered, {within: "#anova-view"});
  const [{confounded}] = analyze(labelledRows(study), {methods: ["I-modality"]}).results;
  await caughtUp(page);
  const sums = (await tableText(page, "#components")).slice(-2);
  expect(sums.map(([name]) => name)).toEqual(["reader + reader × modality", "reader × case + error"]);
  expectClose(
    sums.map(([, estimate]) => numbersIn(estimate)[0]),
    confounded.map(({component}) => component),
    0.000501
  );
});
