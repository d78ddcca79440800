import {group, mean, range} from "d3";
import {expect, test} from "vitest";
import {drawnFor, VERDICT_SETTINGS, verdictRates} from "../../../src/notebook/experiments/coverage/verdicts.js";
import {analyze} from "../../../src/index.js";
import {normalQuantile} from "../../../src/math/distributions.js";
import {Random} from "../../../src/simulation/random.js";
import {expectClose} from "../../support/close.js";
import {readRows} from "../../support/data.js";
import {answerOn, failedIn, scoredStudy} from "../../support/realistic.js";
import {seeds} from "../../support/studies.js";

const mixedRows = (name) => readRows(`test/fixtures/mixed/first/${name}.csv`);

/** One reader's two scores of some cases, with these differences in a fixed shuffled order. */
const withDifferences = (differences) =>
  [...new Random(1).shuffle(Float64Array.from(differences))].flatMap((d, caseID) =>
    [1, -1].map((sign, i) => ({caseID, modalityID: "AB"[i], score: 10 * caseID + (sign * d) / 2}))
  );
const normalScores = (n) => range(n).map((k) => normalQuantile((k + 0.5) / n));

function drawnAnswer(kind, readers, cases, size, more = {}) {
  const {rows, options} = drawnFor({kind, readers, cases, size}, new Random(1));
  return analyze(rows, {...options, ...more}).answers[0];
}

const firstOfEachKind = (isSound) =>
  Array.from(
    group(
      VERDICT_SETTINGS.filter((s) => s.isSound === isSound),
      ({kind}) => kind
    ).values(),
    ([first]) => first
  );

// Each bound is the goal, and three Monte Carlo errors of 40 trials.
test.for(firstOfEachKind(false))("$kind: a margin that fails is seldom called met", (setting) => {
  expect(verdictRates({...setting, cases: Math.min(setting.cases, 200)}, 40, 11).met).toBeLessThanOrEqual(0.2);
});

test.for(firstOfEachKind(true))("$kind: a sound margin is usually called met, and never not met", (setting) => {
  const {met, notMet} = verdictRates(setting, 40, 11);
  expect(met).toBeGreaterThanOrEqual(setting.kind === "Gross errors" ? 0.48 : 0.66);
  expect(notMet).toBe(0);
});

test("as a margin widens, it goes from not met through not shown to met, whether or not a profile is asked for", () => {
  const rows = scoredStudy();
  const verdictAt = (margin, options) => answerOn(rows, "BRBM", {margin, ...options}).verdict;
  const [limit, times] = [answerOn(rows).limits[1], [0.7, 1, 1.5]];
  for (const profile of [false, true]) {
    expect(times.map((x) => verdictAt(x * limit, {profile}))).toEqual(["not-met", "not-shown", "met"]);
  }
  expect(verdictAt(100, {intervals: false})).toBe("not-shown");
  expect(verdictAt([0, 100])).toBe("not-met");
});

test("with independent differences, the lower bound of the share is Clopper and Pearson's", () => {
  const boundWith = (misses, n) => {
    const rows = withDifferences([...normalScores(n - misses), ...range(misses).map((k) => 5 + k)]);
    return answerOn(rows, "WRBM", {margin: 4}).withinMargin;
  };
  // R: binom.test(148, 150, alternative = "greater"); and with no miss, the nth root of 0.05.
  expectClose(boundWith(2, 150), {share: 148 / 150, lowerBound: 0.958625}, 1e-5);
  expectClose(boundWith(0, 59), {share: 1, lowerBound: 0.05 ** (1 / 59)}, 1e-5);
});

test.for([
  ["Normal scores", 5, 60, 0.7],
  ["Normal scores in clusters", 5, 64, 8]
])("%s: the lower bound allows for readers and clusters", ([kind, readers, cases, size]) => {
  const tooHigh = seeds(60).map((seed) => {
    const {rows, options} = drawnFor({kind, readers, cases, size}, new Random(3, seed));
    return +(analyze(rows, options).answers[0].withinMargin.lowerBound > 0.95);
  });
  // A bound that took the 600 differences for independent would be too high in a third of these studies.
  expect(mean(tooHigh)).toBeLessThan(0.14);
});

test("a count overrules the normal distribution, both ways", () => {
  const uniform = withDifferences(range(1000).map((k) => (k - 499.5) / 500));
  const light = answerOn(uniform, "WRBM", {margin: 1.1});
  expect(light.limits[1]).toBeGreaterThan(1.1);
  expect(light).toMatchObject({verdict: "met", verdictReason: {by: "count"}});

  // A tenth of these lie just beyond the margin, and the limits lie well inside it.
  const lumpy = withDifferences([...normalScores(900).map((x) => x / 4), ...range(100).map((k) => (-1) ** k * 3)]);
  const heavy = answerOn(lumpy, "WRBM", {margin: 2.9});
  expect(heavy.limitIntervals[1][1]).toBeLessThan(2.9);
  expect(heavy.verdict).toBe("not-met");
});

test("a few gross errors do not keep a wide margin from being met in a small study", () => {
  const answer = answerOn(withDifferences([...normalScores(29), 9]), "WRBM", {margin: 30});
  expect(failedIn(answer)).not.toEqual([]);
  expect(answer.verdict).toBe("met");
});

