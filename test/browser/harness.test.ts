import {describe, expect, test} from "vitest";
import {violations} from "./harness/axe.js";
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

test("the audit notices faint text and a button with no name", async () => {
  const page = await open("reference/planning");
  await page.locator("h1").evaluate((title) => {
    title.insertAdjacentHTML("afterend", `<div id="faulty"><p style="color: #eee">Faint</p><button></button></div>`);
  });
  const found = await violations(page, "#faulty", {onlySerious: true});
  expect(found.map((line) => line.split(" ")[0])).toEqual(["button-name", "color-contrast"]);
});

describe("a tab that is used again", () => {
  const stateOf = (page) =>
    page.evaluate(() => ({
      stored: [sessionStorage, localStorage].map((storage) => storage.getItem("left")),
      isAltered: "altered" in window,
      width: innerWidth,
      media: ["print", "(prefers-color-scheme: dark)"].filter((query) => matchMedia(query).matches)
    }));
  const CLEAN = {stored: [null, null], isAltered: false, width: 1280, media: []};
  let last;

  test("has the options of its own test", async () => {
    last = await open("index", {viewport: {width: 390, height: 800}, colorScheme: "dark"});
    expect(await stateOf(last)).toEqual({...CLEAN, width: 390, media: ["(prefers-color-scheme: dark)"]});
    await last.emulateMedia({media: "print"});
    await last.evaluate(() => addEventListener("pagehide", () => (sessionStorage.left = localStorage.left = "1")));
  });

  test("keeps nothing of the test before", async () => {
    const page = await open("index");
    expect(page).toBe(last ?? page);
    expect(await stateOf(page)).toEqual(CLEAN);
    await page.addInitScript(() => (window.altered = true));
  });

  test("is never one that was altered for good", async () => {
    expect(await stateOf(await open("index"))).toEqual(CLEAN);
  });
});
