import type {TestProject} from "vitest/node";
import {buildSite} from "./build.js";
import {findChrome} from "./chrome.js";
import {serve} from "./serve.js";

declare module "vitest" {
  interface ProvidedContext {
    site: {url: string; folder: string; chrome: string};
  }
}

/** Builds and serves the site once for all browser tests. `SITE_PAGES=index,htt` builds only those pages. */
export default async function setup(project: TestProject): Promise<() => void> {
  const chrome = findChrome();
  const folder = buildSite("test-site", {pages: process.env.SITE_PAGES?.split(",")});
  const {url, close} = await serve(folder);
  project.provide("site", {url, folder, chrome});
  return close;
}
