import {expect, test} from "vitest";
import {analyze} from "../../src/agreement/analyze.js";
import {COMPARISONS} from "../../src/agreement/comparisons.js";
import {MOMENT_METHODS} from "../../src/anova/tables.js";
import {PRESETS} from "../../src/notebook/small-study/presets.js";
import {PLACES, rowsIn, toggled} from "../../src/notebook/small-study/small-study.js";
import {expectClose} from "../support/close.js";
import {numbersIn, slide, tableText} from "./harness/index.js";
import {caughtUp, cell, choose, expectShown, named, openWith, resultOf} from "./notebook.js";

// Each chapter opens on a study with gaps, and then loses one more reading by a click.
const OPENED = PRESETS.missing.study;
const STUDY = toggled(OPENED, [PLACES[47]]);

async function chapter(name) {
  const page = await openWith(name, OPENED);
  await cell(page, "reader 4, case 6, B").click();
  return page;
}

const rssOf = ({models}, ...terms) => models.find((model) => `${model.terms}` === `${terms}`).rss;
const label = (page, selector) => page.locator(`${selector} .yours [role=math]`).first().getAttribute("aria-label");

test("agreement: one reader, the four comparisons and the average", async () => {
  const page = await chapter("agreement");
  const consensusOf = (keep) => analyze(rowsIn(STUDY).filter(({readerID}) => keep(readerID))).consensus[0];
  await choose(page, "R2");
  const {limits, variance} = consensusOf((reader) => reader === 2);
  await expectShown(page, {"reader-limits": limits, "reader-variance": variance});
  for (const comparison of COMPARISONS) {
    const {pairs, limits} = resultOf(STUDY, comparison, "I-reader");
    await expectShown(page, {[`pairs-${comparison}`]: pairs, [`limits-${comparison}`]: limits});
  }

  await choose(page, /^WRBM/);
  await page.getByRole("button", {name: "Next WRBM difference"}).click();
  await expectShown(page, {difference: 29 - 24});
  const marked = await page.locator("#kind-grids [data-mark]:not([data-mark=none])").allTextContents();
  expect(marked).toEqual(["29", "24"]);

  await slide(page, "Readers averaged", 3);
  await caughtUp(page);
  const alt = await page.locator("#averaging-figure [role=img]").getAttribute("aria-label");
  expect(numbersIn(alt).slice(0, 3)).toEqual([
    3,
    ...consensusOf((reader) => reader <= 3).limits.map((x) => +x.toFixed(2))
  ]);
});

test("sums of squares: the regressions, Table 1 and the overlap", async () => {
  const page = await chapter("sums-of-squares");
  const [readerFirst, caseFirst, second] = ["I-reader", "I-case", "II"].map((m) => resultOf(STUDY, "WRBM", m));
  await expectShown(page, {
    "rss-R,C": rssOf(second, "reader", "case"),
    "rss-R": rssOf(second, "reader"),
    ...named("I-case-", caseFirst.anova, "ss"),
    ...named("I-reader-", readerFirst.anova, "ss"),
    ...named("II-", second.anova, "ss"),
    "rss-1": rssOf(caseFirst)
  });

  const first = page.locator("#overlap-grid td .cell").first();
  const promised = numbersIn(await first.getAttribute("title"))[0];
  await first.click();
  await caughtUp(page);
  expect(numbersIn(await page.locator("[data-name=overlap] b").textContent())).toEqual([promised]);
});

test("expectations: the margins, Equation 3, and a simulation that settles", async () => {
  const page = await chapter("expectations");
  const result = resultOf(STUDY, "WRBM", "I-reader");
  const {reader, case: kase, error} = result.models[0].expectation;
  await expectShown(page, {N1R: reader, N1C: kase, "rss-solved": rssOf(result, "reader", "case")});
  expect(numbersIn((await label(page, "#expected-1")).replaceAll("^2", ""))).toEqual(
    [reader, kase, error].map((x) => +x.toFixed(2))
  );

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

test("moments: the steps, Table 4 and the limits by each method, and two groups", async () => {
  const page = await chapter("moments");
  for (const [method, name] of Object.entries({"I-case": "case first", II: "Types II", "I-reader": "reader first"})) {
    await choose(page, name);
    const {anova, variance, limits} = resultOf(STUDY, "WRBM", method);
    const components = {...named("component-", anova, "component"), ...named("closed-", anova, "component")};
    await expectShown(page, {...components, variance, "equation-4": variance, limits, "answer-unbiased": 1});
  }
  const {meanDifference, variance: V} = resultOf(STUDY, "WRBM", "I-reader");
  const typeset = await page.locator("#limits-view .yours [data-number]").allTextContents();
  expectClose(typeset.map(Number), [meanDifference, 1.96, V], 0.005);
  const byHand = +resultOf(STUDY, "WRBM", "I-reader").variance.toFixed(2);
  expect(numbersIn(await page.locator("#by-hand").textContent())).toEqual([byHand, byHand]);

  await page.getByRole("button", {name: "Two groups"}).click();
  const {anova} = resultOf(PRESETS.groups.study, "WRBM", "I-reader");
  await expectShown(page, {nu: 4, ...named("grouped-", anova, "component"), "ungrouped-error": anova[2].ss / 3});
});

test("three-way: a cell's matrices and traces, the system, both routes, BRWM and WRWM", async () => {
  const page = await chapter("three-way");
  const table5 = MOMENT_METHODS.map((m) => named(`ss-${m}-`, resultOf(STUDY, "BRBM", m).anova, "ss"));
  await choose(page, /^reader, Type II:/);
  const {anova, models, variance, limits, meanDifference} = resultOf(STUDY, "BRBM", "II");
  const smaller = models.find(({terms}) => `${terms}` === "case,modality,case:modality");
  await expectShown(page, {
    ...Object.assign({}, ...table5),
    ss: anova[0].ss,
    "rank-C,M,CM": 42 - smaller.df,
    "trace-C,M,CM": 42 - smaller.df,
    "trace-C,M,CM-reader": smaller.expectation.reader,
    "trace-ss-error": anova[0].df,
    "rss-full": anova[6].ss,
    ...named("solved-", anova, "component"),
    ...named("component-", anova, "component"),
    mean: meanDifference,
    variance,
    limits,
    "Dense-variance": variance,
    "Fast-variance": variance,
    "answer-df": anova[6].df,
    "answer-wrbm": resultOf(STUDY, "WRBM", "II").variance
  });

  await page.getByLabel("Method").last().selectOption("Type I, case first");
  await choose(page, /^B$/);
  await page.locator("#replicates").getByRole("button", {name: "reader 1, case 1, A again"}).click();
  const brwm = resultOf(STUDY, "BRWM", "I-case", "B");
  await expectShown(page, {
    "twoWay-variance": brwm.variance,
    "threeWay-variance": brwm.variance,
    "brwm-limits": brwm.limits,
    "wrwm-limits": resultOf(toggled(STUDY, [PLACES[48]]), "WRWM", "I-case").limits
  });
});
