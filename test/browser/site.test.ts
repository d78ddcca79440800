import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {parseHTML} from "linkedom";
import {expect, test} from "vitest";
import {violations} from "./harness/axe.js";
import {open, settle, site} from "./harness/index.js";
import {pagesIn} from "./harness/pages.js";

const PAGES = pagesIn(site.folder);
const isWholeSite = !process.env.SITE_PAGES;

/** Addresses that have been published, and so must stay. */
const PUBLISHED = `index agreement designs sums-of-squares expectations moments three-way missingness type-iii htt
  paper-notes simulation-study term-order timing precision reml unpaired workbench planner glossary reference/command
  reference/library reference/input reference/workbench reference/simulation reference/planning
  reference/performance reference/architecture`.split(/\s+/);

const builtPage = (name) => parseHTML(readFileSync(join(site.folder, `${name}.html`), "utf8")).document;

test.runIf(isWholeSite)("every published page is built, and is in the sidebar", () => {
  expect(PAGES).toEqual(expect.arrayContaining(PUBLISHED));
  const links = [...builtPage("index").querySelectorAll("#observablehq-sidebar a")];
  expect(links.map((link) => link.getAttribute("href").slice(2, -5) || "index").sort()).toEqual(PAGES);
});

/** Links within the site that lead to no file, or to no anchor. An anchor on another page must be in its HTML. */
async function brokenLinks(page) {
  const links = await page.locator("a[href]").evaluateAll((anchors) =>
    anchors.map(({href, hash, pathname}) => ({
      href,
      isHere: pathname === location.pathname && !!document.getElementById(decodeURIComponent(hash.slice(1)))
    }))
  );
  return links.flatMap(({href, isHere}) => {
    if (isHere || !href.startsWith(new URL(site.url).origin)) return [];
    if (!href.startsWith(site.url)) return [href];
    const {pathname, hash} = new URL(href);
    const file = pathname.slice(new URL(site.url).pathname.length) || "index.html";
    if (!existsSync(join(site.folder, file))) return isWholeSite ? [href] : [];
    // A hash with an equals sign holds a page's settings.
    if (!hash || hash.includes("=")) return [];
    return builtPage(file.slice(0, -5)).getElementById(decodeURIComponent(hash.slice(1))) ? [] : [href];
  });
}

function seriousViolations(page, runOnly) {
  // Formulas are many small spans in the text's colour, and would take most of the time.
  const exclude = [".katex-html"];
  // The sidebar is the same on every page.
  if (!page.url().endsWith("/index.html")) exclude.push("#observablehq-sidebar");
  return violations(page, {exclude}, {runOnly, onlySerious: true});
}

/** Plots with no text alternative, or with an axis of numbers that has no title. */
function faultyPlots(page) {
  return page.locator("main svg[class^='plot-']:not([class*='ramp'])").evaluateAll((plots) =>
    plots.flatMap((plot) => {
      const alt = plot.closest("[role=img][aria-label]")?.getAttribute("aria-label") ?? "";
      const untitled = ["x", "y"].filter((axis) => {
        const ticks = [...plot.querySelectorAll(`[aria-label='${axis}-axis tick label'] text`)];
        const isNumeric = ticks.length > 0 && ticks.every((tick) => /^[−+-]?[\d.,]+\D?$/.test(tick.textContent));
        return isNumeric && !plot.querySelector(`[aria-label='${axis}-axis label']`);
      });
      const faults = [...(alt.length < 20 ? ["no text alternative"] : []), ...untitled.map((a) => `no ${a} title`)];
      return faults.map((fault) => `${fault}: ${alt || plot.textContent.slice(-80)}`);
    })
  );
}

const ownScripts = (page) => page.locator("link[rel=modulepreload][href*=_import]").count();

function librariesLoadedTwice(page) {
  return page.evaluate(() => {
    const loaded = performance.getEntriesByType("resource").map(({name}) => name);
    const from = (folder) => loaded.flatMap((url) => url.match(`/${folder}/(.+)@`)?.[1] ?? []);
    return from("_npm").filter((name) => from("_node").includes(name));
  });
}

