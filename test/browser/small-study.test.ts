import {expect, test} from "vitest";
import {decodeStudy, encodeStudy} from "../../src/notebook/small-study/link.js";
import {studyAsCsv} from "../../src/notebook/small-study/own-study.js";
import {DEFAULT_STUDY, PRESETS} from "../../src/notebook/small-study/presets.js";
import {toggled, withScore} from "../../src/notebook/small-study/small-study.js";
import {FROZEN_V1, largestStudy, PLACES} from "../notebook/small-study/states.js";
import {open, settle} from "./harness/index.js";
import {cell, choose, downloaded, expectShown, openWith, resultOf} from "./notebook.js";

const A = (reader, kase) => ({panel: 0, reader: reader - 1, kase: kase - 1});
const linked = (url) => new URL(url).searchParams.get("study");

/** The page's sums of squares are this study's. */
function expectStudy(page, study) {
  const [reader, kase, error] = resultOf(study, "WRBM", "I-reader").anova.map(({ss}) => ss);
  return expectShown(page, {"I-reader-reader": reader, "I-reader-case": kase, "I-reader-error": error});
}

test("the mouse removes, restores, edits and drags, and each can be undone", async () => {
  const page = await open("sums-of-squares");
  const target = cell(page, "reader 2, case 3, A");
  await target.click();
  await expectStudy(page, toggled(DEFAULT_STUDY, [A(2, 3)]));
  await target.click();

  await target.dblclick();
  await page.keyboard.type("-12.5\n");
  const edited = withScore(DEFAULT_STUDY, A(2, 3), -12.5);
  await expectStudy(page, edited);

  const {x, y} = await target.boundingBox();
  await page.mouse.move(x + 9, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + 9, y + 9 - 30, {steps: 3});
  await page.mouse.up();
  await expectStudy(page, withScore(DEFAULT_STUDY, A(2, 3), -2.5));
  await page.getByRole("button", {name: "Undo"}).click();
  await expectStudy(page, edited);

  await page.getByRole("button", {name: "Remove or restore reader 1 in A"}).click();
  await expectStudy(page, toggled(edited, PLACES.slice(0, 6)));
  await page.getByRole("button", {name: "Reset"}).click();
  await expectStudy(page, DEFAULT_STUDY);
});

test("so does the keyboard, and a score that is not allowed is refused with the rule", async () => {
  const page = await open("sums-of-squares");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Alt+g", "ArrowDown", "ArrowRight", "Space", "ArrowRight", "5", "0", "Enter", "Shift+ArrowUp");
  const study = withScore(toggled(DEFAULT_STUDY, [A(2, 2)]), A(2, 3), 51);
  await expectStudy(page, study);
  expect(await cell(page, "reader 2, case 2, A").getAttribute("aria-pressed")).toBe("false");

  await page.keyboard.type("1234567\n");
  expect(await page.getByRole("alert").textContent()).toContain("within ±100,000");
  await expectStudy(page, study);
  await press("Escape", "9", "Escape");
  await expectStudy(page, study);
  expect(await page.locator(":focus").getAttribute("aria-label")).toBe("reader 2, case 3, A: 51");
});

test("on a phone the grid stays in reach, and a finger can edit", async () => {
  const page = await open("sums-of-squares", {viewport: {width: 390, height: 760}, hasTouch: true});
  await page.locator("#overlap-grid").scrollIntoViewIfNeeded();
  const before = await page.evaluate(() => scrollY);
  await cell(page, "reader 4, case 6, B").tap();
  await choose(page, "edit");
  await cell(page, "reader 1, case 1, A").tap();
  await page.keyboard.type("40\n");
  await expectStudy(page, withScore(toggled(DEFAULT_STUDY, [PLACES[47]]), A(1, 1), 40));
  await page.getByRole("button", {name: "Show A − B"}).tap();
  const {x, width} = await page.locator(".dock .differences").boundingBox();
  expect([x >= 0, width > 150, x + width <= 390]).toEqual([true, true, true]);
  expect(Math.abs((await page.evaluate(() => scrollY)) - before)).toBeLessThan(100);
});

test("a user's own study is pasted or opened, survives a reload outside the address, and is saved", async () => {
  const page = await open("sums-of-squares");
  const study = largestStudy();
  const csv = studyAsCsv(study).replaceAll("R1,", "Dr Adams,");
  await page.getByRole("button", {name: "Use your own"}).click();
  const tooMany = {name: "many.csv", mimeType: "text/csv", buffer: Buffer.from(`${csv}R9,C1,A,50\n`)};
  await page.getByLabel("open a file").setInputFiles(tooMany);
  expect(await page.getByRole("alert").textContent()).toContain("9 readers and 12 cases");
  await page.getByLabel("Paste from").fill(csv.replaceAll(",", "\t"));
  await page.getByRole("button", {name: "Use this study"}).click();
  await page.getByText("R1 is").waitFor();
  await expectStudy(page, study);

  await page.reload();
  await expectStudy(page, study);
  expect(linked(page.url())).toBe(null);
  expect((await downloaded(page, "Save as CSV")).text).toBe(csv);
  await cell(page, "reader 8, case 12, B").dblclick();
  await page.keyboard.type("3.125\n");
  await expectStudy(page, withScore(study, {panel: 1, reader: 7, kase: 11}, 3.125));
});

test("the study goes into the address and the clipboard, on to the next chapter, and back", async () => {
  const page = await open("sums-of-squares", {permissions: ["clipboard-read", "clipboard-write"]});
  await page.getByLabel("Preset").selectOption("Two groups");
  const code = encodeStudy(PRESETS.groups.study);
  await expect.poll(() => linked(page.url())).toBe(code);
  await page.getByRole("button", {name: "Copy link"}).click();
  await page.getByText("is copied").waitFor();
  expect(linked(await page.evaluate(() => navigator.clipboard.readText()))).toBe(code);

  await page.locator("#observablehq-footer a[rel=next]").click();
  await page.waitForURL(/expectations/);
  expect(linked(page.url())).toBe(code);
  await expectShown(page, {N1R: 9, N1C: 10});

  await page.getByLabel("Preset").selectOption("Paired");
  await page.goBack();
  await expectStudy(page, PRESETS.paired.study);
  await page.goto(page.url().split("?")[0]);
  await expectStudy(page, PRESETS.paired.study);
});

test("a version 1 link opens its study, even where nothing can be stored", async () => {
  const fill = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("The storage is full.", "QuotaExceededError");
    };
  };
  const page = await open(`sums-of-squares?study=${FROZEN_V1}`, {before: (page) => page.addInitScript(fill)});
  await expectStudy(page, decodeStudy(FROZEN_V1).study);
  expect(await cell(page, "reader 1, case 2, B").textContent()).toBe("−7.25");
});

test("a damaged link gives the default study and a notice", async () => {
  const page = await openWith("sums-of-squares", PRESETS.groups.study);
  expect(await page.getByText("default study is shown").count()).toBe(0);
  await page.goto(page.url().slice(0, -30));
  await settle(page);
  expect(await page.getByText("default study is shown").textContent()).toContain("damaged");
  await expectStudy(page, DEFAULT_STUDY);
});
