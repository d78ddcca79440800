import {expect, test} from "vitest";
import {needsR, runR} from "../support/r.js";

test("R runs a script, and its errors reach the test", async (context) => {
  needsR(context);
  expect(await runR("cat(var(c(1, 2, 6)))")).toBe("7");
  await expect(runR("stop('no such study')")).rejects.toThrow("no such study");
});