/** Large libraries that were loaded for a page that shows none of their work. A tool plots once it has a file or figures. */
function unusedLibraries(page) {
  return page.evaluate(() => {
    const loaded = performance
      .getEntriesByType("resource")
      .map(({name}) => name)
      .join(" ");
    const signs = {
      katex: ".katex",
      plot: "svg[class^='plot-'], input[type=file], .checker",
      arquero: "#coverage-table, #platforms, [data-cell]"
    };
    return Object.entries(signs)
      .filter(([library, sign]) => loaded.includes(`/${library}@`) && !(sign && document.querySelector(sign)))
      .map(([library]) => library);
  });
}

const pageWidth = (page) => page.evaluate(() => document.documentElement.scrollWidth);

test.for(PAGES)("%s is sound: wide and light, on paper, and on a dark phone", async (name) => {
  const page = await open(name);
  expect.soft(await page.locator("main h1").count(), "titles").toBe(1);
  expect.soft(await brokenLinks(page), "broken links").toEqual([]);
  expect.soft(await faultyPlots(page), "plots").toEqual([]);
  expect.soft(await ownScripts(page), "our scripts").toBeLessThan(8);
  expect.soft(await librariesLoadedTwice(page), "libraries loaded twice").toEqual([]);
  // A page's plots may all wait for a worker.
  await expect.poll(() => unusedLibraries(page), {message: "libraries not used"}).toEqual([]);
  expect.soft(await seriousViolations(page), "axe, light").toEqual([]);
  expect.soft(await pageWidth(page), "width").toBeLessThanOrEqual(1280);

  // The text's width on A4. Paper does not scroll, so whatever is wider is lost.
  await page.emulateMedia({media: "print"});
  await page.setViewportSize({width: 720, height: 1000});
  await expect.poll(() => pageWidth(page), {message: "width on paper"}).toBeLessThanOrEqual(720);
  expect.soft(await page.locator("#observablehq-sidebar").isVisible(), "sidebar on paper").toBe(false);

  await page.emulateMedia({media: "screen", colorScheme: "dark"});
  await page.setViewportSize({width: 390, height: 800});
  await settle(page);
  await page.locator("main details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await settle(page);
  // Only these rules depend on the colours or on the width.
  const rules = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];
  expect.soft(await seriousViolations(page, rules), "axe, dark").toEqual([]);
  await expect.poll(() => pageWidth(page), {message: "width on a phone"}).toBeLessThanOrEqual(390);
});

test.runIf(PAGES.includes("designs"))("the keyboard skips the sidebar, and reaches every control in turn", async () => {
  const page = await open("designs");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  const controls = await page.locator("main :is(input, summary, button:not(.observablehq-pre-copy)):visible").count();
  for (let reached = 0, presses = 0; reached < controls; presses++) {
    await page.keyboard.press("Tab");
    const focus = await page.evaluate(() => ({
      isInMain: !!document.activeElement.closest("main"),
      isControl: document.activeElement.matches("input, summary, button:not(.observablehq-pre-copy)"),
      outline: getComputedStyle(document.activeElement).outlineStyle
    }));
    expect(focus, `after ${presses + 1} presses`).toMatchObject({isInMain: true, outline: "solid"});
    reached += +focus.isControl;
  }
});

test.runIf(PAGES.includes("glossary"))("search finds a term and leads to its page", async () => {
  const page = await open("glossary");
  await page.getByRole("searchbox").fill("lymphocytes");
  await page.locator("#observablehq-search-results").getByRole("link", {name: "HTT study"}).click();
  await page.waitForURL(`${site.url}htt.html`);
  expect(await page.locator("h1").textContent()).toContain("HTT");
});

test.runIf(PAGES.includes("three-way"))(
  "a step that is not on show is found by the site's search, and by the browser's",
  async () => {
    const page = await open("glossary");
    await page.getByRole("searchbox").fill("perpendicular");
    await page.locator("#observablehq-search-results").getByRole("link", {name: "The three-way model"}).click();
    await page.waitForURL(`${site.url}three-way.html`);
    await settle(page);
    const step = page.locator("#gram-schmidt");
    expect(await step.getAttribute("hidden")).toBe("until-found");
    // An address can ask for the same search of the text.
    await page.goto(`${page.url()}#:~:text=perpendicular`);
    await expect.poll(() => step.getAttribute("hidden")).toBe(null);
    expect(await page.locator("#design-matrix").getAttribute("hidden")).toBe("until-found");
  }
);
