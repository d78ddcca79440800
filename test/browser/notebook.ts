import {readFileSync} from "node:fs";
import {expect} from "vitest";
import {analyze} from "../../src/agreement/analyze.js";
import {symbolOf} from "../../src/notebook/formula.js";
import {encodeStudy} from "../../src/notebook/small-study/link.js";
import {SOURCES} from "../../src/study/terms.js";
import {numbersIn, open, settle} from "./harness/index.js";
import {rowsIn} from "../notebook/small-study/rows.js";

export const openWith = (chapter, study, options) => open(`${chapter}?study=${encodeStudy(study)}`, options);

/** Waits for the parts of a chapter that are out of sight, too. */
export async function caughtUp(page) {
  await settle(page);
  await page.waitForFunction(() => !document.querySelector(".live[aria-busy]"));
}

/** A reading's button in the dock. */
export const cell = (page, name) => page.locator(`.dock button[aria-label^="${name}:"]`);

export const choose = (page, name) => page.getByRole("radio", {name}).first().check();

/** The library's result for a study, by way of its rows. */
export function resultOf(study, comparison, method, modality = "A") {
  const {results} = analyze(rowsIn(study), {comparisons: [comparison], methods: [method]});
  return results.find(({modalities}) => modalities[0] === modality);
}

/** Checks named results against numbers, to the digits that the page shows. */
export async function expectShown(page, expected) {
  await caughtUp(page);
  const shown = await page
    .locator("[data-value]")
    .evaluateAll((all) => all.map((b) => [b.dataset.value, b.textContent]));
  for (const [name, wanted] of Object.entries(expected)) {
    const texts = shown.filter(([key]) => key === name).map(([, text]) => text);
    expect(texts.length, `how often ${name} is shown`).toBeGreaterThan(0);
    for (const text of texts) {
      const numbers = numbersIn(text);
      expect(numbers, name).toHaveLength([wanted].flat().length);
      [wanted].flat().forEach((x, i) => {
        expect(Math.abs(numbers[i] - x), `${name}: ${text} against ${wanted}`).toBeLessThan(0.00501);
      });
    }
  }
}

/** The weights in an expected mean square, from the TeX that a screen reader is given. */
function weightsIn(tex) {
  const terms = tex.matchAll(/(-?) ?\{(?:([\d.]+) \\, )?(?:\\sigma\^2_\{(.+?)\}|\\delta\^2)\}/g);
  const sourceOf = (symbol) => (symbol ? SOURCES.find((source) => symbolOf(source) === symbol) : "modality");
  return Object.fromEntries(Array.from(terms, ([, sign, size = 1, symbol]) => [sourceOf(symbol), +(sign + size)]));
}

/**
 * Checks an ANOVA table against the engine's columns, to the digits shown. With `mayLack`, a dash may stand for an
 * expectation or an estimate.
 */
export async function expectAnova(page, columns, {within = "main", mayLack = false, message = ""} = {}) {
  await caughtUp(page);
  const rows = await page
    .locator(`${within} [data-anova] tbody tr`)
    .evaluateAll((all) =>
      all.map((row) => [
        row.dataset.source,
        [...row.querySelectorAll("td")].map((td) => [td.className, td.firstElementChild?.ariaLabel ?? td.textContent])
      ])
    );
  expect(
    rows.map(([source]) => source),
    message
  ).toEqual(Object.keys(columns.ss));
  for (const [source, entries] of rows) {
    for (const [name, text] of entries) {
      const wanted = columns[{expected: "expectedMs", estimate: "components"}[name] ?? name][source];
      const where = `${message} ${source} ${name}: ${text}`;
      const expectNear = (x, y) => expect(Math.abs(x - y), where).toBeLessThan(Math.abs(y) < 1e6 ? 0.00501 : 0.501);
      if (wanted === undefined) expect(text, where).toBe("–");
      else if (text === "–") expect(mayLack, where).toBe(true);
      else if (name !== "expected") expectNear(numbersIn(text)[0], wanted);
      else for (const [term, weight] of Object.entries(wanted)) expectNear(weightsIn(text)[term] ?? 0, weight);
    }
  }
}

/** One value for each row of an ANOVA table, under names such as "ss-reader". */
export function named(prefix, anova, field) {
  return Object.fromEntries(anova.filter((row) => row[field] !== null).map((row) => [prefix + row.source, row[field]]));
}

/** Puts code in a cell, or changes what it holds, and runs it by keyboard. Returns the cell. */
export async function runEdit(page, name, code) {
  const cell = page.locator(`[data-cell=${name}]`);
  const editor = cell.locator(".cm-content");
  const shown = await cell.locator("pre, .cm-content").innerText();
  if ((await editor.count()) === 0) await cell.getByRole("button", {name: "Edit"}).press("Enter");
  await editor.press("ControlOrMeta+a");
  await page.keyboard.insertText(typeof code === "function" ? code(shown) : code);
  await page.keyboard.press("Shift+Enter");
  await caughtUp(page);
  return cell;
}

/** Presses a button, and gives the file that it saves. */
export async function downloaded(page, button) {
  const pressed = typeof button === "string" ? page.getByRole("button", {name: button}) : button;
  const [download] = await Promise.all([page.waitForEvent("download"), pressed.click()]);
  const bytes = readFileSync(await download.path());
  return {name: download.suggestedFilename(), bytes, text: bytes.toString()};
}

/** Types a number into an exercise, or picks a choice, and returns its mark and what it says. */
export async function answer(page, name, response) {
  const exercise = page.locator(`[data-exercise=${name}]`);
  if (typeof response === "number") await exercise.getByRole("textbox").fill(String(response));
  else await exercise.getByRole("radio", {name: response, exact: true}).check();
  await exercise.getByRole("button", {name: "Check"}).click();
  await caughtUp(page);
  return exercise.locator(".feedback").evaluate((box) => ({mark: box.dataset.mark, text: box.textContent}));
}

/** Every cell that ran has a value that is checked, and agrees with the engine. Returns the names of the others. */
export async function expectCellsAgree(page, message = page.url()) {
  await caughtUp(page);
  const cells = await page.locator("[data-cell]").evaluateAll((all) =>
    all.map((cell) => ({
      ...cell.dataset,
      marks: [...new Set([...cell.querySelectorAll("[data-agrees]")].map(({dataset}) => dataset.agrees))],
      text: cell.querySelector(".live").textContent
    }))
  );
  const faults = cells.filter(({state, marks, text}) =>
    // A blocked cell must give the study's reason, and not merely have come to no number.
    state === "blocked" ? /has no value|^Not with this study. Line/.test(text) : `${state} ${marks}` !== "shipped true"
  );
  expect(faults, message).toEqual([]);
  return cells.filter(({state}) => state === "blocked").map(({cell}) => cell);
}