test("coarse scores get a table of points apart and no profile, and binary ones are told that limits do not suit", () => {
  const {rows, options} = drawnFor({kind: "Coarse scores", readers: 6, cases: 60, size: 0.35}, new Random(1));
  const [coarse] = analyze(rows, {...options, profile: true}).answers;
  const apart = [...group(rows, (row) => row.caseID).values()].flatMap((own) =>
    own.flatMap((a, j) => own.slice(0, j).map((b) => Math.abs(a.score - b.score)))
  );
  expect(coarse.profile).toBeUndefined();
  expect(coarse.pointsApart.map(({pairs}) => pairs)).toEqual(range(3).map((n) => apart.filter((d) => d === n).length));
  expectClose(
    coarse.withinMargin.share,
    mean(apart, (d) => +(d <= 1))
  );

  const binary = answerOn(
    rows.map((row) => ({...row, score: +(row.score > 1)})),
    "BRWM",
    {margin: 1}
  );
  expect(failedIn(binary)).toEqual(["binary-scores"]);
  expect(binary.verdict).toBe("not-shown");
});

test("with a reference, the profile runs along the reference, and finds a shrunken predictor's slope", () => {
  const {profile} = drawnAnswer("An algorithm shrinks towards the mean", 1, 1000, 0.8, {at: [30, 70]});
  const biases = [30, 70].map((at) => profile.find(({score}) => score === at).meanDifference);
  expectClose(biases, [4, -4], 0.2);
});

test("where the true value moves, WRBM follows the linked pairs, and WRWM says what it measures", () => {
  const kind = "Each subject's true value moves";
  const {profile, covered} = drawnAnswer(kind, 1, 12, 24, {at: [75, 95]});
  expect(covered).toEqual([[expect.toSatisfy((x) => x < 72), expect.toSatisfy((x) => x > 98)]]);
  expectClose(
    [75, 95].map((at) => Math.sqrt(profile.find(({score}) => score === at).variance)),
    [3.5, 1.5],
    0.2
  );

  const repeats = drawnAnswer(kind, 1, 12, 24, {comparisons: ["WRWM"]});
  expect(repeats.verdictReason).toMatchObject({code: "withheld", checks: expect.arrayContaining(["steady-values"])});
  expect(repeats.verdict).toBe("not-shown");
  expect(failedIn(answerOn(mixedRows("one-reader-replicated"), "WRWM"))).not.toContain("steady-values");
});

test.for([
  ["The reference is the readers' mean", 5, 80, 0.3, "independent-reference"],
  ["No case is read at two sites", 20, 150, 1.5, "linked-readers"],
  ["The first score decides on a second", 1, 200, 2, "unselected-readings"]
])("%s: no margin is met, and a check says why", ([kind, readers, cases, size, code]) => {
  expect(drawnAnswer(kind, readers, cases, size, {margin: 1000}).verdictReason.checks).toEqual([code]);
});

test("a reference that is the readers' median, or one reader's score, is noticed too; an independent one is not", () => {
  const random = new Random(2);
  const rows = range(20).flatMap((caseID) => {
    const truth = 50 + 10 * random.normal();
    const scores = range(5).map(() => truth + random.normal());
    const references = {truth, median: scores.toSorted((a, b) => a - b)[2], copy: scores[0]};
    return scores.map((score, readerID) => ({readerID, caseID, modalityID: "A", score, ...references}));
  });
  const isNoticed = (reference) => failedIn(answerOn(rows, "reference", {reference})).includes("independent-reference");
  expect(["truth", "median", "copy"].map(isNoticed)).toEqual([false, true, true]);
});

test("a failed check that bears on the verdict withholds it, however wide the margin", () => {
  const verdictOn = (rows) => answerOn(rows, "BRBM", {margin: 1000}).verdict;
  expect(verdictOn(mixedRows("replicated"))).toBe("met");
  expect(verdictOn(mixedRows("replicated").map((row) => ({...row, score: +row.score + 4 * row.replicateID})))).toBe(
    "not-shown"
  );
  expect(verdictOn(scoredStudy({readers: 2, missing: 0}))).toBe("not-shown");
  expect(verdictOn(scoredStudy({readers: 4}))).toBe("met");
});

test("heavy tails withhold a margin that many differences pass, but not one that holds them", () => {
  const rows = scoredStudy().map((row, n) => ({...row, score: 100 + row.score + (n % 61 === 0 ? 25 * (-1) ** n : 0)}));
  const outer = Math.max(...answerOn(rows).limitIntervals.flat().map(Math.abs));
  expect([outer + 0.1, 50].map((margin) => answerOn(rows, "BRBM", {margin}).verdict)).toEqual(["not-shown", "met"]);
});

test("where the spread grows, a margin that holds the constant limits is met at low scores only", () => {
  const rows = scoredStudy({spread: "proportional"});
  const answer = answerOn(rows, "BRBM", {margin: 12, at: [200]});
  expect(Math.max(...answer.limitIntervals.flat().map(Math.abs))).toBeLessThan(12);
  expect(answer.verdict).toBe("not-met");
  // The true limits reach 12 at a score of 79.
  expect(answer.metRanges).toEqual([[answer.profile[0].score, expect.toSatisfy((end) => end > 45 && end < 79)]]);
  expect(answerOn(rows, "BRBM", {margin: 1000, at: [200]})).toMatchObject({
    verdict: "met",
    profile: expect.arrayContaining([expect.objectContaining({score: 200, verdict: "not-shown"})])
  });
});
