import {mean, sum} from "d3";
import {expect, test} from "vitest";
import {comparedIn} from "../../src/agreement/compared.js";
import {readInput} from "../../src/input/read.js";
import {EXAMPLES} from "../../src/notebook/workbench/examples.js";
import {analysisOf} from "../../src/review/analysis.js";
import {influenceTasks} from "../../src/review/influence.js";
import {answeredIn} from "../../src/review/report/answers.js";
import {withVerdicts} from "../../src/review/review.js";
import {scatterOf} from "../../src/review/scatter.js";
import {studyOf} from "../../src/study/study.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
import {differencesOf, reviewOf, sheet} from "./reviews.js";

test("the facts and the share inside are those counted by brute force", async () => {
  const {rows, expected} = reference("split-plot");
  const {details, report} = (await reviewOf(rows)).findings;
  const {modalities, limits, anova} = expected.results.find((r) => r.comparison === "BRBM" && r.method === "II");
  const differences = differencesOf(rows, modalities, false);
  const readersOfCase = (id) => [...new Set(rows.filter((r) => r.caseID === id).map((r) => r.readerID))].sort().join();
  expect(details[0].facts).toMatchObject({
    readers: report.study.readers,
    pairs: differences.length,
    paired: differencesOf(rows, modalities, true).length,
    groups: new Set(rows.map((r) => readersOfCase(r.caseID))).size,
    errorDf: anova.at(-1).df
  });
  expect(details[0].facts.groups).toBeGreaterThan(1);
  expectClose(
    sum(details[0].quarters, ({pairs, inside}) => pairs * inside) / differences.length,
    mean(differences, (d) => +(d >= limits[0] && d <= limits[1]))
  );
  expect(sum(details[0].quarters, ({pairs}) => pairs)).toBe(differences.length);
});

const DESIGNS = [
  "algorithm",
  "ground-truth",
  "lesions-in-patients",
  "one-reader",
  "replicate-labels",
  "replicate-mismatch",
  "three-replicates"
];

test.each(DESIGNS)("the points of %s are the differences that its answers hold", async (name) => {
  const {report, grounds} = (await reviewOf(sheet(name))).findings;
  expect(grounds.length).toBeGreaterThan(0);
  answeredIn(report).forEach(({pairs, limits, held}, i) => {
    const {difference} = grounds[i].scatter;
    expect(difference).toHaveLength(pairs);
    expectClose(
      mean(difference, (d) => +(d >= limits[0] && d <= limits[1])),
      held.share
    );
  });
});

test.each([
  ["Type II", () => reference("lopsided").rows],
  ["three replicates", () => sheet("three-replicates")],
  ["clusters", () => sheet("lesions-in-patients")],
  ["a reference", () => sheet("ground-truth")],
  ["an algorithm", () => sheet("algorithm")]
])("with %s, leaving a reader out is the answer of the study without that reader", async (_, study) => {
  const {influence, findings} = await reviewOf(study());
  const answers = answeredIn(findings.report);
  expect(influence).toHaveLength(sum(findings.grounds, ({counts}) => counts.readers));
  const {reader} = influence[0];
  const {report} = (await reviewOf(study(), {excludeReaders: [findings.readers[reader]], methods: ["II", "mixed"]}))
    .findings;
  for (const {answer, limits} of influence.filter((each) => each.reader === reader)) {
    const {comparison, modalities, method} = answers[answer];
    const same = [...report.results, ...report.answers].find(
      (other) => `${[other.comparison, other.modalities, other.method]}` === `${[comparison, modalities, method]}`
    );
    expectClose(limits, same.limits, 1e-5);
  }
});

test("one reader is not left out, and a small budget goes to the busiest readers", async () => {
  expect((await reviewOf(sheet("one-reader"))).influence).toEqual([]);
  const settings = {comparisons: ["BRBM"], cluster: "none"};
  const input = await readInput(Buffer.from(EXAMPLES[0].text()), settings);
  const analysis = analysisOf(input, settings);
  const some = influenceTasks(analysis, 2e4).map((task) => analysis.study.readers[task().reader]);
  const workload = (id) => input.rows.filter(({readerID}) => readerID === id).length;
  const others = analysis.study.readers.filter((id) => !some.includes(id));
  expect(Math.min(some.length, others.length)).toBeGreaterThan(0);
  expect(Math.min(...some.map(workload))).toBeGreaterThanOrEqual(Math.max(...others.map(workload)));
  expect(influenceTasks(analysis, 1)).toEqual([]);
});

test("a margin given afterwards has the verdicts of one given at first", async () => {
  const settings = {margin: [15]};
  const [without, given] = await Promise.all(
    [{}, settings].map((each) => reviewOf(sheet("proportional-bias"), {...each, keepsGrounds: true}))
  );
  const verdictsIn = ({report}) =>
    report.answers.map(({verdict, verdictReason, withinMargin}) => [verdict, verdictReason, withinMargin]);
  expect(verdictsIn(withVerdicts(without.findings, settings))).toEqual(verdictsIn(given.findings));
  expect(given.findings.report.answers[0].verdict).toBe("not-met");
});

test("a sample of the differences is spread over the cases, and has their mean", () => {
  const study = studyOf(reference("crossed").rows);
  const compared = comparedIn(study, {comparison: "BRBM", modalities: study.modalities.map(({name}) => name)});
  const all = scatterOf(compared);
  const half = Math.floor(all.mean.length / 2);
  const some = scatterOf(compared, half);
  expect(some.mean).toHaveLength(half);
  expect(new Set(some.mean)).toEqual(new Set(all.mean));
  const standardError = Math.sqrt(mean(all.difference, (d) => d * d) / half);
  expect(Math.abs(mean(some.difference) - mean(all.difference))).toBeLessThan(3 * standardError);
});
