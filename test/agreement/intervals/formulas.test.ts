import {Matrix} from "ml-matrix";
import {expect, test} from "vitest";
import {comparedOf} from "../../../src/agreement/compared.js";
import {anovaOf} from "../../../src/agreement/anova.js";
import {meanDf, varianceInterval} from "../../../src/agreement/intervals/intervals.js";
import {precisionOf} from "../../../src/agreement/intervals/precision.js";
import {analyze} from "../../../src/index.js";
import {estimatorOf} from "../../../src/agreement/estimator.js";
import {effectiveDf, splitter} from "../../../src/agreement/intervals/parts.js";
import {fitMixed} from "../../../src/agreement/mixed.js";
import {expectedSums} from "../../../src/anova/moments.js";
import {readingsOf} from "../../../src/study/design.js";
import {expectClose} from "../../support/close.js";
import {answerOn} from "../../support/realistic.js";
import {rowsOf} from "../../support/studies.js";

// The long numbers come from formulas.R, beside this file.

const partsOf = (...values) => values.map((value, r) => ({source: "error", value, df: [4, 30, 12][r]}));
const parts = {variance: partsOf(3, 2, -0.5), mean: partsOf(0.3, 0.1, -0.04), meanVariance: 0.36};

test("the three intervals and the standard error, at a level that is not the confidence", () => {
  const upper = [3.95453360459, 7.51267176196];
  const expected = {
    varianceInterval: [2.89127779361, 12.83420208948],
    meanDifferenceInterval: [0.616943379038, 2.383056620962],
    limitIntervals: [[3 - upper[1], 3 - upper[0]], upper]
  };
  const levels = {level: 0.9, confidence: 0.8};
  const precision = precisionOf({meanDifference: 1.5, variance: 4.5}, parts, {varianceOfLog: 0, df: 2}, levels);
  for (const key in expected) expectClose(precision[key], expected[key], 1e-6);
  expectClose(meanDf(parts.mean), 5.09500575294, 1e-6);
  expectClose(precision.limitStandardError, 1.04054352175, 1e-6);
});

test("with one noisy reader, the answer and every method's result have the interval that allows for it", () => {
  const rows = rowsOf(readingsOf(4, 30, 1, (j, k) => k + (j === 0 ? 3 : 1) * Math.sin(k * k + 7 * j * j + j * k)));
  const expected = [0.600767154832, 38.095942929697];
  expectClose(answerOn(rows, "BRWM").varianceInterval, expected, 1e-6);
  const {results} = analyze(rows, {intervals: true, methods: ["I-reader", "II", "REML", "mixed"]});
  for (const {varianceInterval} of results) expectClose(varianceInterval, expected, 1e-3);
});

test("effective df are those of the quadratic form, written out reading by reading", () => {
  const group = [0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 3, 3];
  const same = new Matrix(group.map((a) => group.map((b) => +(a === b))));
  const form = Matrix.eye(12)
    .sub(1 / 12)
    .mmul(same);
  expectClose(effectiveDf(Int32Array.of(6, 2, 1, 3)), form.trace() ** 2 / form.mmul(form).trace());
});

test("variance that rests on a few readers keeps their df, in whichever row it stands", () => {
  const anova = anovaOf(
    "BRBM",
    readingsOf(5, 40, 2, (j, k, i) => ((3 * j + 7 * k + (k % 4) * i) % 5 > 0 ? 0 : null))
  );
  const {equations} = estimatorOf(anova, "I-reader");
  const sums = expectedSums(equations, {"reader:modality": 1, error: 1e-9});
  const weights = equations.map(({source}) => +(source === "reader:case"));
  const row = equations.findIndex(({source}) => source === "reader:case");
  const parts = splitter(anova, equations)(weights, sums);
  const moved = parts.find(({source}) => source === "reader:modality");
  expect(equations[row].df).toBeGreaterThan(100);
  expect(sums[row]).toBeGreaterThan(1);
  expectClose(moved.value, sums[row], 1e-6);
  expect(moved.df).toBeLessThanOrEqual(4);
});

test("a negative part on one df lowers a variance by no more than its ceiling allows", () => {
  const withPart = (part) => varianceInterval([{value: 10, df: 1e9}, part], 0.95);
  expect(withPart({value: -0.1, df: 1})[0]).toBe(0);
  const [low, high] = withPart({value: -0.1, df: 1, ceiling: 0.05});
  expectClose(low, 9.9 - (0.05 * high - 0.1), 1e-5);
});

test("in a crossed study, a part's ceiling is its share when its own term is the only one", () => {
  const readings = readingsOf(4, 30, 1, (j, k) => j + k + Math.sin(k * k + 7 * j * j + j * k));
  const {variance} = fitMixed(comparedOf("BRWM", readings), 0.95).parts();
  // The variance is 2 (reader + error / 30) + 2 (1 − 1 / 30) error.
  const ceilingOf = (term) => variance.find(({source}) => source === term).ceiling;
  expectClose(["reader", "error"].map(ceilingOf), [1, 29 / 30], 1e-3);
});
