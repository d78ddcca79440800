import {readFileSync} from "node:fs";
import {join} from "node:path";
import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {errorDfOf} from "../../src/notebook/chapters/shared/counts.js";
import {LESSON} from "../../src/notebook/chapters/lesson/settings.js";
import {pointAt, sweepShares} from "../../src/notebook/chapters/lesson/sweep.js";
import {biasText} from "../../src/simulation/describe.js";
import {drawStudy} from "../../src/simulation/study.js";
import {finish} from "../../src/simulation/work.js";
import {expectHealthy, numbersIn, open, settle, site, slide} from "./harness/index.js";

const FIGURES = {missingness: ["grid", "df", "estimates"], "type-iii": ["estimates", "bias", "grid"]};
const partsOf = (name) => [
  "#lesson-missing",
  ...FIGURES[name].map((figure) => `#lesson-${figure} svg`),
  "#lesson-moral"
];

/** Whether each element is wholly within the window, and is what a finger would touch there. */
const inView = (page, selectors) =>
  page.evaluate(
    (all) =>
      all.map((selector) => {
        const element = document.querySelector(selector);
        const {top, bottom, left, right, height} = element.getBoundingClientRect();
        const isInside = top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth && height > 20;
        return isInside && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
      }),
    selectors
  );

const drawings = (page, parts) => Promise.all(parts.slice(1).map((part) => page.locator(part).innerHTML()));
const squeezed = (text) => text.replace(/\s/g, "");

test.for(["missingness", "type-iii"])(
  "%s has its own lesson on its first screen, and one slider moves it",
  async (name) => {
    const [page, parts, isTypeIii] = [await open(name), partsOf(name), name === "type-iii"];
    expect(await inView(page, parts)).toEqual(parts.map(() => true));
    expect(await page.locator("#lesson-moral b").textContent()).toMatch(isTypeIii ? /^Type III is/ : /error df\.$/);
    expect((await page.locator("#lesson").textContent()).includes("Type III")).toBe(isTypeIii);

    // What the loader wrote is there with no script, and is what the page then draws for itself.
    const {document} = parseHTML(readFileSync(join(site.folder, `${name}.html`), "utf8"));
    for (const part of ["#lesson-grid figcaption", "#lesson-estimates [data-type=II]", "#lesson-moral"]) {
      expect(squeezed(document.querySelector(part).textContent)).toBe(squeezed(await page.locator(part).textContent()));
    }
    expect(document.querySelectorAll("#lesson .readings path, #lesson .now")).toHaveLength(isTypeIii ? 5 : 4);

    const before = await drawings(page, parts);
    await slide(page, "Missing", 0);
    const after = await drawings(page, parts);
    expect(after.map((drawing, i) => drawing !== before[i])).toEqual([true, true, true, true]);
    expect(numbersIn(await page.locator("#lesson-grid figcaption b").innerText())).toEqual([5 * 50, 4 * 49]);
    const [bias, error] = numbersIn(
      await page.locator("[data-type]").last().locator(".notes text").nth(1).textContent()
    );
    expect(Math.abs(bias - (isTypeIii ? 25 : 0))).toBeLessThan(3 * error);

    await page.setViewportSize({width: 390, height: 800});
    await settle(page);
    for (const part of parts.slice(1)) {
      await page.locator(part).evaluate((element) => element.scrollIntoView({block: "center"}));
      expect(await inView(page, [parts[0], part]), part).toEqual([true, true]);
    }
  }
);

test("other settings are simulated in the browser, and a change cancels the run before it", async () => {
  const page = await open("type-iii");
  await slide(page, "Readers", "max");
  await slide(page, "Cases", "max");
  await expect.poll(() => page.locator("#lesson-progress").textContent()).toMatch(/\d of 1,000 studies/);
  const settings = {...LESSON, design: "paired", readers: 3, cases: 10, missing: 0.25};
  await slide(page, "Readers", 3);
  await slide(page, "Cases", 10);
  await slide(page, "Missing", 0.25);
  await page.getByLabel("Design", {exact: true}).selectOption({label: "Paired"});
  await page.getByRole("button", {name: "Draw another study"}).click();

  const {estimates} = pointAt(finish(sweepShares(settings)), 0.25);
  const biases = () => page.locator("#lesson-estimates .notes text:nth-child(2)").allTextContents();
  await expect.poll(biases).toEqual(estimates.map(({bias}) => `bias ${biasText(bias)}`));
  const {pairs, errorDf} = errorDfOf(drawStudy(settings, 1).design);
  expect(numbersIn(await page.locator("#lesson-grid figcaption b").innerText())).toEqual([pairs, errorDf]);

  await slide(page, "Missing", "max");
  expect(await page.locator("#lesson-estimates svg").textContent()).toContain("no estimate in 100%");
  await expectHealthy(page);
});
