import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join, posix} from "node:path";
import {groups} from "d3";
import {ESLint} from "eslint";
import {expect, test} from "vitest";

const sourcesIn = (folder) =>
  readdirSync(folder, {recursive: true, encoding: "utf8"})
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => join(folder, file).replaceAll("\\", "/"));

test("no name is exported twice", () => {
  const DECLARATION = /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm;
  const exported = ["src", "docs/components"]
    .flatMap(sourcesIn)
    .flatMap((file) => Array.from(readFileSync(file, "utf8").matchAll(DECLARATION), ([, name]) => ({name, file})));
  expect(exported.length).toBeGreaterThan(500);
  const filesOf = groups(exported, ({name}) => name).map(([name, all]) => [
    name,
    ...new Set(all.map(({file}) => file))
  ]);
  expect(filesOf.filter((entry) => entry.length > 2)).toEqual([]);
});

test("the package holds every file of its folders, and nothing of the notebook or the site", () => {
  const shipped = new Set(["src/index.ts", "src/cli/main.ts"]);
  for (const file of shipped) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g)) {
      const target = posix.join(posix.dirname(file), `${path}.ts`);
      if (existsSync(target)) shipped.add(target);
    }
  }
  // The dense route is the independent truth: it stands beside the fast one, but only tests and pages run it.
  const isForUsers = (file) => !/^src\/(notebook|site)\/|\/(dense|design-matrix)\.ts$/.test(file);
  expect([...shipped].sort()).toEqual(sourcesIn("src").filter(isForUsers).sort());
});

test("the linter refuses an import from a later folder", async () => {
  const eslint = new ESLint();
  const faults = async (filePath, code) => (await eslint.lintText(code, {filePath}))[0].messages.length;
  expect(await faults("src/anova/fast/x.ts", `export * from "../../math/vectors.js";`)).toBe(0);
  expect(await faults("src/anova/fast/x.ts", `export * from "../../agreement/report.js";`)).toBe(1);
  expect(await faults("src/review/x.ts", `await import("../notebook/htt-like.js");`)).toBe(1);
  expect(await faults("src/input/x.ts", `export * from "node:fs";`)).toBe(1);
});
