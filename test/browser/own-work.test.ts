import {expect, test} from "vitest";
import {violations} from "./harness/axe.js";
import {open, settle, tableText} from "./harness/index.js";
import {answer, caughtUp, downloaded, runEdit} from "./notebook.js";

/** Adds a cell below another, and runs code in it. */
async function addCell(page, after, number, code) {
  await page.locator(`#cell-${after} [data-add-cell]`).click();
  const cell = page.locator(`#cell-${number}`);
  await cell.locator(".cm-content").fill(code);
  await page.keyboard.press("Shift+Enter");
  return cell;
}

const valueOf = (page, cell, name) => page.locator(`#cell-${cell} [data-name=${name}] b`).textContent();

test("an added cell plots, feeds later cells, survives a reload and Back, and does not run unasked", async () => {
  const page = await open("javascript");
  const code = `window.runs = 1;\nconst twice = 2 * rss;\nPlot.dot(readings, {x: "case", y: "score"}).plot()`;
  const first = await addCell(page, "groups", 1, code);
  await expect.poll(() => first.locator("svg circle").count()).toBe(4);
  await addCell(page, 1, 2, "const more = twice + 1;");
  expect(await valueOf(page, 2, "more")).toBe("3531");
  await runEdit(page, "rows", (code) => code.replace("score: 62", "score: 19"));
  await expect.poll(() => valueOf(page, 2, "more")).toBe("1682");
  expect((await answer(page, "position", 20)).mark).toBe("right");

  const image = await downloaded(page, first.locator(".save-figure"));
  expect([image.name, image.bytes.toString("latin1", 1, 4)]).toEqual(["javascript-figure-1.png", "PNG"]);
  expect(image.bytes.readUInt32BE(16)).toBeGreaterThan(1500);

  async function expectKeptAndNotRun() {
    await caughtUp(page);
    expect(await page.locator("[data-added] pre").allTextContents()).toEqual([code, "const more = twice + 1;"]);
    expect(await page.locator("#cell-rows pre").textContent()).not.toContain("62");
    expect([await page.evaluate(() => window.runs), await valueOf(page, "groups", "rss")]).toEqual([undefined, "1765"]);
    expect(await page.locator("[data-exercise=position] .feedback").getAttribute("data-mark")).toBe("right");
  }
  await page.reload();
  await expectKeptAndNotRun();
  await page.goto(page.url().replace("javascript", "index"));
  await page.goBack();
  await expectKeptAndNotRun();
  expect(await violations(page, "main", {onlySerious: true})).toEqual([]);

  await page.getByRole("button", {name: "Run my cells"}).click();
  await expect.poll(() => valueOf(page, 2, "more")).toBe("1682");
  const {text} = await downloaded(page, "Download my work");
  for (const part of ["### rows (edited)", code, "more 1682", "My answer: 20"]) expect(text).toContain(part);

  page.once("dialog", (dialog) => dialog.accept());
  await first.getByRole("button", {name: "Delete"}).click();
  expect(await page.locator("#cell-2 [role=alert]").textContent()).toContain("twice is not defined");
  await page.getByRole("button", {name: "Reset all cells"}).click();
  await page.reload();
  await settle(page);
  expect(await page.locator(".is-waiting").evaluateAll((all) => all.map(({id}) => id))).toEqual(["cell-2"]);
});

test("names show their meaning and complete, rows open as a table, and R's habits are caught", async () => {
  const page = await open("javascript");
  await page.locator("#cell-groups [data-mention=readings]").first().hover();
  expect(await page.locator(".popup").textContent()).toMatch(/Four synthetic readings.*calculated in the cell “rows”/);
  await page.keyboard.press("Escape");
  await page.locator("#cell-rows [data-name=ofR2] button").click();
  expect((await tableText(page, "#cell-rows .inspector")).map(String)).toEqual([
    ",reader,case,score",
    "0,R2,C1,29",
    "1,R2,C2,70"
  ]);

  const cell = await addCell(page, "groups", 1, "const x = 3 ^ 2;");
  expect(await cell.locator(".cell-warnings").textContent()).toMatch(/\^ is not a power.*has its own x/);
  await caughtUp(page);
  expect([await valueOf(page, 1, "x"), await valueOf(page, "arrays", "first")]).toEqual(["1", "19"]);

  const offered = () => page.locator(".cm-tooltip-autocomplete li").first().textContent();
  for (const [typed, name] of [
    ["resi", "residuals"],
    ["d3.devi", "deviation"],
    ["readings.map((d) => d.sco", "score"]
  ]) {
    await cell.locator(".cm-content").fill(typed.slice(0, -1));
    await page.keyboard.type(typed.at(-1));
    await expect.poll(offered).toBe(name);
    await page.keyboard.press("Escape");
  }
  await cell.locator(".cm-content").fill("sqrt(rss)");
  await page.keyboard.press("Shift+Enter");
  expect(await cell.getByRole("alert").textContent()).toContain("Math.sqrt");
  expect(await violations(page, ".code-cell", {onlySerious: true})).toEqual([]);
});
