import {extent} from "d3";
import {expect, test} from "vitest";
import {signedPercent} from "../../src/format/numbers.js";
import {threeWayColumns} from "../../src/notebook/chapters/shared/anova-columns.js";
import {inHundredths} from "../../src/notebook/chapters/shared/r-script.js";
import {biasAt, byReferenceCase, sampleVariants} from "../../src/notebook/chapters/type-iii/variants.js";
import {everyVariant, LESSON, SCORE_MODELS} from "../../src/notebook/chapters/lesson/settings.js";
import {biasText} from "../../src/simulation/describe.js";
import {drawStudy} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {answer, choose, expectAnova, expectCellsAgree, runEdit} from "./notebook.js";

const caption = (page, id) => page.locator(`#${id} figcaption`).textContent();

test("the cells and the simulations follow the controls, and give the engine's numbers", async () => {
  const page = await open("type-iii");
  expect(await expectCellsAgree(page)).toEqual([]);
  const settings = {...LESSON, readers: 4, cases: 10, missing: 0.1, model: SCORE_MODELS["Normal, like HTT"]};
  await page.getByLabel("Scores", {exact: true}).selectOption({label: "Normal, like HTT"});
  const moves = {Readers: 4, Cases: 10, Missing: 0.1, "Modality shift": 3};
  for (const [label, value] of Object.entries(moves)) await slide(page, label, value);
  expect(await expectCellsAgree(page)).toEqual([]);

  await choose(page, "complete");
  await expectAnova(page, threeWayColumns(inHundredths(drawStudy({...settings, missing: 0}, 0)), "III", "complete"));

  const results = finish(sampleVariants(everyVariant(settings)));
  await expect
    .poll(async () => (await tableText(page, "#methods")).slice(1).map((row) => row.slice(1, 3)))
    .toEqual(results.map(({exact, bias}) => [signedPercent(exact.fixed), biasText(bias)]));
  await expect
    .poll(() => caption(page, "shift-run"))
    .toContain(`Type I, reader first: ${signedPercent(biasAt(results[0].exact, 3))}`);
  const ends = extent(finish(byReferenceCase(drawStudy(settings, 0)))).map((x) => +x.toFixed(2));
  await expect.poll(async () => numbersIn(await caption(page, "reference-run")).slice(0, 2)).toEqual(ends);

  await slide(page, "Missing", "max");
  await expect
    .poll(async () => (await tableText(page, "#methods"))[1])
    .toEqual(["Type I, reader first", "–", "–", "–", "100%"]);
  await expect.poll(() => page.locator("#reference-run").textContent()).toContain("No case gives an estimate");
  await expectHealthy(page);
});

test("another reference case changes the sum of squares and not the bias, and the exercises are marked", async () => {
  const page = await open("type-iii");
  expect(await expectCellsAgree(page)).toEqual([]);
  const shown = () =>
    Promise.all(["ssReader", "bias"].map((name) => page.locator(`[data-name=${name}] b`).textContent()));
  const [ss, bias] = await shown();
  await page.getByRole("button", {name: /^Step 2/}).click();
  await runEdit(page, "levels", (source) => source.replace("reference = 1", "reference = 17"));
  expect(await page.locator("[data-agrees=false]").count()).toBe(0);
  expect(await shown()).toEqual([expect.not.stringContaining(ss), bias]);

  expect((await answer(page, "double", 20)).text).toMatch(/Not yet.*factor of 2/);
  expect((await answer(page, "double", 40)).text).toContain("Right");
  expect((await answer(page, "larger", "They close in on the truth")).text).toMatch(/Not yet.*cure scatter/);
});
