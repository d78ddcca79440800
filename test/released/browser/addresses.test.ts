import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {numbersIn, open, site} from "../../browser/harness/index.js";
import {recordsOf} from "../records.js";

const PAGES = `index agreement designs sums-of-squares expectations moments three-way missingness type-iii htt
  paper-notes simulation-study term-order timing precision reml unpaired workbench planner glossary reference/command
  reference/library reference/input reference/workbench reference/simulation reference/planning
  reference/performance reference/architecture clusters profile reference/answers reference/notebook`.split(/\s+/);

const isBuilt = (page) => process.env.SITE_PAGES?.split(",").includes(page) ?? true;

test.for(PAGES.filter(isBuilt))("%s.html is still a page", (page) => {
  expect(readFileSync(join(site.folder, `${page}.html`), "utf8")).toContain("<h1");
});

/** The dock's scores in its order, with an "x" before each that is removed. */
function dockScores(page) {
  return page
    .locator(".dock button[aria-label^='reader '][aria-pressed]")
    .evaluateAll((buttons) =>
      buttons
        .map((button) => (button.ariaPressed === "true" ? "" : "x") + button.textContent.replace("−", "-"))
        .join(" ")
    );
}

for (const {address, scores, values} of recordsOf("links")) {
  const [chapter] = address.split(".");
  test.runIf(isBuilt(chapter))(`a version 1 link to ${chapter} shows its study and its results`, async () => {
    const page = await open(address);
    expect(await dockScores(page)).toBe(scores);
    for (const [name, numbers] of Object.entries(values)) {
      const shown = async () => (await page.locator(`[data-value="${name}"]`).allTextContents()).map(numbersIn)[0];
      await expect.poll(shown, {message: name}).toEqual(numbers);
    }
  });
}
