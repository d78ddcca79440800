import {readFileSync} from "node:fs";
import {expect, test} from "vitest";

const read = (file) => readFileSync(file, "utf8");
const {engines} = JSON.parse(read("package.json"));

/** The lowest version that a range names, as a number that sorts. */
function floorOf(range) {
  const [major, minor = 0, patch = 0] = range.match(/\d+(\.\d+)*/)?.[0].split(".") ?? [0];
  return 1e6 * major + 1e3 * minor + Number(patch);
}

test("the stated floor of Node is the highest that a runtime dependency asks for", () => {
  const {"": own, ...installed} = JSON.parse(read("package-lock.json")).packages;
  const floors = Object.values(installed).map(({dev, engines}) => (dev ? 0 : floorOf(engines?.node ?? "")));
  expect(floorOf(engines.node)).toBe(Math.max(...floors));
  expect(own.engines).toEqual(engines);
});

test("the README states that floor, and the workflow tests on it", () => {
  const floor = engines.node.replace(">=", "");
  expect(read("README.md")).toContain(`Node ${floor} `);
  expect(read(".github/workflows/site.yml")).toContain(`"${floor}.0"`);
});
