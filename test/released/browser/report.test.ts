import {cpSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, test} from "vitest";
import {open} from "../../browser/harness/index.js";
import {runCommand} from "../../support/command.js";
import {temporaryFolder} from "../../support/folder.js";
import {RECORDS} from "../records.js";

/** Opens a report from the disk, as its owner would. */
const openReport = (folder) => open("report", {base: `${pathToFileURL(folder).href}/`, offline: true});

const cellsOf = (page) => page.locator(":is([data-table=variances], [data-table=limits]) td").allTextContents();

test("a saved report of version 1 opens whole, and its command still gives its figures", async () => {
  const saved = await openReport(RECORDS);
  expect(await saved.locator("meta[name=mrmc-loa-report-format]").getAttribute("content")).toBe("1");
  expect(await saved.locator("h2:visible").count()).toBe(7);
  expect(await saved.locator("table:visible").count()).toBe(9);
  expect(await saved.locator("figure:has(svg:visible)").count()).toBe(4);
  const figures = await cellsOf(saved);
  expect(figures).toEqual(["4.451", "4.614", "(−3.708, 4.562)", "(−3.783, 4.637)"]);

  const cwd = temporaryFolder();
  cpSync("test/fixtures/reference/paired.csv", join(cwd, "paired.csv"));
  const [, ...args] = (await saved.locator("pre").textContent()).split(" ");
  expect(runCommand(args, {cwd}).status).toBe(0);
  expect(await cellsOf(await openReport(cwd))).toEqual(expect.arrayContaining(figures));
});
