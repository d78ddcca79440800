import {mean, range} from "d3";
import {expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {figure1} from "../../../../src/notebook/chapters/designs.js";
import {expectedPairs} from "../../../../src/notebook/chapters/shared/counts.js";
import {labelledRows} from "../../../../src/simulation/study.js";

const SETTINGS = {readers: 5, cases: 30, batchSize: 5, missing: 0.4};

test("the mean number of pairs is the expected one", () => {
  const draws = range(500).map((seed) => figure1(SETTINGS, seed).map(({df}) => df.pairs));
  const [apart, together] = ["random-workload", "paired"].map((design) => expectedPairs({...SETTINGS, design}));
  // The hypergeometric SD of one draw is 2.95, so that of the mean is 0.13.
  expect(Math.abs(mean(draws, (pairs) => pairs[0]) - apart)).toBeLessThan(0.5);
  expect(new Set(draws.flatMap((pairs) => pairs.slice(2, 4)))).toEqual(new Set([together]));
});

test("a panel's counts and reason are those of an analysis of its design", () => {
  const reasons = new Set();
  for (const missing of [0, 0.5, 0.8, 0.9]) {
    for (const {design, reason, df} of figure1({...SETTINGS, missing}, 1)) {
      const scores = Float64Array.from(design.reader, (j, n) => 100 * j + Math.sin(n));
      const {study, results} = analyze(labelledRows({design, scores}), {comparisons: ["BRBM"], methods: ["I-reader"]});
      reasons.add(reason);
      expect(study.readings).toBe(df.readings);
      expect(results[0].reason).toBe(reason);
      if (!reason) expect(results[0].anova.at(-1).df).toBe(df.errorDf);
    }
  }
  expect(reasons.size).toBeGreaterThan(1);
});
