import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {coverageCells} from "../../src/notebook/experiments/coverage/cells.js";
import {exampleModel} from "../../src/notebook/experiments/coverage/example.js";
import {comparingTreatments} from "../../src/notebook/chapters/reml/negative-components.js";
import {drawUnpaired} from "../../src/notebook/chapters/unpaired/unpaired.js";
import {biasText} from "../../src/simulation/describe.js";
import {DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {drawStudy, labelledRows} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {expectClose} from "../support/close.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {caughtUp, expectCellsAgree} from "./notebook.js";
import cover from "../../src/notebook/experiments/coverage/coverage-task.js";

const RANDOM = {...DEFAULT_SETTINGS, design: "random-workload"};

test("precision: the interval follows the sliders, and the coverage table is the engine's", async () => {
  const page = await open("precision");
  await slide(page, "Readers", 5);
  await slide(page, "Reader variance", 0.6);
  const rows = labelledRows(drawStudy({...RANDOM, readers: 5, cases: 40, model: exampleModel(0.6)}, 0));
  const [{limits, limitIntervals}] = analyze(rows, {methods: ["II"], intervals: true}).results;
  const shown = numbersIn(await page.locator("#bands figcaption").innerText());
  expectClose(shown.slice(0, 3), [limits[1], ...limitIntervals[1]], 0.00501);

  const [trials] = numbersIn(await page.getByText("Each cell is").innerText());
  await page.getByLabel("Interval of").selectOption("Variance");
  const [{of}] = cover(coverageCells(trials)[0]).results;
  const firstCell = page.locator("#coverage-table tbody td.number").first();
  const expected = [+(100 * of.variance.covered).toFixed(1), +of.variance.width.toFixed(2)];
  await expect.poll(async () => numbersIn(await firstCell.innerText()).slice(0, 2)).toEqual(expected);

  expect(await expectCellsAgree(page)).toEqual([]);
  for (const name of ["Readers", "Cases", "Reader variance"]) await slide(page, name, "min");
});

test("REML: the three treatments are the engine's, and a study too sparse to analyse says so", async () => {
  const page = await open("reml");
  await slide(page, "Readers", 3);
  const {treatments} = finish(comparingTreatments({...RANDOM, readers: 3, cases: 20, model: exampleModel(0.04)}));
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
  const rows = labelledRows(drawUnpaired({design: "separate-readers", readers: 4, cases: 30, shift: 2}, 0));
  const [{confounded}] = analyze(rows, {methods: ["I-modality"]}).results;
  await caughtUp(page);
  const sums = (await tableText(page, "#components")).slice(-2);
  expect(sums.map(([name]) => name)).toEqual(["reader + reader:modality", "reader:case + error"]);
  expectClose(
    sums.map(([, estimate]) => numbersIn(estimate)[0]),
    confounded.map(({component}) => component),
    0.000501
  );
});
