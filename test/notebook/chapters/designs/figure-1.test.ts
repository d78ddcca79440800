import {mean, range} from "d3";
import {expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {expectedPairsIn, figure1} from "../../../../src/notebook/chapters/designs/figure-1.js";
import {labelledRows} from "../../../../src/simulation/study.js";

const SETTINGS = {readers: 5, cases: 30, batchSize: 5, missing: 0.4};

test("the mean number of paired cells is the expected one", () => {
  const draws = range(500).map((seed) => figure1(SETTINGS, seed).map(({pairs}) => pairs));
  const {apart, together} = expectedPairsIn(SETTINGS);
  // The hypergeometric SD of one draw is 2.95, so that of the mean is 0.13.
  expect(Math.abs(mean(draws, (pairs) => pairs[0]) - apart)).toBeLessThan(0.5);
  expect(new Set(draws.flatMap((pairs) => pairs.slice(2, 4)))).toEqual(new Set([together]));
});

test("a panel's counts and route are those of an analysis of its design", () => {
  const routes = new Set();
  for (const missing of [0, 0.5, 0.8, 0.9]) {
    for (const {design, route, reason, errorDf, readings} of figure1({...SETTINGS, missing}, 1)) {
      const scores = Float64Array.from(design.reader, (j, n) => 100 * j + Math.sin(n));
      const {study, results} = analyze(labelledRows({design, scores}), {comparisons: ["BRBM"], methods: ["I-reader"]});
      routes.add(route);
      expect(study.readings).toBe(readings);
      expect(results[0].reason).toBe(reason);
      if (route === "paper") expect(results[0].anova.at(-1).df).toBe(errorDf);
    }
  }
  expect(routes).toContain("none");
});
