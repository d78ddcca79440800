import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {SLIDE_SETTINGS, slideRows} from "../../src/notebook/chapters/clusters.js";
import {SWITCH_SETTINGS, workedRatio} from "../../src/notebook/chapters/interchange.js";
import {numbersIn, open, slide, tableText} from "./harness/index.js";
import {answer, caughtUp, expectCellsAgree, runEdit} from "./notebook.js";

const published = JSON.parse(readFileSync("data/coverage.json", "utf8"));
const inPercent = (share) => +(100 * share).toFixed(1);
const numbersAt = async (page, selector) => numbersIn(await page.locator(selector).textContent());

async function expectOnFirstScreen(page) {
  const {y, height} = await page.locator("#moral").boundingBox();
  expect(y + height).toBeLessThan(900);
}

test("clusters: Type II's intervals fail only with clusters, and the working is the engine's", async () => {
  const page = await open("clusters");
  await expectOnFirstScreen(page);
  const covered = async (id) => (await numbersAt(page, `#${id} figcaption b`))[0];
  expect(await covered("ignored")).toBeLessThan(80);
  expect(await covered("modelled")).toBeGreaterThan(92);
  await slide(page, /share of the cases/, 0);
  const isMended = async () =>
    (await numbersAt(page, "#ignored figcaption"))[1] < SLIDE_SETTINGS.trials && (await covered("ignored")) > 85;
  await expect.poll(isMended, {timeout: 30_000}).toBe(true);
  await slide(page, /share of the cases/, SLIDE_SETTINGS.share);

  await page.getByRole("button", {name: "Draw another study"}).click();
  expect(await expectCellsAgree(page)).toEqual([]);
  for (const [, , , observed, byHand] of (await tableText(page, "#strata tbody")).map((row) => row.map(Number))) {
    expect(Math.abs(observed - byHand)).toBeLessThan(0.002 + 0.001 * byHand);
  }
  const [{variance}] = analyze(slideRows(SLIDE_SETTINGS.share, 1), {comparisons: ["WRBM"], methods: ["mixed"]}).results;
  expect(await answer(page, "rule", variance / 2)).toMatchObject({mark: "wrong", text: expect.stringMatching(/twice/)});
  expect((await answer(page, "rule", variance)).mark).toBe("right");

  await page.getByLabel("Several readers").uncheck();
  await page.getByLabel("Clusters", {exact: true}).uncheck();
  await caughtUp(page);
  expect(await tableText(page, "#term-lists tbody")).toEqual([["error", "1", "1"]]);

  const shares = published.mixed.runs
    .filter(({setting}) => setting.clusters > 0 && !setting.unequal)
    .flatMap(({results}) => results.flatMap(({of}) => Object.values(of)));
  const within = shares.filter(({covered}) => covered >= 0.93 && covered <= 0.975);
  expect((await tableText(page, "#standing tbody"))[0][2]).toBe(String(within.length));
  const [[, first]] = await tableText(page, "#coverage-table tbody");
  expect(first).toContain(inPercent(published.mixed.runs[0].results[0].of.upper.covered).toFixed(1));
});

test("profile: constant limits fail as the spread grows, and scatter is not taken for bias", async () => {
  const page = await open("profile");
  await expectOnFirstScreen(page);
  const [, least, , leastByProfile] = await numbersAt(page, "#moral");
  expect([least < 85, leastByProfile > 91]).toEqual([true, true]);
  expect(await expectCellsAgree(page)).toEqual([]);
  const verdict = () => page.locator("#shares figcaption").innerText();
  expect(await verdict()).toMatch(/is not met\. The lower bound reaches 95% only at scores of/);
  await slide(page, "Margin", "max");
  await caughtUp(page);
  expect(await verdict()).toMatch(/±25 is met\./);

  // Faster than the worker can fit them.
  await page.getByRole("slider", {name: "Spread grows"}).evaluate(async (slider) => {
    for (const value of [0.6, 0.2, 1, 0.4, 0]) {
      slider.value = value;
      slider.dispatchEvent(new Event("input", {bubbles: true}));
      await new Promise(requestAnimationFrame);
    }
  });
  await expect.poll(() => page.locator("#moral").innerText()).toContain("no clear change");
  await slide(page, "Bias slopes", "max");
  await expect.poll(() => page.locator("#moral").innerText()).toContain("the bias changes");
  expect(await expectCellsAgree(page)).toEqual([]);

  const [slope, onA, onB] = await numbersAt(page, "#wedge figcaption");
  expect([slope < -0.1, onA > 0, onB < slope]).toEqual([true, true, true]);
  expect(await page.locator("#wedge [role=status]").getAttribute("label")).toMatch(/passes$/);
  await slide(page, "True slope", "min");
  await caughtUp(page);
  expect(await page.locator("#wedge [role=status]").getAttribute("label")).toMatch(/fails$/);
  await runEdit(page, "slope", (code) => code.replace(/const onA = .*/, "const onA = 0.07;"));
  expect((await numbersAt(page, "#wedge figcaption"))[1]).toBe(0.07);
  expect((await answer(page, "scatter", "It rises")).mark).toBe("right");

  await page.getByText("The shares in every setting").click();
  await caughtUp(page);
  const cell = numbersIn(await page.locator("#held-table tbody tr").nth(1).locator("td").nth(2).innerText());
  const [{held, heldByConstant}] = published.profile.runs[1].results;
  expect(cell).toEqual([held[2], heldByConstant[2]].map(inPercent));
});

test("interchange: the cells are the engine's, and the verdict follows the study and the bound", async () => {
  const page = await open("interchange");
  const caption = () => page.locator("#verdict-figure figcaption").innerText();
  await slide(page, "Largest acceptable ratio", "max");
  expect(await expectCellsAgree(page)).toEqual([]);
  expect(await caption()).toMatch(/1\.50, the verdict is met/);

  await slide(page, "Shift", "max");
  await slide(page, "Largest acceptable ratio", "min");
  expect(await expectCellsAgree(page)).toEqual([]);
  expect(await caption()).toMatch(/1\.00, the verdict is not met/);
  const {scores} = workedRatio({...SWITCH_SETTINGS, shift: 5});
  const rows = scores.map((d) => ({readerID: d.reader, caseID: d.case, modalityID: d.modality, score: d.score}));
  const {interchange} = analyze(rows, {comparisons: ["BRBM"], answers: true}).answers[0];
  const {ratio, interval} = interchange.find(({baseline}) => baseline === "B");
  expect(numbersIn(await caption()).slice(0, 3)).toEqual([ratio, ...interval].map((x) => +x.toFixed(2)));
  expect((await answer(page, "ratio", 1.2)).text).toMatch(/squared mean/);
});
