import {expect, test} from "vitest";
import {analyze} from "../../src/agreement/analyze.js";
import {COMPARISONS} from "../../src/agreement/comparisons.js";
import {estimatorOf} from "../../src/agreement/estimator.js";
import {MOMENT_METHODS} from "../../src/anova/tables.js";
import {threeWayColumns} from "../../src/notebook/chapters/shared/anova-columns.js";
import {oneWayOf, raisedCase, rOfOneWay} from "../../src/notebook/chapters/one-way.js";
import {rOfThreeWay} from "../../src/notebook/chapters/three-way.js";
import {pairedIn} from "../../src/notebook/chapters/shared/two-way.js";
import {PRESETS} from "../../src/notebook/small-study/presets.js";
import {readingsIn, toggled} from "../../src/notebook/small-study/small-study.js";
import {PLACES} from "../notebook/small-study/states.js";
import {compare} from "../../src/notebook/chapters/shared/comparisons.js";
import {numbersIn, slide, tableText} from "./harness/index.js";
import {
  answer,
  caughtUp,
  cell,
  choose,
  expectAnova,
  expectCellsAgree,
  expectShown,
  named,
  openWith,
  resultOf,
  runEdit
} from "./notebook.js";
import {rowsIn} from "../notebook/small-study/rows.js";

// Each chapter opens on a study with gaps, and then loses one more reading by a click.
const OPENED = PRESETS.missing.study;
const STUDY = toggled(OPENED, [PLACES[47]]);

async function chapter(name) {
  const page = await openWith(name, OPENED);
  await cell(page, "reader 4, case 6, B").click();
  return page;
}

const rssOf = ({models}, ...terms) => models.find((model) => `${model.terms}` === `${terms}`).rss;
const rounded = (x) => +x.toFixed(2);

/** The numbers in a figure's text alternative. */
async function told(page, id) {
  await caughtUp(page);
  return numbersIn(await page.locator(`#${id} [role=img]`).getAttribute("aria-label"));
}

async function expectMarked(page, name, right, mistake, hint) {
  expect(await answer(page, name, mistake)).toEqual({mark: "wrong", text: expect.stringContaining(hint)});
  expect((await answer(page, name, right)).mark).toBe("right");
}

test("agreement: one reader, the four comparisons and the average", async () => {
  const page = await chapter("agreement");
  const consensusOf = (keep) => analyze(rowsIn(STUDY).filter(({readerID}) => keep(readerID))).consensus[0];
  await choose(page, "R2");
  const {limits, variance, meanDifference} = consensusOf((reader) => reader === 2);
  await expectShown(page, {"reader-limits": limits});
  for (const comparison of COMPARISONS) {
    const {pairs, limits} = resultOf(STUDY, comparison, "I-reader");
    await expectShown(page, {[`pairs-${comparison}`]: pairs, [`limits-${comparison}`]: limits});
  }
  await slide(page, "Readers averaged", 3);
  const ofThree = consensusOf((reader) => reader <= 3).limits.map(rounded);
  expect((await told(page, "averaging-figure")).slice(0, 3)).toEqual([3, ...ofThree]);
  await expectCellsAgree(page);

  await runEdit(page, "one-reader", (code) => code.replace("1.959964", "3"));
  const wider = [-3, 3].map((z) => rounded(meanDifference + z * Math.sqrt(variance)));
  expect(await told(page, "classical-plot")).toEqual([2, ...wider]);

  // Case 1 has three readings in A and four in B.
  await expectMarked(page, "count", 9, 12, "one reader on both sides");
  await expectMarked(page, "panel", "They stay", "They narrow", "Do the readers themselves change");
  await page.getByRole("button", {name: "Move the slider"}).click();
  expect((await told(page, "averaging-figure"))[0]).toBe(1);
});

test("one-way: the table and its limits, the leak of a raised case, and the R code", async () => {
  const page = await chapter("one-way");
  const table = oneWayOf(pairedIn(STUDY));
  await expectAnova(page, table);
  await slide(page, "Added to case C1 in A", 30);
  const [complete, gapped] = raisedCase(30).map(({ss}) => ss.reader);
  await expectShown(page, {limits: table.limits, "raised-0": complete, "raised-1": gapped});
  expect(await page.locator("[data-r]").textContent()).toBe(rOfOneWay(STUDY));
  await expectMarked(page, "component", 5, 6.2, "Subtract the error");
  await expectMarked(page, "upper", 8.83, 7.33, "centred");

  // The table shows what the cells made.
  await page.getByRole("button", {name: "Step 4: Variance components"}).click();
  await runEdit(page, "components", (code) => code.replace("error: ms.error", "error: 7"));
  await expectAnova(page, {...table, components: {...table.components, error: 7}});
});

