import {readFileSync} from "node:fs";
import {Runtime} from "@observablehq/runtime";
import {expect, onTestFinished, test, vi} from "vitest";

vi.mock("observablehq:runtime", () => import("@observablehq/runtime"));

test("the page's runtime is the one version that package.json pins", () => {
  const {devDependencies} = JSON.parse(readFileSync("package.json", "utf8"));
  const {packages} = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const copies = Object.keys(packages).filter((path) => path.endsWith("/@observablehq/runtime"));
  expect(copies.map((path) => packages[path].version)).toEqual([devDependencies["@observablehq/runtime"]]);
});

test("blocks run at once after a reader's act, and otherwise wait for the frame", async () => {
  const page = new EventTarget();
  const unpatched = Object.getOwnPropertyDescriptors(Runtime.prototype);
  onTestFinished(() => void (vi.unstubAllGlobals(), Object.defineProperties(Runtime.prototype, unpatched)));
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  vi.stubGlobal("document", {styleSheets: []});
  await import("../../docs/components/runtime/eager.js");

  // Outside a browser a frame is a task, and no task runs among these microtasks.
  async function runsWithinThisTask() {
    let hasRun = false;
    const block = new Runtime().module().variable(true);
    block.define(() => (hasRun = true));
    for (let turn = 0; turn < 100; turn++) await null;
    return hasRun;
  }
  expect(await runsWithinThisTask()).toBe(false);
  page.dispatchEvent(new Event("input"));
  expect(await runsWithinThisTask()).toBe(true);
  expect(await runsWithinThisTask()).toBe(false);
});
