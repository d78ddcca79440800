import type {Browser, BrowserContextOptions, Page} from "playwright-core";
import {launch} from "./chrome.js";
import {BLANK_PATH} from "./serve.js";

const VIEWPORT = {width: 1280, height: 900};

/** What these set up outlasts a page, so a tab on which one was called is not used again. */
const LASTING = `addInitScript addLocatorHandler exposeBinding exposeFunction grantPermissions newCDPSession route
  setExtraHTTPHeaders setOffline`.split(/\s+/);

/** What tests listen to. Playwright has listeners of its own on other events, and cannot close a tab without them. */
const EVENTS = `console dialog download filechooser pageerror popup request requestfailed requestfinished response
  worker`.split(/\s+/);

/**
 * A test's page lives for seconds, on cores that are all busy. So only its hottest code is optimised, and Chrome's
 * services share one process. The benchmark has none of this.
 */
const THRIFT = [
  "--js-flags=--no-maglev --invocation-count-for-turbofan=30000 --single-threaded-gc --min-semi-space-size=32",
  "--in-process-gpu",
  "--enable-features=NetworkServiceInProcess2"
];

/** One for all the files that a worker runs. It ends with the worker. */
let browser: Promise<Browser> | undefined;

/** A tab that has shown the site before has its scripts compiled and its fonts ready, which halves a page's cost. */
let spare: Page | undefined;
const reusable = new WeakSet<Page>();

async function newTab(chrome: string, options: BrowserContextOptions): Promise<Page> {
  browser ??= launch(chrome, THRIFT);
  const context = await (await browser).newContext({viewport: VIEWPORT, ...options});
  // Long enough for a busy machine. A test that passes never waits for it.
  context.setDefaultTimeout(90_000);
  return context.newPage();
}

function reuseUntilAltered(page: Page): void {
  reusable.add(page);
  const methods = [page, page.context()].flatMap((owner) => LASTING.map((name) => [owner, name]));
  for (const [owner, name] of [...methods, ...["install", "setFixedTime"].map((name) => [page.clock, name])]) {
    const method = owner[name]?.bind(owner);
    if (!method) continue;
    owner[name] = (...args) => {
      reusable.delete(page);
      return method(...args);
    };
  }
}

/** An empty tab. With any option but the viewport and the colour scheme, it is a new one in a context of its own. */
export async function takeTab(chrome: string, options: BrowserContextOptions): Promise<Page> {
  const {viewport = VIEWPORT, colorScheme = "light", ...others} = options;
  if (Object.keys(others).length > 0) return newTab(chrome, options);
  let page = spare;
  spare = undefined;
  if (!page) reuseUntilAltered((page = await newTab(chrome, {})));
  await page.setViewportSize(viewport);
  await page.emulateMedia({colorScheme, media: null, reducedMotion: "no-preference", forcedColors: "none"});
  return page;
}

/** Empties a tab and keeps it for the next test, or else closes it. A failed test may have left it in any state. */
export async function returnTab(page: Page, hasPassed: boolean): Promise<void> {
  if (spare || !hasPassed || !reusable.has(page) || !page.url().startsWith("http") || page.isClosed()) {
    return page.context().close();
  }
  for (const owner of [page, page.context()]) for (const event of EVENTS) owner.removeAllListeners(event);
  for (const other of page.context().pages()) if (other !== page) await other.close();
  // A page may store things as it goes, so storage is cleared from another page of its origin.
  await page.goto(new URL(BLANK_PATH, page.url()).href);
  await page.evaluate(() => [sessionStorage, localStorage].forEach((storage) => storage.clear()));
  await page.mouse.move(0, 0);
  spare = page;
}
