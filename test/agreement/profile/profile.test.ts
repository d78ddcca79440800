import {group, mean, range} from "d3";
import {describe, expect, test} from "vitest";
import {analyze} from "../../../src/index.js";
import {interpolated, profileCoverage, SPREADS} from "../../../src/notebook/experiments/coverage/profile.js";
import {Random} from "../../../src/simulation/random.js";
import {expectClose} from "../../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows} from "../../support/data.js";
import {answerOn, failedIn, scoredStudy} from "../../support/realistic.js";
import {seeds} from "../../support/studies.js";

test.for(Object.keys(SPREADS))(
  "with a %s spread and a sloped bias, the limits hold 92–97.5% of new differences at each score",
  (spread) => {
    const {results, alarms} = profileCoverage({readers: 10, cases: 100, missing: 0.4, spread, slope: 0.1}, 12, 77);
    expect(alarms).toBe(1);
    for (const {held} of results) for (const share of held) expect(Math.abs(share - 0.9475)).toBeLessThan(0.0275);
    const farthest = (shares) => Math.max(...shares.map((share) => Math.abs(share - 0.95)));
    expect(farthest(results[0].heldByConstant)).toBeGreaterThan(farthest(results[0].held));
  }
);

test("unequal scatter is not taken for a proportional bias, though the differences slope against their mean", () => {
  const studies = seeds(30).map((seed) => scoredStudy({readers: 1, missing: 0, cases: 300, scatterRatio: 8, seed}));
  const slopes = studies.map((rows) => {
    const pairs = [...group(rows, (row) => row.caseID).values()].map(([a, b]) => [
      (a.score + b.score) / 2 - 50,
      a.score - b.score
    ]);
    return mean(pairs, ([x, d]) => x * d) / mean(pairs, ([x]) => x * x);
  });
  expect(mean(slopes)).toBeLessThan(-0.15);
  expect(
    studies.filter((rows) => failedIn(answerOn(rows, "WRBM")).includes("constant-bias")).length
  ).toBeLessThanOrEqual(1);
});

test("a profile comes when it is needed or asked for, in rising order, with the scores of `at`", () => {
  expect(answerOn(scoredStudy()).profile).toBeUndefined();
  const sound = answerOn(scoredStudy(), "BRBM", {profile: true});
  expectClose(sound.profile[20].limits, sound.limits, 0.05);

  const {profile, held} = answerOn(scoredStudy({spread: "proportional"}), "BRBM", {at: [30, 150]});
  expect(profile.map(({score}) => score)).toEqual(profile.map(({score}) => score).sort((a, b) => a - b));
  expect(profile.filter(({extrapolated}) => extrapolated).map(({score}) => score)).toEqual([150]);
  expectClose(profile.find(({score}) => score === 30).variance, 15 * 0.6 ** 2, 0.25);
  expect(held.bands[0].share).toBeGreaterThan(0.99);
  expect(held.bands.at(-1).share).toBeLessThan(0.9);
  expect(held.bands.every(({profileShare}) => profileShare > 0.9)).toBe(true);
});

test("the bands take in the curve's own error, so they are widest at the ends", () => {
  const {profile} = answerOn(scoredStudy({cases: 30}), "BRWM", {profile: true});
  const widths = profile.map(({limitIntervals: [, [low, high]], variance}) => (high - low) / Math.sqrt(variance));
  expect(Math.min(widths[0], widths.at(-1))).toBeGreaterThan(1.05 * Math.min(...widths));
});

test("the profile moves with the scale's unit, and on a log scale keeps the scores as given", () => {
  const rows = scoredStudy({spread: "proportional", slope: 0.1});
  const pointAt = (own, at, options) =>
    answerOn(own, "BRBM", {at: [at], ...options}).profile.find(({score}) => score === at);
  const scaled = rows.map((row) => ({...row, score: 1e-6 * row.score}));
  expectClose(
    pointAt(scaled, 4e-5).limits.map((x) => 1e6 * x),
    pointAt(rows, 40).limits,
    1e-4
  );
  expectClose(pointAt(rows, 40, {log: true}).meanDifference, Math.log(1.05 / 0.95), 0.15, 0);
  expect(failedIn(answerOn(rows, "BRBM", {log: true}))).not.toContain("constant-spread");
});

