import {expect, test} from "vitest";
import {PRESETS} from "../../../../src/notebook/small-study/presets.js";
import {readingsIn} from "../../../../src/notebook/small-study/small-study.js";
import {countsOf} from "../../../../src/notebook/chapters/shared/counts.js";
import {expectedRssOf, rssTrials} from "../../../../src/notebook/chapters/expectations.js";
import {finish} from "../../../../src/simulation/work.js";
import {pairingOf} from "../../../../src/study/pairing.js";

const components = {reader: 4, case: 9, error: 2};
const designOf = (preset) => readingsIn(PRESETS[preset].study, [0, 1]).design;
const run = (preset, trials) => finish(rssTrials({design: designOf(preset), components, trials, seed: 1}));

test.each(["crossed", "missing", "groups"])("each mean RSS settles on Table 3's expectation: %s", (preset) => {
  const expected = expectedRssOf(countsOf(pairingOf(designOf(preset)).design), components);
  const {trials, models} = run(preset, 10_000).at(-1);
  expect(trials).toBe(10_000);
  models.forEach(({mean, error}, m) => {
    expect(Math.abs(mean - expected[m])).toBeLessThan(4 * error);
    expect(error).toBeLessThan(0.01 * expected[m]);
  });
});

test("the Monte Carlo error of RSS(R,C) is that of a chi-square", () => {
  expect(run("crossed", 10_000).at(-1).models[3].error / (2 * Math.sqrt((2 * 15) / 10_000))).toBeCloseTo(1, 1);
});

test("a longer run continues a shorter one, and one trial has no error", () => {
  const [first, second] = run("paired", 2);
  expect(run("paired", 1)).toEqual([first]);
  expect(first.models[0].error).toBeNull();
  expect(second.models[0].mean).toBeCloseTo((first.models[0].latest + second.models[0].latest) / 2, 10);
});
