import {mean, range, sum} from "d3";
import {expect, test} from "vitest";
import {readingsByTopic} from "../../src/agreement/topic-readings.js";
import {analyze} from "../../src/index.js";
import {observedOf} from "../../src/review/observed.js";
import {trendOf} from "../../src/review/trend.js";
import {Random} from "../../src/simulation/random.js";
import {studyOf} from "../../src/study/study.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
import {differencesOf, reviewOf} from "./reviews.js";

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
    details[0].inside,
    mean(differences, (d) => +(d >= limits[0] && d <= limits[1]))
  );
  expect(sum(details[0].bands, (band) => band.pairs)).toBe(differences.length);
});

test.each([
  ["lopsided", "I-reader"],
  ["lopsided", "III"],
  ["replicates", "REML"]
])("leaving a reader out of %s under %s is the analysis without that reader", async (name, focus) => {
  const {rows} = reference(name);
  const {influence, findings} = await reviewOf(rows, {focus});
  expect(influence).toHaveLength(findings.readers.length);
  for (const {reader, limits} of influence) {
    const {results} = analyze(rows, {methods: [focus], excludeReaders: [findings.readers[reader]]});
    expectClose(
      limits,
      results.map((result) => result.limits),
      1e-5
    );
  }
});

test("a sample of the differences is spread over the cases, and has their mean", () => {
  const [subject] = readingsByTopic(studyOf(reference("crossed").rows), ["BRBM"]);
  const {pairs} = subject.setup();
  const [all, some] = [Infinity, Math.floor(pairs / 2)].map((most) => observedOf(subject, pairs, most));
  expect([all.kase.length, some.kase.length]).toEqual([pairs, Math.floor(pairs / 2)]);
  expect(new Set(some.kase)).toEqual(new Set(all.kase));
  const standardError = Math.sqrt(mean(all.difference, (d) => d * d) / some.kase.length);
  expect(Math.abs(mean(some.difference) - mean(all.difference))).toBeLessThan(3 * standardError);
});

/** Ten differences on each case, which share that case's own effect. */
function cloud(seed, {bias = 0, spread = 0, cases = 60}) {
  const random = new Random(seed);
  const points = range(cases).flatMap((k) => {
    const [score, shared] = [100 * random.uniform(), random.normal()];
    return range(10).map(() => [k, score, bias * score + (1 + spread * score) * (shared + 0.5 * random.normal())]);
  });
  const column = (i) => points.map((point) => point[i]);
  return {
    kase: Int32Array.from(column(0)),
    mean: Float64Array.from(column(1)),
    difference: Float64Array.from(column(2))
  };
}

test("a trend in the bias or in the spread is found, and too few cases give none", () => {
  const {bias} = trendOf(cloud(1, {bias: -0.05}), false);
  expect(bias.direction).toBe("falls");
  expect(Math.abs(bias.slope + 0.05)).toBeLessThan(3 * bias.standardError);
  expect(trendOf(cloud(1, {spread: 0.2}), true)).toMatchObject({bias: null, spread: {direction: "rises"}});
  expect(trendOf(cloud(1, {cases: 5}), false)).toEqual({bias: null, spread: null});
});

test("with no trend, differences that share a case seldom raise a false alarm", () => {
  const trends = range(300).flatMap((seed) => Object.values(trendOf(cloud(seed, {}), false)));
  expect(mean(trends, ({direction}) => +(direction !== "flat"))).toBeLessThan(0.03);
});
