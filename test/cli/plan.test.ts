import {copyFileSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {assignmentsOf, pilotOf, plan} from "../../lib/index.js";
import {planCommand} from "../../src/notebook/plan-command.js";
import {runInProcess} from "../support/command.js";
import {readRows, reference} from "../support/data.js";
import {temporaryFolder} from "../support/folder.js";

const LIMITED = ["--max-readers", "12", "--max-cases", "100", "--trials", "50"];
const TYPED = ["plan", "--components", "0.3,2,0.3,0.05,0.2,0.2", ...LIMITED];

test("from a pilot file, --json is the library's plan and --assignments its readings", async () => {
  const {file, rows} = reference("batches");
  const pilot = pilotOf(rows);
  const halfWidth = Math.sqrt(pilot.components.reader + pilot.components["reader:case"]) * 2;
  const csv = join(temporaryFolder(), "readings.csv");
  const {stdout, stderr} = await runInProcess([
    "plan",
    file,
    "--half-width",
    `${halfWidth}`,
    ...LIMITED,
    "--json",
    "--assignments",
    csv
  ]);
  const expected = plan({...pilot, target: {halfWidth}, maxReaders: 12, maxCases: 100, trials: 50});
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(readRows(csv)).toEqual(
    assignmentsOf(expected.recommended, expected.settings).map((row) => ({...row, score: ""}))
  );
  expect(stderr).toMatch(/takes the estimates from the pilot/);
});

test("a pilot of one reader gives the cases for a margin, a grid, and a paragraph for the protocol", async () => {
  const args = ["plan", "test/fixtures/pilots/plan-one-reader.csv", "--margin", "7", "--max-cases", "100"];
  const {stdout, status} = await runInProcess([...args, "--trials", "10", "--grid"]);
  expect(status).toBe(0);
  const [, cases] = stdout.match(/The cheapest study that meets the target has (\d+) cases/);
  expect(stdout.trim().split("\n").at(-1)).toMatch(
    new RegExp(`^For a protocol: .* will have ${cases} cases.*1,400 simulated`)
  );
  expect(stdout).toMatch(/\*\d+%/);
});

test("a paper's SD and ICC stand in for a pilot", async () => {
  const args = ["plan", "--score-sd", "10", "--icc", "0.82", "--comparison", "BRWM", "--half-width", "4", ...LIMITED];
  const {stdout, stderr} = await runInProcess([...args, "--design", "crossed"]);
  expect(stdout).toContain("BRWM limits at −11.76 to 11.76");
  expect(stderr).toContain("See --reader-share.");
});

test("the command line that the page shows makes the same plan", async () => {
  const components = {
    reader: 0.3,
    case: 2,
    "reader:case": 0.3,
    "reader:modality": 0.05,
    "case:modality": 0.2,
    error: 0.2
  };
  const expected = plan({
    ...{components, meanDifference: -0.2, comparison: "WRBM", target: {halfWidth: 1}, costs: {case: 9, cluster: 2}},
    ...{designs: ["paired", "batches"], missing: 0.2, batchSize: 5, level: 0.9, confidence: 0.8, seed: 4, trials: 10},
    ...{
      minReaders: 4,
      maxReaders: 6,
      minCases: 10,
      maxCases: 30,
      scatterCv: 0.1,
      clusterSize: 3,
      clusterCorrelation: 0.2
    }
  });
  expect(
    JSON.parse((await runInProcess([...planCommand(expected.settings).split(" ").slice(1), "--json"])).stdout)
  ).toEqual(expected);
});

test("a margin that cannot be met is an answer, not an error", async () => {
  expect(await runInProcess([...TYPED, "--margin", "1"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/true limits/)
  });
});

test.each([
  [["plan", "--half-width", "1"], 2, /either a pilot file or --components/],
  [["plan", "--sd", "5", "--half-width", "1"], 2, /--score-sd or --difference-sd/],
  [[...TYPED, "--icc", "0.8", "--half-width", "1"], 2, /either a pilot file or --components/],
  [TYPED, 2, /one target/],
  [[...TYPED, "--half-width", "1", "--margin", "2"], 2, /cannot be used with/],
  [[...TYPED, "--half-width", "1", "--missing", "40"], 2, /missing share/],
  [["plan", "nowhere.csv", "--half-width", "1"], 1, /no such file/]
])("%j fails with a message", async (args, status, message) => {
  expect(await runInProcess(args)).toMatchObject({status, stdout: "", stderr: expect.stringMatching(message)});
});

test("the assignments never replace the pilot", async () => {
  const pilot = join(temporaryFolder(), "pilot.csv");
  copyFileSync(reference("batches").file, pilot);
  expect((await runInProcess(["plan", pilot, "--half-width", "9", "--assignments", pilot])).status).toBe(1);
  expect(readFileSync(pilot)).toEqual(readFileSync(reference("batches").file));
});

test("a pilot of several measures needs one to be chosen, and one of differences alone is refused", async () => {
  const rows = ["a", "b"].flatMap((stain) =>
    [1, 2, 3, 4, 5, 6].flatMap((k) => [1, 2, 3].map((j) => `r${j},c${k},${stain},${10 * k + ((j * k) % 4)}`))
  );
  const run = (header, ...flags) =>
    runInProcess(
      ["plan", "-", "--half-width", "9", "--design", "crossed", "--trials", "0", "--max-cases", "20", ...flags],
      {
        input: [header, ...rows].join("\n")
      }
    );
  const header = "reader,case,stain,score";
  expect(await run(header, "--by", "stain")).toMatchObject({status: 1, stderr: expect.stringContaining("--subgroup")});
  expect((await run(header, "--by", "stain", "--subgroup", "a")).status).toBe(0);
  const differences = await run("reader,case,stain,gap", "--differences", "gap", "--by", "stain", "--subgroup", "a");
  expect(differences).toMatchObject({status: 1, stderr: expect.stringContaining("only differences")});
});
