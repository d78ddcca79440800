import {readFileSync} from "node:fs";
import {join} from "node:path";
import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {DEFAULT_STUDY, PRESETS} from "../../src/notebook/small-study/presets.js";
import {violations} from "./harness/axe.js";
import {open, site} from "./harness/index.js";
import {pagesIn} from "./harness/pages.js";
import {caughtUp, expectCellsAgree, expectShown, named, resultOf, runEdit} from "./notebook.js";

const CHAPTERS = ["agreement", "sums-of-squares", "expectations", "moments", "three-way"];
const builtHtml = (name) => readFileSync(join(site.folder, `${name}.html`), "utf8");
const loaded = (page) =>
  page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({name}) => name)
      .join(" ")
  );
const focused = (page) => page.evaluate(() => document.activeElement.textContent);
const sumsOf = (study) => named("I-reader-", resultOf(study, "WRBM", "I-reader").anova, "ss");

test.for(CHAPTERS.filter((name) => pagesIn(site.folder).includes(name)))(
  "%s has its cells, its formulas and all its steps in its HTML",
  (name) => {
    const {document} = parseHTML(builtHtml(name));
    const listings = [...document.querySelectorAll("[data-cell] pre")].map(({textContent}) => textContent.trim());
    expect(listings.length).toBeGreaterThanOrEqual(3);
    // What is listed is what the page's script runs.
    const script = [...document.querySelectorAll("script[type=module]")].map(({textContent}) => textContent).join("");
    expect(listings.filter((source) => !script.includes(source))).toEqual([]);
    expect(document.querySelectorAll("[data-exercise] .answer").length).toBeGreaterThanOrEqual(2);
    expect(document.querySelectorAll("p .katex").length).toBeGreaterThan(0);
    expect(document.querySelectorAll(".steps section:is([hidden], :not([id]))").length).toBe(0);
  }
);

