import {expect} from "vitest";
import {caughtUp} from "./notebook.js";

export async function expectCellsAgree(page) {
  await caughtUp(page);
  expect(await page.locator("[data-agrees=true]").count()).toBeGreaterThan(2);
  expect(
    await page.locator("[data-agrees=false], [data-state=blocked], [data-state=failed]").allTextContents()
  ).toEqual([]);
}

export async function runEdit(page, name, code) {
  const cell = page.locator(`[data-cell=${name}]`);
  await cell.getByRole("button", {name: "Edit"}).click();
  await cell.getByRole("textbox").fill(code);
  await page.keyboard.press("Shift+Enter");
  await page.locator(`[data-cell=${name}][data-state=edited]`).waitFor();
  await caughtUp(page);
}

/** Answers an exercise, and returns what it says. */
export async function answer(page, name, response) {
  const exercise = page.locator(`[data-exercise=${name}]`);
  await caughtUp(page);
  const choice = exercise.getByRole("radio", {name: response, exact: true});
  await ((await choice.count()) ? choice.check() : exercise.getByRole("textbox").fill(response));
  await exercise.getByRole("button", {name: "Check"}).click();
  await caughtUp(page);
  return exercise.locator(".feedback").innerText();
}
