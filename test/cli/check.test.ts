import {expect, test} from "vitest";
import {checkPrinted} from "../../src/index.js";
import {runInProcess} from "../support/command.js";

const run = (words) => runInProcess(["check", ...words.split(" ")]);
const SLIPPED = "--comparison brbm --readers 8 --cases 50 --limits -26.9,26.9 --components 30.0,150,50.0,2.0,5.0,15.0";

test("the command prints what the library returns, and a failed finding does not change its exit code", async () => {
  const {status, stdout} = await run(`${SLIPPED} --json`);
  const components = ["30.0", "150", "50.0", "2.0", "5.0", "15.0"];
  const check = checkPrinted({comparison: "BRBM", readers: 8, cases: 50, limits: ["-26.9", "26.9"], components});
  expect([status, JSON.parse(stdout)]).toEqual([0, check]);
  expect(check.findings[0]).toMatchObject({code: "components", passed: false});

  const text = (await run(SLIPPED)).stdout;
  for (const part of [check.summary, "Equation 6", "−28.0 to 28.0", ...check.requests]) expect(text).toContain(part);
});

test("an impossible figure is bad usage, and its flag is named", async () => {
  const {status, stdout, stderr} = await run("--sd 2 --lower-interval -3,-5");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^error: --lower-interval: .* wrong order/);
});
