import {expect} from "vitest";
import {analyze} from "../../src/agreement/analyze.js";
import {encodeStudy} from "../../src/notebook/small-study/link.js";
import {rowsIn} from "../../src/notebook/small-study/small-study.js";
import {numbersIn, open, settle} from "./harness/index.js";

export const openWith = (chapter, study, options) => open(`${chapter}?study=${encodeStudy(study)}`, options);

/** Waits for the parts of a chapter that are out of sight, too. */
export async function caughtUp(page) {
  await settle(page);
  await page.waitForFunction(() => !document.querySelector(".live[aria-busy]"));
}

/** A reading's button in the dock. */
export const cell = (page, name) => page.locator(`.dock button[aria-label^="${name}:"]`);

export const choose = (page, name) => page.getByRole("radio", {name}).first().check();

/** The library's result for a study, by way of its rows. */
export function resultOf(study, comparison, method, modality = "A") {
  const {results} = analyze(rowsIn(study), {comparisons: [comparison], methods: [method]});
  return results.find(({modalities}) => modalities[0] === modality);
}

/** Checks named results against numbers, to the digits that the page shows. */
export async function expectShown(page, expected) {
  await caughtUp(page);
  const shown = await page
    .locator("[data-value]")
    .evaluateAll((all) => all.map((b) => [b.dataset.value, b.textContent]));
  for (const [name, wanted] of Object.entries(expected)) {
    const texts = shown.filter(([key]) => key === name).map(([, text]) => text);
    expect(texts.length, `how often ${name} is shown`).toBeGreaterThan(0);
    for (const text of texts) {
      const numbers = numbersIn(text);
      expect(numbers, name).toHaveLength([wanted].flat().length);
      [wanted].flat().forEach((x, i) => {
        expect(Math.abs(numbers[i] - x), `${name}: ${text} against ${wanted}`).toBeLessThan(0.00501);
      });
    }
  }
}

/** One value for each row of an ANOVA table, under names such as "ss-reader". */
export function named(prefix, anova, field) {
  return Object.fromEntries(anova.filter((row) => row[field] !== null).map((row) => [prefix + row.source, row[field]]));
}
