import type {Page} from "playwright-core";

/** Collects console errors, failed requests and requests to other hosts. `launch` keeps the last from leaving. */
export function watch(page: Page, origin: string): string[] {
  const problems: string[] = [];
  page.on("console", (message) => {
    if (message.type() === "error") problems.push(`console error: ${message.text()}`);
  });
  page.on("pageerror", (error) => problems.push(`uncaught error: ${error.message}`));
  page.on("response", (response) => {
    const url = response.url();
    if (response.status() >= 400 && url.startsWith(origin)) problems.push(`status ${response.status()}: ${url}`);
  });
  // A request that a test mocks is answered before its host is looked up, and is no problem.
  page.context().on("requestfailed", (request) => {
    if (request.failure()?.errorText.includes("ERR_NAME_NOT_RESOLVED")) {
      problems.push(`request to another host: ${request.url()}`);
    }
  });
  return problems;
}

/** Waits until every cell has run and the page has been drawn. Work in a worker may still be going on. */
export async function settle(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector("observablehq-loading"));
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

/** Red error cells, and signs of a failed computation in the text or in a text alternative. Code is not searched. */
export function visibleFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const main = document.querySelector("main")?.cloneNode(true) as HTMLElement | undefined;
    if (!main) return [];
    const errors = [...main.querySelectorAll(".observablehq--error")].map((cell) => `error cell: ${cell.textContent}`);
    for (const code of main.querySelectorAll("pre, code, style, script")) code.remove();
    const texts = [...main.querySelectorAll("[aria-label]")].map((element) => element.getAttribute("aria-label"));
    for (const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT); walker.nextNode();) {
      texts.push(walker.currentNode.nodeValue);
    }
    const faults = texts.filter((text) => /NaN|undefined|Infinity|\[object /.test(text!));
    return [...errors, ...faults.map((text) => `in the text: ${text!.slice(0, 200)}`)];
  });
}