test("sums of squares: the regressions, Table 1 and the overlap", async () => {
  const page = await chapter("sums-of-squares");
  const [readerFirst, caseFirst, second] = ["I-reader", "I-case", "II"].map((m) => resultOf(STUDY, "WRBM", m));
  await expectShown(page, {
    "rss-1": rssOf(caseFirst),
    "rss-R": rssOf(second, "reader"),
    "rss-R,C": rssOf(second, "reader", "case"),
    ...named("I-reader-", readerFirst.anova, "ss"),
    ...named("I-case-", caseFirst.anova, "ss"),
    ...named("II-", second.anova, "ss")
  });
  await expectMarked(page, "second", rounded(second.anova[0].ss), rounded(readerFirst.anova[0].ss), "wrong order");

  const first = page.locator("#overlap-grid td .cell").first();
  const promised = numbersIn(await first.getAttribute("title"))[0];
  await first.click();
  await caughtUp(page);
  expect(numbersIn(await page.locator("[data-name=overlap] b").textContent())).toEqual([promised]);
  // The answer that was right is not right for this study.
  expect(await page.locator("[data-exercise=second] .feedback").textContent()).toContain("have changed");
});

test("expectations: Table 3, and a simulation that settles", async () => {
  const page = await chapter("expectations");
  const {models, anova} = resultOf(STUDY, "WRBM", "I-reader");
  const {reader, case: kase, error} = models[0].expectation;
  await expectShown(page, {N1R: reader, N1C: kase, "weight-1-error": error, "weight-R,C-error": anova[2].df});
  await expectMarked(page, "df", anova[2].df, error, "df of RSS(1)");

  await page.getByRole("button", {name: "Simulate one more"}).click();
  await page.getByText("2 studies", {exact: true}).waitFor({state: "attached"});
  await page.emulateMedia({reducedMotion: "reduce"});
  await page.getByRole("button", {name: "Simulate 10,000"}).click();
  await slide(page, "Reader variance", 15);
  await page.getByText("10,000 studies", {exact: true}).waitFor({state: "attached"});
  await expectShown(page, {"expected-1": 15 * reader + 9 * kase + 6 * error});
  await page.getByText("10,000 studies", {exact: true}).waitFor({state: "attached"});
  const rows = (await tableText(page, "#settling")).slice(1).map((row) => row.slice(1).flatMap(numbersIn));
  expect(rows).toHaveLength(4);
  for (const [expected, , mean, standardError] of rows) {
    expect(Math.abs(mean - expected)).toBeLessThan(4 * standardError);
    expect(standardError).toBeLessThan(0.01 * expected);
  }
});

test("moments: the steps, Table 4 and the limits by each method", async () => {
  const page = await chapter("moments");
  for (const [method, name] of Object.entries({"I-case": "case first", II: "II and III", "I-reader": "reader first"})) {
    await choose(page, name);
    const {anova, variance, limits} = resultOf(STUDY, "WRBM", method);
    await expectShown(page, {...named("component-", anova, "component"), variance, weighted: variance, limits});
    expect(await expectCellsAgree(page, method)).toEqual([]);
  }
  await expectMarked(page, "case", 5.75, 6.5, "leaves the leak in");
  const width = 2 * 2.576 * Math.sqrt(resultOf(STUDY, "WRBM", "I-reader").variance);
  await expectMarked(page, "wider", rounded(width), rounded(width / 2), "factor of 2");
});

test("three-way: Table 5, the system by each method, BRWM and WRWM, and the cure of Type III", async () => {
  const page = await chapter("three-way");
  const table5 = MOMENT_METHODS.map((m) => named(`ss-${m}-`, resultOf(STUDY, "BRBM", m).anova, "ss"));
  await expectShown(page, Object.assign({}, ...table5));
  const entries = {"I-case": /^case, Type I, case/, II: /^reader, Type II,/, "I-modality": /^error, Type I, modality/};
  for (const [method, entry] of Object.entries({...entries, III: /^reader, Type III,/})) {
    await choose(page, entry);
    const {variance, limits, meanDifference: mean} = resultOf(STUDY, "BRBM", method);
    await expectShown(page, {mean, variance, limits});
    await expectAnova(page, threeWayColumns(readingsIn(STUDY, [0, 1]), method), {message: method});
    expect(await page.locator("[data-r=three-way]").textContent()).toBe(rOfThreeWay(STUDY, method));
    expect(await expectCellsAgree(page, method)).toEqual([]);
  }

  await runEdit(page, "equations", (code) => code.replace(/.*as the paper does/, ""));
  const brbm = compare(STUDY, "BRBM");
  await expectShown(page, {variance: estimatorOf(brbm, "III", "complete").variance(brbm.rss)});

  await page.getByLabel("Sums of squares").last().selectOption("Type I, case first");
  await choose(page, /^B$/);
  await page.getByRole("button", {name: "Next: One reader, twice"}).click();
  await page.locator("#replicates").getByRole("button", {name: "reader 1, case 1, A again"}).click();
  const brwm = resultOf(STUDY, "BRWM", "I-case", "B");
  await expectShown(page, {
    "copies-variance": brwm.variance,
    "brwm-limits": brwm.limits,
    "wrwm-limits": resultOf(toggled(STUDY, [PLACES[48]]), "WRWM", "I-case").limits
  });
  const {variance} = resultOf(STUDY, "WRBM", "II");
  await expectMarked(page, "wrbm", rounded(variance), rounded(variance / 2), "factor of 2");
});
