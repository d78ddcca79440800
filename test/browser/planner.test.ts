import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {pilotOf} from "../../src/index.js";
import {recommendation} from "../../src/planning/wording.js";
import {expectClose} from "../support/close.js";
import {runCommand} from "../support/command.js";
import {reference} from "../support/data.js";
import {temporaryFolder} from "../support/folder.js";
import {open} from "./harness/index.js";

const box = (page, name) => page.getByRole("spinbutton", {name, exact: true});

async function openSmall() {
  const page = await open("planner");
  await page.getByText("More settings").click();
  await box(page, "Most cases").fill("100");
  await box(page, "Most readers").fill("15");
  return page;
}

test("from a pilot file to the assignments, the page gives what its command gives", async () => {
  const page = await openSmall();
  const {file, rows} = reference("three-modalities");
  await page.getByLabel("pilot file").setInputFiles(file);
  const menu = page.getByLabel("Modalities");
  await menu.selectOption({index: 2});
  const modalities = (await menu.inputValue()).split(" − ");
  const {components} = pilotOf(rows, {modalities});
  await expect.poll(() => box(page, "error").inputValue()).toBe(String(+components.error.toPrecision(4)));
  expectClose(+(await box(page, "case").inputValue()), components.case, 1e-3);
  await box(page, "Half-width").fill(String(Math.ceil(3 * Math.sqrt(components.reader + components.error))));

  const command = page.locator("pre.command");
  await expect.poll(() => command.innerText()).toContain(`--half-width ${await box(page, "Half-width").inputValue()} `);
  const csv = `${temporaryFolder()}/readings.csv`;
  const {stdout} = runCommand([...(await command.innerText()).split(" ").slice(1), "--json", "--assignments", csv]);
  await page.getByText(recommendation(JSON.parse(stdout).recommended)).waitFor();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download who reads what").click()
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe(readFileSync(csv, "utf8"));
});

test("an empty box, a margin out of reach and a bad pilot are each explained", async () => {
  const page = await openSmall();
  await box(page, "reader").fill("");
  await page.getByText("The reader variance must be").waitFor();
  await box(page, "reader").fill("30");
  await page.getByLabel("within a margin").check();
  await box(page, "Margin, ±").fill("10");
  await page.getByText("which is not within the margin").waitFor();

  const name = "<img src=x onerror=alert(1)>.csv";
  await page.getByLabel("pilot file").setInputFiles({name, mimeType: "text/csv", buffer: Buffer.from("a,b\n1,2\n")});
  await expect.poll(() => page.locator("#pilot-status .caution").count()).toBe(1);
  expect(await page.locator("#pilot-status img, #answer img").count()).toBe(0);
  // The made-up figures must not pass for the pilot's.
  await page.locator("#answer").getByText("are not its own").waitFor();
  await expect.poll(() => page.locator("pre.command, #protocol blockquote, .size-maps").count()).toBe(0);
  await box(page, "reader").fill("20");
  await page.getByText("which is not within the margin").waitFor();
});

test("a study comes over from the workbench as its variances, and nothing else", async () => {
  const page = await open("workbench");
  const {file, rows} = reference("batches");
  await page.locator("input[type=file]").first().setInputFiles(file);
  const [planner] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("button", {name: "Plan a study like this one"}).click()
  ]);
  const {components} = pilotOf(rows);
  await expect
    .poll(() => box(planner, "error").inputValue(), {timeout: 30_000})
    .toBe(String(+components.error.toPrecision(4)));
  expect(new URL(planner.url()).hash).toMatch(/^#components=[\d._e-]+(&[a-zA-Z]+=([\d._e-]+|[BW]R[BW]M))+$/);
  expect(await planner.evaluate(() => JSON.stringify([{...localStorage}, {...sessionStorage}]))).not.toMatch(
    /reader|case/
  );
  await planner.close();
});
