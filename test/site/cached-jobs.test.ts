import {mkdtempSync, readdirSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {afterEach, beforeEach, expect, it} from "vitest";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

let folder;
const write = (name, text) => writeFileSync(join(folder, name), text);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "cached-jobs-"));
  write("task.ts", `import {scale} from "./engine.js"; export default (job: number) => scale(job);`);
  write("engine.ts", `export const scale = (x: number) => 2 * x;`);
});
afterEach(() => rmSync(folder, {recursive: true}));

async function run(jobs) {
  const lines = [];
  const results = await cachedJobs({
    name: "run",
    task: pathToFileURL(join(folder, "task.ts")),
    jobs,
    cost: (job) => job,
    directory: join(folder, "cache"),
    output: {write: (line) => lines.push(line)}
  });
  return {results, computed: lines.length > 0};
}

it("runs again when the jobs or the imported code change, and only then", async () => {
  expect(await run([1, 3, 2])).toEqual({results: [2, 6, 4], computed: true});
  write("engine.ts", `/** Doubles. */\nexport const scale = (x: number) => 2 * x;\nexport const unused = () => 1;`);
  expect(await run([1, 3, 2])).toEqual({results: [2, 6, 4], computed: false});
  expect(await run([1, 4])).toEqual({results: [2, 8], computed: true});
  write("engine.ts", `export const scale = (x: number) => 3 * x;`);
  expect(await run([1, 3, 2])).toEqual({results: [3, 9, 6], computed: true});
});

it("passes on a job's error, and keeps nothing of that run", async () => {
  write("engine.ts", `export function scale(x: number) { if (x === 2) throw new Error("no twos"); return x; }`);
  await expect(run([1, 2, 3])).rejects.toThrow("no twos");
  expect(readdirSync(join(folder, "cache"))).toEqual([]);
});

it("reads the number of trials, and refuses nonsense", () => {
  expect(["", "full", "20", "draft"].map((text) => buildTrials(1000, text))).toEqual([1000, 1000, 20, 10]);
  for (const text of ["1", "many", "2.5"]) expect(() => buildTrials(1000, text)).toThrow("SIMULATION_TRIALS");
});
