import type {BrowserContextOptions, Page} from "playwright-core";
import {expect, inject, onTestFinished} from "vitest";
import {returnTab, takeTab} from "./tabs.js";
import {settle, visibleFaults, watch} from "./watch.js";

export {settle};
export const site = inject("site");

const problems = new WeakMap<Page, string[]>();

export interface OpenOptions extends BrowserContextOptions {
  /** Console errors that the test provokes on purpose. */
  allow?: RegExp;
  /** Runs before the page loads: the place for `page.route` and `page.addInitScript`. */
  before?: (page: Page) => unknown;
  /** Another build of the site. */
  base?: string;
}

/**
 * Opens a page, such as "htt" or "moments?study=…", within a test. When the test ends the page is checked with
 * `expectHealthy`, and its tab is emptied.
 */
export async function open(
  path: string,
  {allow, before, base = site.url, ...options}: OpenOptions = {}
): Promise<Page> {
  const page = await takeTab(site.chrome, options);
  problems.set(page, watch(page, new URL(base).origin));
  onTestFinished(async ({task}) => {
    let hasPassed = false;
    try {
      if (!page.isClosed()) await expectHealthy(page, allow);
      hasPassed = task.result?.state === "pass";
    } finally {
      await returnTab(page, hasPassed);
    }
  });
  await before?.(page);
  await page.goto(base + path.replace(/^([\w/-]+)(?=$|[?#])/, "$1.html"));
  await expectHealthy(page, allow);
  return page;
}

/** Fails on a console error, a red error cell, NaN or undefined in the text, or a request to another host. */
export async function expectHealthy(page: Page, allow?: RegExp): Promise<void> {
  await settle(page);
  const found = [...problems.get(page)!, ...(await visibleFaults(page))];
  expect(
    found.filter((problem) => !allow?.test(problem)),
    page.url()
  ).toEqual([]);
}

/** Moves the slider with this label to a value or to one of its ends, and waits for the page to follow. */
export async function slide(page: Page, label: string | RegExp, value: number | "min" | "max"): Promise<void> {
  const slider = page.getByRole("slider", {name: label, exact: true});
  await slider.fill(typeof value === "number" ? String(value) : (await slider.getAttribute(value))!);
  await settle(page);
}

/** The text of each cell of a table, row by row, the header included. */
export function tableText(page: Page, selector: string): Promise<string[][]> {
  return page
    .locator(`${selector} tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent!.trim())));
}

/** The numbers in a text as the pages write them, with a true minus sign and commas between thousands. */
export function numbersIn(text: string): number[] {
  return (text.match(/[−-]?\d+(,\d{3})*(\.\d+)?(e[−+-]?\d+)?/g) ?? []).map((number) =>
    Number(number.replaceAll("−", "-").replaceAll(",", ""))
  );
}
