import {expect, test} from "vitest";
import {MOMENT_METHODS} from "../../src/anova/tables.js";
import {signedPercent} from "../../src/format/numbers.js";
import {biasAt} from "../../src/notebook/experiments/exact-bias.js";
import {sampling} from "../../src/notebook/experiments/sampling.js";
import {byReferenceCase} from "../../src/notebook/experiments/variants.js";
import {biasText, cvText} from "../../src/simulation/describe.js";
import {DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {drawStudy} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";

/** Waits until a table shows what the engine gives for these settings. */
async function expectTable(page, selector, settings, variants) {
  const expected = finish(sampling({settings, variants})).map(({bias, exact, cv, ratios}) => [
    biasText(bias),
    signedPercent(biasAt(exact, settings.model.shift)),
    cvText(cv),
    `${1000 - ratios.length} of 1,000`
  ]);
  const shown = async () => (await tableText(page, selector)).slice(1).map((row) => row.slice(1));
  await expect.poll(shown, {timeout: 60_000}).toEqual(expected);
}

const formula = (page, selector) => page.locator(`${selector} [role=math]`).last().getAttribute("aria-label");

test("every simulation follows the controls, and gives the engine's numbers", async () => {
  const page = await open("type-iii");
  await slide(page, "Readers", "max");
  await slide(page, "Cases", "max");
  await expect.poll(() => page.locator("#methods-run").textContent()).toMatch(/\d of 1,000 trials/);
  const settings = {...DEFAULT_SETTINGS, readers: 4, cases: 20, missing: 0.25};
  await slide(page, "Readers", 4);
  await slide(page, "Cases", 20);
  await slide(page, "Missing", 0.25);
  await slide(page, "Reference case", 13);
  await slide(page, "Modality shift", 3);

  await expectTable(page, "#methods", settings, MOMENT_METHODS);
  const choices = ["treatment", "sum"].flatMap((coding) =>
    ["paper", "complete"].map((rule) => ({coding, rule, referenceCase: 12}))
  );
  await expectTable(page, "#choices", settings, choices);
  const shifted = {...settings, model: {...settings.model, shift: 3}};
  await expectTable(page, "#shifted", shifted, ["I-reader", "I-case", "II", "I-modality"]);

  const [kase, variance] = numbersIn(await page.locator("#reference-result").textContent());
  expect([kase, variance]).toEqual([13, Number(finish(byReferenceCase(drawStudy(settings, 0)))[12].toFixed(2))]);

  expect(await formula(page, "#exact")).toContain("{25.0\\%}");
  await page.getByRole("radio", {name: "Sum to zero"}).check();
  await expect.poll(() => formula(page, "#exact")).toMatch(/0\.2\/20.*\{1\.[23]\\%\}/);
  await page.getByRole("radio", {name: "Complete"}).check();
  await expect.poll(() => formula(page, "#exact")).toContain("\\mathbf{0}");
});

test("studies that cannot be estimated are explained", async () => {
  const page = await open("type-iii");
  await slide(page, "Readers", "min");
  await slide(page, "Cases", "min");
  await page.getByLabel("Design", {exact: true}).selectOption({label: "Random workload"});
  await page.getByRole("radio", {name: "Sum to zero"}).check();
  await page.getByLabel("Scores", {exact: true}).selectOption({label: "Normal, like HTT"});
  await slide(page, "Missing", 0.6);
  await expect.poll(() => page.locator("#choices-run").textContent()).toMatch(/1,000 trials.*read every case/s);
  await expectHealthy(page);

  await page.getByLabel("Design", {exact: true}).selectOption({label: "Batches"});
  await slide(page, "Missing", "max");
  await expect.poll(() => page.getByText("nothing to estimate with").count()).toBe(1);
  expect((await tableText(page, "#methods"))[1]).toEqual(["I-reader", "–", "–", "–", "1,000 of 1,000"]);
  await expect.poll(() => page.locator("#reference-result").textContent()).toContain("No case gives an estimate");
});
