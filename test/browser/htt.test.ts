import {groupSort} from "d3";
import {describe, expect, onTestFinished, test} from "vitest";
import {analyze} from "../../src/index.js";
import {httLikeStudy} from "../../src/notebook/htt-like.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows} from "../support/data.js";
import {buildSite} from "./harness/build.js";
import {expectHealthy, numbersIn, open, slide, tableText} from "./harness/index.js";
import {serve} from "./harness/serve.js";
import {caughtUp} from "./notebook.js";

const rounded = (numbers, decimals) => numbers.map((x) => +x.toFixed(decimals));

/** The numbers in each cell of a table's body, but for the row's head. */
const cellsOf = (page, id) =>
  page
    .locator(`#${id} tbody td:not(:first-child)`)
    .allInnerTexts()
    .then((texts) => texts.map(numbersIn));

async function expectResults(page, {results, consensus}) {
  const inTable6 = results.filter(({comparison}) => comparison !== "WRBM");
  const computed = async (half, count) => (await cellsOf(page, `table-6-${half}`)).map((cell) => cell.slice(0, count));
  expect(await computed("variance", 1)).toEqual(inTable6.map(({variance}) => rounded([variance], 1)));
  expect(await computed("limits", 2)).toEqual(inTable6.map(({limits}) => rounded(limits, 2)));
  expect(numbersIn(await page.locator("#consensus").innerText()).slice(0, 2)).toEqual(rounded(consensus[0].limits, 1));
  const {limits, limitIntervals} = results[0];
  expect((await cellsOf(page, "intervals")).slice(2, 4)).toEqual(
    limits.map((limit, side) => rounded([limit, ...limitIntervals[side]], 1))
  );
}

test("the synthetic study has the engine's numbers, and every figure and table says that it is synthetic", async () => {
  const page = await open("htt");
  await expectResults(page, analyze(httLikeStudy(), {intervals: true}));
  const bySlide = httLikeStudy().map((row) => ({...row, clusterID: row.slide}));
  const [{variance, interchange}] = analyze(bySlide, {comparisons: ["BRBM"], answers: true, maxRatio: 1.2}).answers;
  const findings = await page.locator("#ratio-findings li").allInnerTexts();
  expect(findings.map((text) => [...numbersIn(text).slice(0, 3), text.includes("supports")])).toEqual(
    interchange.map(({ratio, interval, verdict}) => [...rounded([ratio, ...interval], 2), verdict === "met"])
  );
  await caughtUp(page);
  expect(numbersIn(await page.locator("#slide-figures").innerText())[0]).toBe(+variance.toFixed(2));
  const captions = await page.locator("main figcaption, main .caption").allInnerTexts();
  expect(captions.length).toBeGreaterThan(8);
  expect(captions.filter((caption) => !caption.includes("Synthetic"))).toEqual([]);
  expect(await page.locator("main").innerText()).not.toContain("✓");
});

test("the sliders re-run the engine", async () => {
  const page = await open("htt");
  for (const [shift, busiest] of [
    [12, 0],
    [-20, 1],
    [20, 7]
  ]) {
    await page.getByRole("slider", {name: "Drop busiest readers"}).scrollIntoViewIfNeeded();
    await slide(page, "Add to caMicroscope", shift);
    await slide(page, "Drop busiest readers", busiest);
    const kept = groupSort(
      httLikeStudy(),
      (own) => -own.length,
      ({readerID}) => readerID
    ).slice(busiest);
    const rows = httLikeStudy()
      .filter(({readerID}) => kept.includes(readerID))
      .map((row) => (row.modalityID === "camic" ? {...row, score: row.score + shift} : row));
    const {results} = analyze(rows, {comparisons: ["BRBM"]});
    await expect
      .poll(async () => numbersIn(await page.getByRole("img", {name: "by each method"}).getAttribute("aria-label")))
      .toEqual(
        results.flatMap(({estimable, variance, limits}) => (estimable ? rounded([variance, ...limits], 1) : []))
      );
    expect(await page.locator("main .note[role=status]").allTextContents()).toEqual(
      results.flatMap(({reason}) => reason ?? [])
    );
    await expectHealthy(page);
  }
});

describe.skipIf(lacksHtt())("with HTT_CSV", () => {
  test("the same loader sets each figure beside the printed one, and credits the pathologists", async () => {
    const {url, close} = await serve(
      await buildSite("test-htt", {pages: ["htt", "paper-notes"], env: {HTT_CSV: HTT_FILE}})
    );
    onTestFinished(close);
    const page = await open("htt", {base: url});
    await expectResults(page, analyze(readRows(HTT_FILE), {...HTT_OPTIONS, intervals: true}));
    expect((await cellsOf(page, "table-6-variance")).slice(0, 5)).toEqual([
      [180, 180],
      [176.9, 176.9],
      [173, 173],
      [101.2, 101.2],
      [184.4]
    ]);
    const text = await page.locator("main").innerText();
    expect(text).toMatch(/44 figures about this study, and 42 match/);
    // lme4's figures for the model with slides.
    expect(numbersIn(await page.locator("#slide-figures").innerText()).slice(0, 2)).toEqual([217.47, -0.535]);
    expect(text).toContain(`by ${Math.round(40967.76 - 39179.414).toLocaleString("en")} units`);
    const bands = (await tableText(page, "#bands tbody")).map((row) => numbersIn(row.slice(1).join(" ")));
    expect(bands.map(([regions]) => regions)).toEqual([162, 246, 109, 42, 35]);
    expect(bands.map(([, , constant]) => constant < 75)).toEqual([false, false, false, true, true]);
    expect(bands.filter(([, , , profile]) => profile < 91 || profile > 98.5)).toEqual([]);
    expect(text).toContain("Dudgeon");
    expect(text).not.toMatch(/synthetic|✗/i);

    const notes = await open("paper-notes", {base: url});
    const [, subset, printed] = await tableText(notes, "#check-subset tbody");
    expect(subset.slice(1)).toEqual(printed.slice(1));
  });
});
