import {deviation, mean, range} from "d3";
import {expect, it} from "vitest";
import {
  pooled,
  ratioOf,
  simulatedMean,
  simulatedSd,
  simulatedSdRatio,
  simulatedShare
} from "../../src/simulation/monte-carlo.js";
import {Random} from "../../src/simulation/random.js";

// Skewed, as variance estimates are: the normal-theory error of an SD would be 30% too small here.
const skewed = (random) => range(500).map(() => random.gamma(3));

it.each([
  ["a mean", 3, (random) => simulatedMean(skewed(random))],
  ["an SD", Math.sqrt(3), (random) => simulatedSd(skewed(random))],
  ["a share", 0.3, (random) => simulatedShare(range(500).filter(() => random.uniform() < 0.3).length, 500)],
  ["a pooled mean", 3, (random) => pooled([simulatedMean(skewed(random)), simulatedMean(skewed(random))])],
  ["a ratio", Math.sqrt(3), (random) => ratioOf(simulatedMean(skewed(random)), simulatedSd(skewed(random)))],
  [
    "a paired ratio of SDs",
    Math.sqrt(4 / 3),
    (random) => {
      const b = skewed(random);
      return simulatedSdRatio(
        b.map((x) => x + random.normal()),
        b
      );
    }
  ]
])("the error of %s is its spread over repeated runs", (_, truth, run) => {
  const runs = range(800).map((stream) => run(new Random(1, stream)));
  expect(mean(runs, (d) => d.value) / truth).toBeCloseTo(1, 1.7);
  expect(Math.abs(mean(runs, (d) => d.error) / deviation(runs, (d) => d.value) - 1)).toBeLessThan(0.1);
});

it("gives no figure from one trial", () => {
  expect([simulatedMean([1]), simulatedSd([1]), simulatedSdRatio([1], [2])]).toEqual([null, null, null]);
});
