import {range} from "d3";
import {expect, test} from "vitest";
import {limitsByScore} from "../../src/review/round-scores.js";
import {expectClose} from "../support/close.js";

const pointAt = (score) => ({
  score,
  meanDifference: 0,
  variance: 1,
  limits: [-score, 2 * score],
  verdict: score < 50 ? "met" : "not-met"
});

test.each([
  [3.3, 97.7],
  [0.0123, 0.0456],
  [-17.2, 1234.5],
  [1000.13, 1000.97]
])("from %f to %f, the rows are at a few round scores within the profile", (low, high) => {
  const profile = range(41).map((step) => pointAt(low + (high - low) * (step / 40) ** 2));
  const rows = limitsByScore({profile});
  expect(rows).toHaveLength(5);
  for (const {score, limits} of rows) {
    expect(score >= low && score <= high).toBe(true);
    expect(String(score).replace(/^(1000|-?[0.]*)|0*$|\./g, "").length).toBeLessThanOrEqual(3);
    expectClose(limits, [-score, 2 * score]);
  }
});

test("a row between two verdicts has neither", () => {
  const profile = range(41).map((step) => pointAt(0.3 + 2.5 * step));
  expect(limitsByScore({profile}).find(({score}) => score === 50).verdict).toBe("not-shown");
});

test("no row lies in a gap that the study does not cover", () => {
  const profile = [...range(20).map((step) => 11 + step), ...range(21).map((step) => 71.5 + step)].map(pointAt);
  const scores = limitsByScore({
    profile,
    covered: [
      [11, 30],
      [71.5, 91.5]
    ]
  }).map(({score}) => score);
  expect(scores.filter((score) => score > 30 && score < 71.5)).toEqual([]);
  expect(scores).toHaveLength(5);
});
