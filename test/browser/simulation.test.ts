import {readFileSync} from "node:fs";
import {csvParse, max} from "d3";
import {describe, expect, test} from "vitest";
import {signedPercent} from "../../src/format/numbers.js";
import {orderSettings, paperSettings} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {comparingOrders} from "../../src/notebook/chapters/term-order.js";
import {variantsOn} from "../../src/notebook/chapters/type-iii/variants.js";
import {biasText, cvText} from "../../src/simulation/describe.js";
import {performanceTable} from "../../src/simulation/results.js";
import {trueComponents} from "../../src/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {drawStudy} from "../../src/simulation/study.js";
import {simulatedFigure} from "../../src/simulation/tally.js";
import {simulation} from "../../src/simulation/trials.js";
import {finish} from "../../src/simulation/work.js";
import {buildTrials} from "../../src/site/cached-jobs.js";
import {expectHealthy, numbersIn, open, settle, slide, tableText} from "./harness/index.js";

const TRIALS = buildTrials(20);

const resultsAt = (settings, comparison) => finish(simulation(settings)).filter((r) => r.comparison === comparison);
const rowsOf = async (page, selector) => (await tableText(page, selector)).slice(1);

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", {name}).first().click()]);
  return csvParse(readFileSync(await file.path(), "utf8"));
}

describe("the simulation study", () => {
  const {settings} = paperSettings(TRIALS).find((s) => s.set === "cases" && s.settings.cases === 30);

  test("draws every figure, follows the switches, and gives the engine's numbers as claims and as CSV", async () => {
    const page = await open("simulation-study");
    expect(numbersIn(await page.locator("#size").textContent()).slice(0, 3)).toEqual([129 * TRIALS, TRIALS, 129]);
    expect(await page.locator(".pickable > svg").count()).toBe(2 * 8 + 1);

    const [first] = resultsAt(settings, "BRBM");
    const claim = (await rowsOf(page, "#claims-table")).find(([topic]) => topic === "CV of Type I, 5 × 30 in batches");
    expect(claim.slice(1, 3)).toEqual(["0.207", expect.stringContaining(cvText(simulatedFigure(first, "cv")))]);

    const rows = await download(page, "Figure 3 as CSV");
    expect(rows).toHaveLength(39 * 5);
    expect(Number(rows[0].relativeBias)).toBeCloseTo(first.relativeBias, 12);

    // The labels of the CV axis are evenly spaced, as its ticks are.
    const labels = page.locator(".pickable > svg").nth(1).locator("[aria-label='y-axis tick label'] text");
    const ticks = [...new Set(await labels.allTextContents())].map(Number);
    expect(ticks.length).toBeGreaterThan(2);
    expect(new Set(ticks.slice(1).map((tick, i) => (tick - ticks[i]).toFixed(6))).size).toBe(1);

    const points = () => page.locator(".pickable > svg").first().locator("[aria-label=dot] :is(path, circle)").count();
    expect(await points()).toBe(45 * 4);
    await page.getByRole("checkbox", {name: "III", exact: true}).uncheck();
    await expect.poll(points).toBe(45 * 3);

    await page.getByLabel("Settings of").selectOption({label: "Figure S2 (WRBM)"});
    await page.getByLabel("Show", {exact: true}).selectOption({label: "Negative reader:case component"});
    await expect.poll(() => page.locator("#further-figure").textContent()).toContain("no such component");
    for (const name of ["I-reader", "I-case", "II"]) await page.getByRole("checkbox", {name, exact: true}).uncheck();
    await expect.poll(() => page.getByText("Every method is switched off").count()).toBe(9);
  });

  test("a point has a tooltip, and opens in the live panel to be changed and run again", async () => {
    const page = await open("simulation-study");
    const plot = page.locator("figure", {hasText: "Figure S3 as CSV"}).locator("svg").first();
    const results = resultsAt(settings, "WRBM");
    const point = plot.locator("[aria-label=dot] :is(path, circle)").first();
    await point.scrollIntoViewIfNeeded();
    await point.hover({force: true});
    const tip = () => plot.locator("[aria-label=tip]").textContent();
    await expect.poll(tip).toContain(`I-case: ${biasText(simulatedFigure(results[1], "relativeBias"))}`);
    await point.click({force: true});
    const shown = () => rowsOf(page, "[data-table=performance]");
    await expect.poll(shown).toEqual(performanceTable(results, 0.95).rows);
    expect(await page.getByRole("link", {name: "Back to Figure S3"}).getAttribute("href")).toBe("#figure-s3");

    // A long run shows partial results, and the next change cancels it.
    await slide(page, "Readers", "max");
    await slide(page, "Trials", "max");
    await expect.poll(() => page.locator("#live-run .run-progress").textContent()).toMatch(/\d of 20,000 trials/);
    await slide(page, "Trials", "min");
    await slide(page, "Readers", 7);
    await slide(page, "Modality shift", "max");
    const changed = {...settings, readers: 7, trials: Math.min(TRIALS, 100), model: {...settings.model, shift: 4}};
    await expect.poll(shown).toEqual(performanceTable(resultsAt(changed, "WRBM"), 0.95).rows);
    expect(await page.locator("pre.command").textContent()).toContain("--readers 7 --cases 30");

    await slide(page, "Missing", "max");
    await expect.poll(() => page.locator(".shortfall").first().textContent()).toContain("could not be estimated");
    await expectHealthy(page);
    await page.getByLabel("Start from").selectOption({label: "Figure 3: 5 readers, 30 cases"});
    await expect.poll(shown).toEqual(performanceTable(results, 0.95).rows);
  });
});

test("the order of terms shows the engine's comparison for the chosen design and scores", async () => {
  const page = await open("term-order");
  const all = orderSettings(TRIALS);
  const {rows: inBatches} = finish(comparingOrders(all[1]));
  const worst = (name) => signedPercent(max(inBatches, ({family, exactBias}) => (family === name ? exactBias : null)));
  expect((await rowsOf(page, "#families"))[1]).toEqual(["Batches", "0.0%", worst("R before M"), worst("RC before M")]);

  await page.getByLabel("Design", {exact: true}).selectOption({label: "Paired"});
  await page.getByLabel("Scores", {exact: true}).selectOption({label: "Normal, like HTT"});
  const {rows} = finish(comparingOrders(all[6]));
  await expect.poll(() => page.locator("#shown").textContent()).toContain(cvText(rows[0].plain.cv));
  expect(await download(page, "All orders as CSV")).toHaveLength(8 * 48 * 2);
});

test("Table 7 times both routes to the engine's variance, and can be stopped", async () => {
  const page = await open("timing");
  const start = page.getByRole("button", {name: "Time both routes"});
  await start.click();
  await expect.poll(async () => (await rowsOf(page, "#times"))[1][3], {timeout: 60_000}).toContain("V =");
  await page.getByRole("button", {name: "Stop"}).click();
  await settle(page);
  await expect.poll(() => page.locator(".run-progress").textContent()).toContain("stopped");

  const rows = await rowsOf(page, "#times");
  const study = drawStudy({...DEFAULT_SETTINGS, readers: 10, cases: 20}, 0);
  const {variance} = variantsOn(study, trueComponents(DEFAULT_SETTINGS.model))("II");
  for (const cell of rows[1].slice(3, 5)) expect(numbersIn(cell)[1]).toBeCloseTo(variance, 7);
  expect(rows[7].slice(0, 5)).toEqual(["10 × 200, II", "2,400", "74.61 s", "–", expect.stringContaining("ms")]);

  await start.click();
  await expect.poll(async () => (await rowsOf(page, "#times"))[1][3]).toBe("–");
});
