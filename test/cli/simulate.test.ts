import {readFileSync} from "node:fs";
import {join} from "node:path";
import Papa from "papaparse";
import {expect, it} from "vitest";
import {progressDisplay} from "../../src/cli/progress.js";
import {UNEVEN_MODEL} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {simulateCommand} from "../../src/notebook/chapters/simulation-study/simulate-command.js";
import {PAPER_MODEL} from "../../src/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {drawStudy, labelledRows} from "../../src/simulation/study.js";
import {simulation} from "../../src/simulation/trials.js";
import {finish} from "../../src/simulation/work.js";
import {runInProcess} from "../support/command.js";
import {temporaryFolder} from "../support/folder.js";

const simulate = (flags, ...more) => runInProcess(["simulate", ...flags.split(" "), ...more]);

it("gives the same output on one worker and on two, and the figures of a single run", async () => {
  const on = (workers) => simulate(`--trials 450 --seed 7 --json --workers ${workers}`);
  const [one, two] = [await on(1), await on(2)];
  expect([one.status, one.stderr]).toEqual([0, ""]);
  expect(two.stdout).toBe(one.stdout);
  const settings = {...DEFAULT_SETTINGS, trials: 450, seed: 7};
  expect(JSON.parse(one.stdout)).toEqual({schemaVersion: 1, settings, results: finish(simulation(settings))});
});

it("takes every parameter of both models", async () => {
  const report = async (flags) => JSON.parse((await simulate(`--trials 2 --method ii --json ${flags}`)).stdout);
  const skewed = await report("--alpha 3 --beta 2 --modality-beta 4 --case-variance 1 --shift -1.5 --mean 9");
  const changed = {alpha: 3, modalityAlpha: 3, beta: 2, modalityBeta: 4, caseVariance: 1, modalityCaseVariance: 1};
  expect(skewed.settings.model).toEqual({...PAPER_MODEL, ...changed, shift: -1.5, mean: 9});
  expect(skewed.results).toMatchObject([
    {comparison: "BRBM", method: "II", truth: 8},
    {comparison: "WRBM", method: "II", truth: 6}
  ]);
  expect((await report("--components 1,2,4,8,16,32")).results.map(({truth}) => truth)).toEqual([122, 112]);
});

it.each([
  {design: "paired", model: {...PAPER_MODEL, alpha: 3, caseVariance: 2 / 3, modalityBeta: 2, shift: -1}, level: 0.9},
  {batchSize: 5, model: {...UNEVEN_MODEL, mean: 3}, methods: ["REML", "II"], seed: 9}
])("is repeated by the command that a page suggests (%#)", async (change) => {
  const settings = {...DEFAULT_SETTINGS, trials: 2, ...change};
  const {stdout} = await simulate(simulateCommand(settings).replace("mrmc-loa simulate ", ""), "--json");
  expect(JSON.parse(stdout).settings).toEqual(settings);
});

it("prints tables, and says how many trials it could not estimate", async () => {
  const {stdout, status} = await simulate("--cases 20 --missing 0.6 --trials 50");
  const [{reasons}] = finish(simulation({...DEFAULT_SETTINGS, cases: 20, missing: 0.6, trials: 50}));
  expect(status).toBe(0);
  expect(stdout).toContain("BRBM: true variance 1.6");
  expect(stdout).toContain(`${reasons[0].trials} trials could not be estimated`);
  expect(stdout).not.toMatch(/NaN|undefined/);
});

it("writes the first trial's study, to a file or to standard output", async () => {
  const folder = temporaryFolder();
  expect((await simulate("--seed 3 --write-study", join(folder, "study.csv"))).stdout).toBe("");
  const text = readFileSync(join(folder, "study.csv"), "utf8");
  const {data} = Papa.parse(text, {header: true, dynamicTyping: true, skipEmptyLines: true});
  expect(data).toEqual(labelledRows(drawStudy({...DEFAULT_SETTINGS, seed: 3}, 0)));
  expect((await simulate("--seed 3 --write-study -")).stdout).toBe(text);
  const {status, stderr} = await simulate("--write-study", join(folder, "absent", "study.csv"));
  expect([status, stderr]).toEqual([1, expect.stringContaining("Cannot write")]);
});

it.each([
  ["--missing 40", /0.4 means 40%/],
  ["--readers 2.5", /whole number/],
  ["--trials many", /Give a number/],
  ["--alpha 1", /above 1/],
  ["--design latin", /Choose from/],
  ["--readers 1000 --cases 5000", /must not pass/],
  ["--components 1,1,1,0,0,0", /true WRBM variance/],
  ["--components 1,1,1,1,1,1 --beta 2", /cannot be used with/]
])("refuses %s as bad usage", async (flags, message) => {
  const {status, stdout, stderr} = await simulate(flags);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
});

it("redraws one line of progress on a terminal, and clears it at the end", () => {
  const written = [];
  const show = progressDisplay("Simulating", {isTTY: true, write: (text) => written.push(text)});
  for (const share of [0.5, 0.501, 1]) show(share);
  expect(written).toEqual([expect.stringMatching(/^\r.*Simulating █+░+ 50%[^\n]*$/), "\r\x1b[K"]);
});
