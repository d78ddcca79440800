import {describe, expect, test} from "vitest";
import {forEachDifference} from "../../../src/agreement/compared.js";
import {effectiveDf} from "../../../src/agreement/intervals/parts.js";
import {analyze} from "../../../src/index.js";
import {chiSquaredQuantile, studentQuantile} from "../../../src/math/distributions.js";
import {forEachReading} from "../../../src/study/design.js";
import {expectClose} from "../../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference} from "../../support/data.js";
import {randomStudy, rowsOf, seeds} from "../../support/studies.js";

const withIntervals = (rows, options = {}) => analyze(rows, {intervals: true, ...options});
const one = (rows, comparison, method = "II", options = {}) =>
  withIntervals(rows, {comparisons: [comparison], methods: [method], ...options}).results[0];
const meanSquare = ({anova}, name) => anova.filter(({source}) => source === name).map(({ss, df}) => ss / df)[0];

describe("in a crossed study, against the textbook forms", () => {
  const {rows} = reference("crossed");
  const {readers: J, cases: K} = analyze(rows).study;

  test("the mean's variance is the same for BRBM and WRBM", () => {
    const within = one(rows, "WRBM");
    const expected =
      (meanSquare(within, "reader") + meanSquare(within, "case") - meanSquare(within, "error")) / (J * K);
    expectClose([within.meanDifferenceVariance, one(rows, "BRBM").meanDifferenceVariance], [expected, expected]);
  });

  test("the BRWM interval is Graybill and Wang's", () => {
    const result = one(rows, "BRWM");
    const terms = [
      [(2 * meanSquare(result, "reader")) / K, J - 1],
      [2 * meanSquare(result, "error") * (1 - 1 / K), (J - 1) * (K - 1)]
    ];
    const reach = (p) => Math.hypot(...terms.map(([x, df]) => x * (df / chiSquaredQuantile(p, df) - 1)));
    expectClose(result.varianceInterval, [result.variance - reach(0.975), result.variance + reach(0.025)]);
    expectClose(result.varianceStandardError, Math.hypot(...terms.map(([x, df]) => x * Math.sqrt(2 / df))));
    expect(result.meanDifferenceInterval).toEqual([0, 0]);
    expectClose(
      result.limitIntervals[1],
      result.varianceInterval.map((v) => 1.959963985 * Math.sqrt(v))
    );
  });

  test("when readers dominate, the mean's interval is Student's on the readers' means", () => {
    const readers = [...new Set(rows.map((row) => row.readerID))];
    const first = analyze(rows).study.modalities[0];
    const biased = rows.map((row) => ({
      ...row,
      score: +row.score + (row.modalityID === first ? 1e6 * readers.indexOf(row.readerID) : 0)
    }));
    const {meanDifference, meanDifferenceInterval} = one(biased, "WRBM");
    const half = (studentQuantile(0.975, J - 1) * 1e6 * Math.sqrt((J * (J + 1)) / 12)) / Math.sqrt(J);
    expectClose(meanDifferenceInterval, [meanDifference - half, meanDifference + half], 1e-4);
  });
});

test("the mean's variance is w'Σw, with Σ written out reading by reading", () => {
  let checked = 0;
  for (const seed of seeds(150)) {
    const study = randomStudy(seed);
    if (study.scores.length === 0) continue;
    const {results, warnings} = withIntervals(rowsOf(study), {comparisons: ["BRBM"], methods: ["I-modality"]});
    const [result] = results;
    if (!result.varianceInterval || warnings.some(({code}) => code === "mean-variance-truncated")) continue;
    const c = Object.fromEntries(result.anova.map(({source, component}) => [source, component ?? 0]));
    for (const {sources, component} of result.confounded ?? []) c[sources[1]] = component;
    const readings = [];
    forEachReading(study.design, (j, k, i) => readings.push({j, k, i, w: 0}));
    forEachDifference({comparison: "BRBM", readings: study}, (a, b) => {
      readings[a].w += 1 / result.pairs;
      readings[b].w -= 1 / result.pairs;
    });
    let expected = 0;
    for (const a of readings) {
      for (const b of readings) {
        const [R, C, M] = [+(a.j === b.j), +(a.k === b.k), +(a.i === b.i)];
        const shared = R * c.reader + C * c.case + R * C * c["reader:case"] + R * M * c["reader:modality"];
        expected += a.w * b.w * (shared + C * M * c["case:modality"] + R * C * M * c.error);
      }
    }
    expectClose(result.meanDifferenceVariance, expected);
    checked++;
  }
  expect(checked).toBeGreaterThan(30);
});

test("every estimate has finite intervals around it, or a reason", () => {
  const codes = new Set();
  for (const seed of seeds(400)) {
    const rows = rowsOf(randomStudy(seed));
    if (rows.length === 0) continue;
    const {results, warnings} = withIntervals(rows, {methods: ["I-reader", "I-case", "II", "III", "REML"]});
    for (const {code} of warnings) codes.add(code);
    for (const result of results.filter(({estimable}) => estimable)) {
      if (result.noIntervalReason) {
        expect(result.varianceInterval).toBeUndefined();
        continue;
      }
      const held = [
        [result.meanDifferenceInterval, result.meanDifference],
        [result.varianceInterval, result.variance],
        ...result.limitIntervals.map((interval, side) => [interval, result.limits[side]])
      ];
      expect(held.every(([[low, high], x]) => low <= x && x <= high && Number.isFinite(high - low))).toBe(true);
      expect(result.limitStandardError).toBeGreaterThan(0);
      if (result.modalities.length === 2) expect(result.meanDifferenceVariance).toBeGreaterThan(0);
    }
  }
  expect(codes).toContain("mean-variance-truncated");
});

test("intervals come only on request, repeat exactly, and widen with the confidence", () => {
  const {rows} = reference("batches");
  expect(analyze(rows).results.some((result) => "varianceInterval" in result)).toBe(false);
  expect(withIntervals(rows)).toEqual(withIntervals(rows));
  const [narrow, wide] = [0.8, 0.99].map((confidence) => one(rows, "BRBM", "II", {confidence}));
  expect(wide.limits).toEqual(narrow.limits);
  for (const pick of [(r) => r.meanDifferenceInterval, (r) => r.varianceInterval, (r) => r.limitIntervals[1]]) {
    expect(pick(wide)[0]).toBeLessThan(pick(narrow)[0]);
    expect(pick(wide)[1]).toBeGreaterThan(pick(narrow)[1]);
  }
});

test("Type III says why it has no interval, except in a two-way model, where it is Type II", () => {
  const {rows} = reference("batches");
  expect(one(rows, "BRBM", "III").noIntervalReason).toMatch(/biased/);
  expect(one(rows, "WRBM", "III").varianceInterval).toEqual(one(rows, "WRBM", "II").varianceInterval);
});

test("effective df count the busy groups", () => {
  expectClose(effectiveDf(Int32Array.of(7, 7, 0, 7, 7)), 3);
  expectClose(effectiveDf(Int32Array.of(3, 500)), 1);
  expectClose(effectiveDf(Int32Array.of(1e5, 1e5, 1e5, 1, 1, 1)), 2, 1e-3);
});

describe.skipIf(lacksHtt())("HTT", () => {
  test("the variance of the mean difference is the full sum", () => {
    const {meanDifferenceVariance} = one(readRows(HTT_FILE), "BRBM", "I-reader", HTT_OPTIONS);
    expect(Math.abs(meanDifferenceVariance - 8.935)).toBeLessThan(0.001);
  });
});
