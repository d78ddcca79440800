import {expect, test} from "vitest";
import {expectHealthy, open} from "./harness/index.js";

test.each([
  ["a console error", () => console.error("boom"), /console error: boom/],
  ["NaN in the text", () => document.querySelector("main")!.append(`${0 / 0}`), /in the text: NaN/],
  ["a red cell", () => void (document.querySelector("h1")!.className = "observablehq--error"), /error cell/],
  // The same server under another name is another origin.
  ["another origin", () => fetch(`http://localhost:${location.port}/`).catch(() => {}), /another host/]
])("the harness notices %s", async (_, provoke, problem) => {
  const page = await open("index");
  await page.evaluate(provoke);
  const failure = await expectHealthy(page).catch((error) => error);
  expect(String(failure?.actual)).toMatch(problem);
  await page.close();
});
