import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {drawUnpaired, UNPAIRED_DESIGNS, UNPAIRED_MODEL, unpairedTrials} from "../../src/notebook/chapters/unpaired.js";
import {trueVariance} from "../../src/simulation/score-models.js";
import {finish} from "../../src/simulation/work.js";
import {expectClose} from "../support/close.js";
import {rowsOf} from "../support/studies.js";

const SIZE = {readers: 8, cases: 30, shift: 2};

test.each(UNPAIRED_DESIGNS)("%s: every method's estimate is unbiased, despite a shift", (design) => {
  const {truth, methods} = finish(unpairedTrials({design, ...SIZE, trials: 3000}));
  expect(truth).toBe(trueVariance(UNPAIRED_MODEL, "BRBM"));
  for (const {method, estimates, bias} of methods) {
    expect(estimates.length, method).toBe(3000);
    expect(Math.abs(bias.value), method).toBeLessThan(3 * bias.error);
  }
});

test.each([
  ["alternating", [["reader:case", "error"]]],
  [
    "separate-readers",
    [
      ["reader", "reader:modality"],
      ["reader:case", "error"]
    ]
  ]
])("%s: confounded components stand as one sum, which makes up the variance", (design, sums) => {
  const report = analyze(rowsOf(drawUnpaired({design, ...SIZE}, 0)), {methods: ["II", "III", "REML"], intervals: true});
  const [second, third, reml] = report.results;
  for (const {confounded, anova, variance, varianceInterval} of [second, reml]) {
    expect(confounded.map(({sources}) => sources)).toEqual(sums);
    const unknown = anova.filter(({source, component}) => source !== "modality" && component === null);
    expect(unknown.map(({source}) => source).sort()).toEqual(sums.flat().sort());
    const rest = [...anova.filter(({source}) => source !== "case"), ...confounded];
    expectClose(variance, 2 * rest.reduce((total, {component}) => total + (component ?? 0), 0));
    expect(varianceInterval[0]).toBeLessThan(variance);
  }
  expect(third.reason).toMatch(/No reading is paired/);
  expect(report.warnings.map(({code}) => code)).toContain("unpaired-design");
});
