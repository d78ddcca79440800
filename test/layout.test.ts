import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join, posix} from "node:path";
import {groups} from "d3";
import {ESLint} from "eslint";
import {expect, test} from "vitest";

const sourcesIn = (folder) =>
  readdirSync(folder, {recursive: true, encoding: "utf8"})
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => join(folder, file).replaceAll("\\", "/"));

/** Types count too. */
const importsOf = (file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g), ([, path]) =>
    posix.join(posix.dirname(file), `${path}.ts`).replace(/^docs\/engine/, "src")
  ).filter((target) => existsSync(target));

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
  for (const file of shipped) for (const target of importsOf(file)) shipped.add(target);
  // The dense route is the independent truth: it stands beside the fast one, but only tests and pages run it.
  const isForUsers = (file) => !/^src\/(notebook|site)\/|\/(dense|design-matrix)\.ts$/.test(file);
  expect([...shipped].sort()).toEqual(sourcesIn("src").filter(isForUsers).sort());
});

test("no files import each other in a circle", () => {
  const [done, circles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) for (const target of importsOf(file)) visit(target, [...path, file]);
    done.add(file);
  }
  for (const file of ["src", "docs/components"].flatMap(sourcesIn)) visit(file, []);
  expect(done.size).toBeGreaterThan(300);
  expect(circles).toEqual([]);
});

test("no message of the library or of a page names a flag: only the files that write out a command do", () => {
  const declared = sourcesIn("src/cli").flatMap((file) => readFileSync(file, "utf8").match(/(?<=")--[a-z-]+/g) ?? []);
  const codeOf = (file) =>
    readFileSync(file, "utf8").replace(/\/\*.*?\*\/|^\s*\/\/.*?$|(var\(|Property\w*\(")--|--[a-z-]+:/gms, "");
  const namesFlag = (file) =>
    codeOf(file)
      .match(/--[a-z-]+/g)
      ?.some((flag) => declared.includes(flag));
  const files = ["src", "docs/components"].flatMap(sourcesIn).filter((file) => !/^src\/(cli|site)\//.test(file));
  expect(files.filter(namesFlag).sort()).toEqual([
    "src/input/flags.ts",
    "src/review/report/command.ts",
    "src/review/report/sections/record.ts"
  ]);
});

test("the linter refuses an import from a later folder", async () => {
  const eslint = new ESLint();
  const faults = async (filePath, code) => (await eslint.lintText(code, {filePath}))[0].messages.length;
  expect(await faults("src/anova/fast/x.ts", `export * from "../../math/vectors.js";`)).toBe(0);
  expect(await faults("src/anova/fast/x.ts", `export * from "../../agreement/report.js";`)).toBe(1);
  expect(await faults("src/review/x.ts", `await import("../notebook/htt-like.js");`)).toBe(1);
  expect(await faults("src/input/x.ts", `export * from "node:fs";`)).toBe(1);
});
