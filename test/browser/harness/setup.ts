import type {TestProject} from "vitest/node";
import {buildSite, builtFolder} from "./build.js";
import {findChrome} from "./chrome.js";
import {serve} from "./serve.js";

declare module "vitest" {
  interface ProvidedContext {
    site: {url: string; folder: string; chrome: string};
  }
}

/**
 * Builds and serves the site once for all browser tests. It does not wait for the build, so the other tests run
 * meanwhile. `SITE_PAGES=index,htt` builds only those pages.
 */
export default async function setup(project: TestProject): Promise<() => void> {
  const chrome = findChrome();
  const stop = new AbortController();
  const built = buildSite("test-site", {pages: process.env.SITE_PAGES?.split(","), signal: stop.signal});
  const folder = builtFolder("test-site");
  const {url, close} = await serve(folder, built);
  project.provide("site", {url, folder, chrome});
  return () => {
    stop.abort();
    close();
  };
}