test.for(["workbench", "planner", "homework", "teaching"].filter((name) => pagesIn(site.folder).includes(name)))(
  "%s has nothing that could run typed code",
  (name) => expect(builtHtml(name)).not.toMatch(/data-cell|runtime\/notebook|cells\//)
);

test("an edit flows to all that depends on it; errors and endless loops are survived; and it can be reset", async () => {
  const page = await open("sums-of-squares");
  const shipped = sumsOf(DEFAULT_STUDY);
  expect(await loaded(page)).not.toMatch(/codemirror|acorn@/);

  // Without the mean, RSS(1) gains N times its square, and so does the first term's drop.
  const cell = await runEdit(page, "rss-mean", (code) => code.replace(/d3\.mean.*/, "0;"));
  const gain = (study) => (({pairs, meanDifference}) => pairs * meanDifference ** 2)(resultOf(study, "WRBM", "II"));
  await expectShown(page, {"I-reader-reader": shipped["I-reader-reader"] + gain(DEFAULT_STUDY)});
  const differing = () => page.locator("[data-agrees=false]").evaluateAll((all) => all.map((li) => li.dataset.name));
  expect(await differing()).toEqual(["mean", "rss1", "readerFirst", "caseFirst", "ss", "ms", "overlap"]);
  expect(await cell.locator(".disagreement").textContent()).toContain("Your edit gives another value");
  expect(await page.locator("#cell-overlap .disagreement").textContent()).toContain(
    "the cell “rss-mean”, which you edited"
  );
  const {study} = PRESETS.missing;
  await page.getByRole("button", {name: "A few missing"}).first().click();
  await expectShown(page, {"I-reader-reader": sumsOf(study)["I-reader-reader"] + gain(study)});

  for (const [code, words] of [
    ["const mean = (1 +;", "Line 1: JavaScript cannot read this"],
    ["const mean = 1;\nconst rss1 = rs1;", "Line 2: rs1 is not defined"],
    ["const mean = overlap;", "one that depends on it"],
    ["differences.length = 0;\nwhile (true) {}", "Line 2: This went on too long"]
  ]) {
    await runEdit(page, "rss-mean", code);
    expect(await cell.getByRole("alert").textContent()).toContain(words);
    await expectShown(page, sumsOf(study));
  }

  expect(await violations(page, "[data-cell=rss-mean], .your-work")).toEqual([]);
  await page.keyboard.press("Tab");
  expect(await focused(page)).toBe("Run");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect(await focused(page)).toBe("Edit");
  await expectCellsAgree(page);

  // A value of the right kind that the cells below cannot use.
  await runEdit(page, "differences", "const differences = [null];");
  expect(await page.locator("#cell-rss-mean").textContent()).toContain("Not with the edited cells");
  await runEdit(page, "overlap", "const overlap = 1;");
  expect(new URL(page.url()).search).not.toContain("overlap");
  await page.getByRole("button", {name: "Reset all cells"}).click();
  expect(await expectCellsAgree(page)).toEqual([]);
  expect(await page.locator(".cm-editor").count()).toBe(0);
});

test("steps have addresses, light their term, and all print; presenting shows one to a screen", async () => {
  const page = await open("sums-of-squares#fit-case");
  const shown = () =>
    page
      .locator("main section h3")
      .evaluateAll((all) => all.filter((h) => h.checkVisibility()).map((h) => h.closest("section").id));
  const lit = () =>
    page
      .locator(".steps")
      .first()
      .locator("[data-term]")
      .evaluateAll((all) =>
        all
          .filter((part) => part.checkVisibility() && getComputedStyle(part).getPropertyValue("--lit") === "1")
          .map((part) => part.textContent)
      );
  await caughtUp(page);
  expect(await shown()).toEqual(["fit-case", "reader-first"]);
  expect(await lit()).toEqual(
    expect.arrayContaining([expect.stringContaining("RSS(C)"), "C1", expect.stringMatching(/^d.*k/)])
  );
  await page.getByRole("button", {name: "Previous step"}).first().press("Enter");
  expect(page.url()).toMatch(/#fit-reader$/);
  expect(await lit()).toEqual(expect.arrayContaining([expect.stringContaining("RSS(R)"), "R1"]));
  expect(await lit()).not.toContain("C1");

  await page.emulateMedia({media: "print"});
  expect(await shown()).toHaveLength(7);
  await page.emulateMedia({media: "screen"});

  await page.keyboard.press("Alt+p");
  expect(await shown()).toEqual(["fit-reader"]);
  await page.getByRole("button", {name: "Step 4"}).first().click();
  expect([await shown(), new URL(page.url()).hash]).toEqual([["fit-both"], "#fit-both"]);
  expect(await violations(page, {exclude: [".katex-html"]}, {onlySerious: true})).toEqual([]);
  await page.keyboard.press("Escape");
  expect(await shown()).toEqual(["fit-both", "reader-first"]);

  await page.getByRole("searchbox").fill("median");
  await page.locator("#observablehq-search-results").getByRole("link", {name: "Sums of squares"}).waitFor();
});

test("presenting shows every block in a window of 1280 × 720, magnified, with its code hidden until asked for", async () => {
  const page = await open("sums-of-squares", {viewport: {width: 1280, height: 720}});
  await caughtUp(page);
  await page.getByRole("button", {name: "Present"}).click();
  const {slides, unseen} = await page.evaluate(() => {
    const unseen = new Set(
      document.querySelectorAll("main > p, .steps section > p, .exercise, main figure, main .boards")
    );
    const count = document.querySelector(".presenter [role=status]");
    const slides = [];
    while (count.textContent !== slides.at(-1)?.name) {
      const blocks = [...document.querySelectorAll(".on-stage")];
      for (const part of unseen) if (part.checkVisibility()) unseen.delete(part);
      slides.push({
        name: count.textContent,
        fits: blocks.every(
          (block) => block.getBoundingClientRect().bottom <= 690 && block.getBoundingClientRect().right <= 1280
        ),
        isEmpty: !blocks.some((block) => !block.matches("h1, h2, details")),
        hasCode: [...document.querySelectorAll("main pre")].some((code) => code.checkVisibility()),
        leastZoom: Math.min(...blocks.map((block) => block.currentCSSZoom)),
        figureZoom: document.querySelector(".on-stage.live:has(.boards)")?.currentCSSZoom
      });
      document.querySelector("[aria-label='Next screen']").click();
    }
    return {slides, unseen: [...unseen].filter((part) => !part.closest("details")).map((part) => part.textContent)};
  });
  expect(unseen).toEqual([]);
  expect(slides.filter(({fits, isEmpty, hasCode, leastZoom}) => !fits || isEmpty || hasCode || leastZoom < 1)).toEqual(
    []
  );
  expect(slides.filter(({figureZoom}) => figureZoom > 1.2).length).toBeGreaterThan(2);

  await page.evaluate(() => (location.hash = "fit-reader"));
  await page.locator("#fit-reader .show-code").click();
  expect(await page.locator("#fit-reader pre").isVisible()).toBe(true);
});

test("a term shows its glossary entry in place, and a question keeps its choices on paper", async () => {
  const page = await open("one-way");
  const term = page.locator("a[data-glossary=random-effect]").first();
  await term.click();
  const {document: glossary} = parseHTML(
    readFileSync("docs/glossary.md", "utf8")
      .match(/<dt id="random-effect">.*?<\/dd>/s)[0]
      .replace(/.*<dd>/s, "<dd>")
  );
  expect(await page.locator(".popup").textContent()).toContain(glossary.querySelector("dd").textContent);
  expect(page.url()).toMatch(/one-way\.html$/);
  expect(await violations(page, ".popup")).toEqual([]);
  await page.keyboard.press("Escape");
  expect(await page.locator(".popup").count()).toBe(0);

  await page.emulateMedia({media: "print"});
  expect(await page.locator("[data-exercise=leak] .option:visible").count()).toBe(4);
});
