import {expect, test} from "vitest";
import {finish} from "../../src/simulation/work.js";
import {PRESETS} from "../../src/teaching/presets.js";
import {rssTrials} from "../../src/teaching/rss-trials.js";
import {readingsIn} from "../../src/teaching/small-study.js";

const run = (preset, trials, components = {reader: 4, case: 9, error: 2}) =>
  finish(rssTrials({design: readingsIn(PRESETS[preset].study, [0, 1]).design, components, trials, seed: 1}));

test.each(["crossed", "missing", "groups"])("each mean RSS settles on Table 3's expectation: %s", (preset) => {
  const {models, path} = run(preset, 10_000);
  for (const {mean, expected, error} of models) {
    expect(Math.abs(mean - expected)).toBeLessThan(4 * error);
    expect(error).toBeLessThan(0.01 * expected);
  }
  expect(path.slice(-4)).toEqual(models.map(({name, mean}) => ({trials: 10_000, model: name, mean})));
});

test("the Monte Carlo error of RSS(R,C) is that of a chi-square", () => {
  expect(run("crossed", 10_000).models[3].error / (2 * Math.sqrt((2 * 15) / 10_000))).toBeCloseTo(1, 1);
});

test("a longer run continues a shorter one, and one trial has no error", () => {
  const [one, two] = [1, 2].map((trials) => run("paired", trials).models[0]);
  expect(one.error).toBeNull();
  expect(two.mean).toBeCloseTo((one.latest + two.latest) / 2, 10);
});
