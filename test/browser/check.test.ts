import {expect, test} from "vitest";
import {checkPrinted} from "../../src/index.js";
import {open} from "./harness/index.js";

test("typed figures get the library's findings, and an impossible one marks its box", async () => {
  const page = await open("check");
  const box = (name) => page.getByRole("textbox", {name, exact: true});
  const result = page.locator("#result");
  const typed = {"Lower limit": "−0.5", "Upper limit": "2.1", "SD of the differences": "5.2", Cases: "60"};
  for (const [name, text] of Object.entries(typed)) await box(name).fill(text);
  const {findings} = checkPrinted({limits: ["-0.5", "2.1"], sd: "5.2", cases: 60});
  expect(await result.locator("[data-kind=failed]").innerText()).toContain(findings[0].detail);

  await box("SD of the differences").fill("-5.2");
  expect(await result.innerText()).toContain("The SD cannot be negative");
  expect(await box("SD of the differences").getAttribute("aria-invalid")).toBe("true");

  await page.getByRole("button", {name: "published"}).click();
  expect(await result.innerText()).toContain("These numbers are consistent with each other");
  await page.getByRole("button", {name: "wrong comparison"}).click();
  expect(await result.innerText()).toContain("may have reported the limits for the same reader");
  expect(await result.locator("tbody tr").count()).toBe(5);
});
