import {expect, it} from "vitest";
import {estimatorOf} from "../../../../src/agreement/estimator.js";
import {threeWay} from "../../../../src/anova/fast/three-way.js";
import {dense} from "../../../../src/anova/dense.js";
import {modelOf} from "../../../../src/anova/model.js";
import {THREE_WAY} from "../../../../src/anova/tables.js";
import {equation18, equation19, errorDfOf, expectedPairs} from "../../../../src/notebook/chapters/shared/counts.js";
import {missingness} from "../../../../src/notebook/chapters/missingness.js";
import {DESIGNS, generateDesign} from "../../../../src/simulation/designs.js";
import {simulatedMean} from "../../../../src/simulation/monte-carlo.js";
import {Random} from "../../../../src/simulation/random.js";
import {finish} from "../../../../src/simulation/work.js";
import {TERMS} from "../../../../src/study/terms.js";
import {randomStudy, seeds} from "../../../support/studies.js";

it("the error df is N less the dense rank, is never below Equation 18, and decides what Types I and II estimate", () => {
  for (const {design} of seeds(200).map(randomStudy)) {
    const d = errorDfOf(design);
    expect(d.errorDf).toBe(dense(design).of(modelOf(TERMS)).expectation.error);
    const unused = design.readers - d.pairedReaders + design.cases - d.pairedCases;
    expect(d.errorDf).toBe(d.equation18 + d.unread + unused + d.groups - 1);
    expect(d.errorDf).toBeGreaterThanOrEqual(d.equation18);
    for (const method of ["I-reader", "I-case", "II"]) {
      expect(estimatorOf({comparison: "BRBM", regressions: threeWay(design)}, THREE_WAY[method]).estimable).toBe(
        d.errorDf > 0
      );
    }
  }
});

it("Equation 19 is where Equation 18 reaches zero", () => {
  expect(equation18(25, 594, 2 * (1 - equation19(25, 594)) * 25 * 594)).toBeCloseTo(0, 8);
});

it.each(DESIGNS)("%s has the expected number of pairs", (design) => {
  const settings = {design, readers: 5, cases: 50, missing: 0.4};
  const {value, error} = simulatedMean(
    seeds(400).map((seed) => errorDfOf(generateDesign(settings, new Random(seed))).pairs)
  );
  expect(Math.abs(value - expectedPairs(settings))).toBeLessThanOrEqual(3 * error + 1e-9);
});

it("finds the chances that counting gives", () => {
  // Two readers and three cases, with one cell dropped in each modality. An error df needs two whole cases, so both
  // drops must hit one case. Type III also needs both readers on the first case.
  const request = {
    designs: ["random-workload", "paired"],
    readers: 2,
    cases: 3,
    shares: [0, 1 / 6],
    trials: 3000,
    seed: 1
  };
  const [whole, independent, , paired] = finish(missingness(request));
  expect(whole.df).toEqual({mean: 2, low: 2, high: 2});
  expect(Math.abs(independent.chance.value - 1 / 3)).toBeLessThan(3 * independent.chance.error);
  expect(paired.chance.value).toBe(1);
  expect(Math.abs(paired.typeIiiChance.value - 2 / 3)).toBeLessThan(3 * paired.typeIiiChance.error);
});
