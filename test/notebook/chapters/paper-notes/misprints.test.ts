import {expect, test} from "vitest";
import {
  checkEquation10,
  checkEquation3,
  checkEquation6,
  checkErrorDf,
  checkTable3,
  checkTable4
} from "../../../../src/notebook/chapters/paper-notes.js";
import {PRESETS} from "../../../../src/notebook/small-study/presets.js";
import {compare} from "../../../../src/notebook/chapters/shared/comparisons.js";

const differences = (name) => compare(PRESETS[name].study, "WRBM");

test("simulated differences have Equation 6's variance only with the error counted twice", () => {
  const components = {reader: 1, case: 9, "reader:case": 2, "reader:modality": 0.5, "case:modality": 1.5, error: 4};
  const {printed, corrected, simulated, standardError} = checkEquation6(components, 20_000);
  expect([printed, corrected]).toEqual([14, 18]);
  expect(Math.abs(simulated - corrected)).toBeLessThan(4 * standardError);
  expect(Math.abs(simulated - printed)).toBeGreaterThan(10 * standardError);
});

test.each(["crossed", "missing", "paired"])("%s: the corrected formulas hold, and the printed ones do not", (name) => {
  const {printed, corrected, summed} = checkTable4(differences(name));
  expect(corrected.coefficient).toBeCloseTo(summed.coefficient, 12);
  expect(corrected.variance).toBeCloseTo(summed.variance, 9);
  expect(printed.variance).not.toBeCloseTo(summed.variance, 1);

  const {aboutReaders, aboutCases, regression} = checkTable3(differences(name));
  expect(aboutCases).toBeCloseTo(regression, 9);
  expect(aboutReaders).not.toBeCloseTo(regression, 1);

  expect(checkEquation3(differences(name))).toEqual({unknowns: 11, printed: 10, completed: 11});
});

test("Table 4 has nothing to check without error df", () => {
  expect(checkTable4(differences("saturated"))).toBeNull();
});

test("two groups of 2 readers × 3 cases have one more error df than the paper's count", () => {
  expect(checkErrorDf(differences("groups"))).toMatchObject({printed: {df: 3}, rank: {df: 4}});
});

test("the full model of a crossed study has Equation 7's columns, and leaves (J − 1)(K − 1) df", () => {
  const {columns, rank, amongFirst} = checkEquation10(compare(PRESETS.crossed.study, "BRBM").readings.design);
  expect([columns, rank]).toEqual([1 + 4 + 6 + 2 + 24 + 8 + 12, 48 - 15]);
  expect(amongFirst).toBeLessThan(rank);
});
