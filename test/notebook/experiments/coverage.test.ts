import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {analyze} from "../../../src/index.js";
import {intervalCoverage, trueValuesOf} from "../../../src/notebook/experiments/coverage/intervals.js";
import {
  COVERAGE_GOAL,
  scoredIntervals,
  scoreIntervals,
  standing
} from "../../../src/notebook/experiments/coverage/scores.js";
import {MIXED_SETTINGS, PAPER_SETTINGS} from "../../../src/notebook/experiments/coverage/settings.js";
import {
  CLUSTERED,
  normalReaders,
  paperRows,
  realisticRows
} from "../../../src/notebook/experiments/coverage/studies.js";
import runCoverageJob, {coverageJobs, TABLES, witnessJobs} from "../../../src/notebook/experiments/coverage/tables.js";
import {Random} from "../../../src/simulation/random.js";
import {normalModel, trueVariance} from "../../../src/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../src/simulation/settings.js";
import {drawStudy} from "../../../src/simulation/study.js";
import {expectClose} from "../../support/close.js";
import {rowsOf, seeds} from "../../support/studies.js";

const published = JSON.parse(readFileSync("data/coverage.json", "utf8"));

test.each(Object.keys(TABLES))("the published table is current; if not, run `npm run coverage -- %s`", (name) => {
  const {runs, witness} = published[name];
  const declared = coverageJobs(name).map(({setting, trials}) => ({setting, trials}));
  expectClose(runs, declared, 1e-4);
  expectClose(witnessJobs(name).map(runCoverageJob), witness, 1e-3);
});

test("the manual's table of verdicts is the published one, and meets its goals", () => {
  const manual = readFileSync("docs/reference/answers.md", "utf8");
  const printed = Array.from(manual.matchAll(/\| ([\d.]+)% \| ([\d.]+)% \| ([\d.]+)% \|$/gm), (row) => row.slice(1));
  const {runs} = published.verdicts;
  expect(printed).toEqual(runs.map(({met, notMet, failed}) => [met, notMet, failed].map((x) => (100 * x).toFixed(1))));
  expect(runs.filter(({setting, met}) => !setting.isSound && met > 0.08)).toEqual([]);
});

test("an interval holds its ends, and widths are medians", () => {
  expect(
    scoreIntervals(
      [
        [0, 1],
        [2, 4],
        [0, 10],
        [-3, 0]
      ],
      1,
      2
    )
  ).toEqual({covered: 0.5, width: 1.25});
  const covered = [0.92, 0.93, 0.975, 0.98, 0.99].map((covered) => ({covered}));
  expect(standing(covered)).toEqual({count: 5, below: 1, within: 2, above: 2, least: 0.92, most: 0.99});
});

test("the true variances are the sums worked out by hand", () => {
  const variances = ["BRBM", "WRBM", "BRWM", "WRWM", "reference"].map((name) => trueValuesOf(CLUSTERED, name).variance);
  expectClose(variances, [22.6, 10.6, 17.6, 4, 13.8]);
});

test.each([
  ["the paper's design", PAPER_SETTINGS[6], paperRows, "II"],
  ["clusters and replicates", MIXED_SETTINGS[3], realisticRows, "mixed"]
])("with %s, the interval that is scored is the answer's", (_, setting, draw, method) => {
  const {answers} = analyze(draw(setting, new Random(1, 0)), {answers: true});
  const scored = intervalCoverage(setting, 1, 1).results.filter((result) => result.method === method);
  expect(scored.length).toBeGreaterThanOrEqual(3);
  for (const {comparison, of} of scored) {
    const {variance} = trueValuesOf(setting.components ?? normalReaders(0.04).components, comparison);
    const [low, high] = answers.find((answer) => answer.comparison === comparison).varianceInterval;
    expectClose(of.variance.width, (high - low) / variance, 1e-4);
  }
});

test("no published coverage is below 90% with normal scores, and from 5 readers up nine in ten meet the goal", () => {
  const normal = scoredIntervals([...published.paper.runs, ...published.mixed.runs]).filter(
    ({setting}) => !setting.scores?.startsWith("Unequal") && !setting.unequal
  );
  expect(standing(normal).least).toBeGreaterThanOrEqual(COVERAGE_GOAL.floor);
  // With 3 readers the allowance for unequal scatter is rough, and errs on the wide side.
  const {count, within} = standing(normal.filter(({setting}) => setting.readers >= 5));
  expect(within / count).toBeGreaterThanOrEqual(0.9);
});

test("with clusters, the interval allows for readers who are as unequal on clusters as on cases", () => {
  const components = {reader: 1, cluster: 20, case: 10, "reader:cluster": 6, error: 3};
  const size = {readers: 8, clusters: 12, cases: 48, replicates: 1, missing: 0};
  const setting = {...size, components, unequal: {alpha: 4, onClusters: true}};
  const {of} = intervalCoverage(setting, 150, 1).results.find(({comparison}) => comparison === "BRWM");
  expect(of.variance.covered).toBeGreaterThan(0.88);
});

test("with more readers than cases, a large case variance does not make Type I's intervals too narrow", () => {
  const model = normalModel({...normalReaders(0.04).components, case: 8, "case:modality": 0.1});
  const settings = {...DEFAULT_SETTINGS, design: "equal-workload", readers: 15, cases: 10, model};
  const truth = trueVariance(model, "BRBM");
  const options = {intervals: true, comparisons: ["BRBM"], methods: ["I-reader"]};
  const intervals = seeds(300).flatMap((trial) =>
    analyze(rowsOf(drawStudy(settings, trial)), options).results.filter(({varianceInterval}) => varianceInterval)
  );
  const held = intervals.filter(({varianceInterval: [low, high]}) => low <= truth && truth <= high);
  expect(held.length / intervals.length).toBeGreaterThan(0.9);
});

test("allowing for uneven scatter keeps BRWM's interval near its level with 25 readers", () => {
  const setting = {scores: "Unequal readers, α = 4", design: "crossed", readers: 25, cases: 50, missing: 0};
  const {of} = intervalCoverage(setting, 150, 1).results.find(({comparison}) => comparison === "BRWM");
  // On the normal model's df alone, it covers about half the time.
  expect(of.variance.covered).toBeGreaterThan(0.8);
});

test.each([
  ["Normal, reader variance 0.8", 3, /too few/],
  ["Unequal readers, α = 4", 25, /scatter much more/],
  ["Normal, reader variance 0.8", 25, /^$/]
])("%s: %i readers get the warning that fits", (scores, readers, message) => {
  const rows = paperRows({scores, readers, design: "crossed", cases: 50, missing: 0}, new Random(1));
  const warning = (intervals) =>
    analyze(rows, {intervals, comparisons: ["BRBM"]}).warnings.find(({code}) => code === "interval-coverage");
  expect(warning(true)?.message ?? "").toMatch(message);
  expect(warning(false)).toBeUndefined();
});
