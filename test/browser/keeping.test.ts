import {readFileSync} from "node:fs";
import {strFromU8, unzipSync} from "fflate";
import {expect, test} from "vitest";
import {verificationFiles} from "../../src/index.js";
import {reference} from "../support/data.js";
import {open} from "./harness/index.js";

const {file, rows} = reference("paired");
const idle = (page) => page.waitForSelector(".workbench[data-status=idle]");
const field = (page, label) => page.getByLabel(label, {exact: true});
const button = (page, name) => page.getByRole("button", {name});

async function upload(page, name, buffer) {
  await page.setInputFiles("input[type=file]", {name, mimeType: "text/plain", buffer});
  await idle(page);
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

const wouldWarn = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", {cancelable: true})));

/** The texts of an SVG file that reach outside it, as the browser sets them. */
function clippedIn(page, svg) {
  return page.evaluate((text) => {
    const root = document.body.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
    const whole = root.getBoundingClientRect();
    const clipped = [...root.querySelectorAll("text")].filter((each) => {
      const {left, right, top, bottom} = each.getBoundingClientRect();
      return left < whole.left || right > whole.right || top < whole.top || bottom > whole.bottom;
    });
    root.remove();
    return clipped.map(({textContent}) => textContent);
  }, svg);
}

test("an analysis is confirmed, drawn, saved and reopened to the same page, and no work is lost unawares", async () => {
  const page = await open("workbench");
  await upload(page, "study.csv", readFileSync(file));
  expect(await wouldWarn(page)).toBe(false);
  const script = strFromU8(unzipSync(await saved(page, "Confirm in R"))["verify.R"]);
  const roughly = (text) => text.replace(/\d+\.\d{7,}/g, (number) => Number(number).toFixed(5));
  expect(roughly(script)).toBe(roughly(verificationFiles(rows)["verify.R"]));

  await field(page, "Acceptable up to").fill("12");
  await field(page, "Claimed variance").fill("3.50");
  await field(page, "Claimed ICC or index").fill("0.80");
  await idle(page);
  await page.locator(".answer-cards label").last().click();
  await page.locator("#fold-journal").click();
  await field(page, "Title of the y axis").fill(
    "WIDE CAPITALS AND MANY MORE WORDS THAN FIT ALONG THE AXIS OF ONE COLUMN"
  );
  await field(page, "Units of the scores").fill("mm");
  await field(page, "Percentages within the limits").check();
  await field(page, "Width in mm (one column is 85)").fill("85");
  await page.keyboard.press("Enter");
  const figure = String(await saved(page, "Figure as SVG"));
  expect(await clippedIn(page, figure)).toEqual([]);
  const png = await saved(page, "Figure as PNG");
  // 85 mm at 300 dpi, which is 11,811 dots to the metre.
  expect([png.readUInt32BE(16), png.readUInt32BE(png.indexOf("pHYs") + 4)]).toEqual([1004, 11811]);
  const decode = (bytes) => createImageBitmap(new Blob([new Uint8Array(bytes)])).then(({width}) => width);
  expect(await page.evaluate(decode, [...png])).toBe(1004);

  const shown = () => page.locator(".first-screen").innerText();
  const [screen, results] = [await shown(), await saved(page, "Results as JSON")];
  expect(await wouldWarn(page)).toBe(true);
  await upload(page, "report.html", await saved(page, "Save the report"));
  await page.getByText("This file is a report that mrmc-loa wrote").waitFor();
  expect(await wouldWarn(page)).toBe(true);
  await button(page, "Go back to it").click();
  await expect.poll(shown).toBe(screen);
  const analysis = await saved(page, "Save the analysis");
  expect(await wouldWarn(page)).toBe(false);
  expect(await page.evaluate(async () => localStorage.length + (await indexedDB.databases()).length)).toBe(0);

  await page.reload();
  await upload(page, "renamed.json", analysis);
  await expect.poll(shown).toBe(screen);
  expect(await field(page, "Claimed variance").inputValue()).toBe("3.50");
  expect(String(await saved(page, "Results as JSON"))).toBe(String(results));
  await page.locator("#fold-journal").click();
  expect(String(await saved(page, "Figure as SVG"))).toBe(figure);
  expect(await wouldWarn(page)).toBe(false);

  await upload(page, "cut.mrmc-loa", analysis.subarray(0, -200));
  expect(await page.locator("#keeping").innerText()).toContain("This saved analysis is damaged");
  expect(await shown()).toBe(screen);
});