test("a scale that is shifted or reversed keeps its profile", () => {
  const rows = scoredStudy({spread: "proportional", slope: 0.1});
  const variancesOn = (change) =>
    answerOn(rows.map((row) => ({...row, score: change(row.score)}))).profile.map(({variance}) => variance);
  const plain = variancesOn((x) => x);
  expectClose(
    variancesOn((x) => x + 500),
    plain,
    1e-4
  );
  expectClose(variancesOn((x) => 100 - x).reverse(), plain, 1e-4);
});

test("a lone case far from the rest gives no limits near it", () => {
  const random = new Random(4);
  const rows = [28, ...range(60).map((k) => 45 + 0.8 * k)].flatMap((truth, caseID) =>
    ["A", "B"].map((modalityID) => ({
      caseID,
      modalityID,
      score: truth + (0.1 * (100 - Math.max(45, truth)) * random.normal()) / 3
    }))
  );
  const {profile, covered} = answerOn(rows, "WRBM", {at: [35]});
  expect(covered).toEqual([[expect.toSatisfy((x) => x > 40), expect.toSatisfy((x) => x > 90)]]);
  expect(profile.filter(({score}) => score < 40)).toEqual([expect.objectContaining({score: 35, extrapolated: true})]);
});

test("against a reference, no limit implies a score outside the range; without a range, the answer asks for one", () => {
  const random = new Random(4);
  const rows = range(400).flatMap((n) => {
    const truth = 1 + (n % 80);
    return {
      readerID: Math.floor(n / 80),
      caseID: n % 80,
      modalityID: "A",
      truth,
      score: Math.max(0, truth + 5 * random.normal())
    };
  });
  const answerWith = (range) => answerOn(rows, "reference", {reference: "truth", profile: true, range});
  const lowest = ({profile}) => Math.min(...profile.map(({score, limitIntervals}) => score + limitIntervals[0][0]));
  expect(lowest(answerWith([0, 120]))).toBe(0);
  expect(failedIn(answerWith())).toContain("possible-scores");
});

test("scores outside the range are refused by their rows, and so is a score of `at`", () => {
  const rows = scoredStudy().map((row, n) => ({...row, score: n === 4 ? 999 : 50 + Math.sin(n)}));
  expect(() => analyze(rows, {range: [0, 100]})).toThrow(/1 score is outside the range 0 to 100 \(row 5\)/);
  expect(() => analyze(rows, {range: [0, 1000], at: [-1]})).toThrow(/no limits at -1/);
});

describe.skipIf(lacksHtt())("HTT", () => {
  test.for(["none", "WSI"])("with clusters %s, BRBM's profile holds 91–98.5% in each of five bands", (column) => {
    const rows = readRows(HTT_FILE)
      .filter(
        ({score, readerID, modalityID}) =>
          score !== "NA" && readerID !== "unknown8766" && HTT_OPTIONS.modalities.includes(modalityID)
      )
      .map((row) => ({...row, score: +row.score, clusterID: row[column]}));
    const answer = answerOn(rows, "BRBM", {range: [0, 100], margin: 42});
    const bands = range(5).map(() => []);
    for (const own of group(rows, (row) => row.caseID).values()) {
      const level = mean(own, (row) => row.score);
      const [low, high] = interpolated(answer.profile, level).limits;
      for (const a of own.filter((row) => row.modalityID === "camic")) {
        for (const b of own.filter((row) => row.modalityID === "pathp" && row.readerID !== a.readerID)) {
          bands[[5, 10, 20, 40, Infinity].findIndex((end) => level < end)].push(
            +(a.score - b.score >= low && a.score - b.score <= high)
          );
        }
      }
    }
    for (const band of bands) expect(Math.abs(mean(band) - 0.9475)).toBeLessThanOrEqual(0.0375);
    expect(answer.verdict).toBe("not-met");
    expect(answer.metRanges).toHaveLength(1);
    expect(answer.metRanges[0][1]).toBeLessThan(20);
  });
});
