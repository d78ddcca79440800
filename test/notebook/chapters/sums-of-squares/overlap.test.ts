import {sum} from "d3";
import {expect, test} from "vitest";
import {DEFAULT_STUDY, PRESETS} from "../../../../src/notebook/small-study/presets.js";
import {toggled} from "../../../../src/notebook/small-study/small-study.js";
import {compare} from "../../../../src/notebook/chapters/shared/comparisons.js";
import {overlapOf, overlapsWithoutEach} from "../../../../src/notebook/chapters/sums-of-squares.js";
import {FOUR_MODELS, twoWayColumns} from "../../../../src/notebook/chapters/shared/two-way.js";
import {expectClose} from "../../../support/close.js";
import {PLACES, states} from "../../small-study/states.js";

test("Type I adds up to RSS(1), and Type II misses it by the overlap", () => {
  for (const study of states(78)) {
    const paired = compare(study, "WRBM");
    const {rss} = paired;
    const total = rss(FOUR_MODELS[0]);
    const totals = ["I-reader", "I-case", "II"].map((method) => sum(Object.values(twoWayColumns(paired, method).ss)));
    expectClose(totals, [total, total, total - overlapOf(paired)], 1e-9, total + 1e-6);
  }
});

test("a full rectangle has no overlap, and one gap brings some", () => {
  const overlap = (study) => overlapOf(compare(study, "WRBM"));
  const readerOne = PLACES.filter(({reader}) => reader === 0);
  expect([DEFAULT_STUDY, toggled(DEFAULT_STUDY, readerOne)].map(overlap)).toEqual([0, 0]);
  expect(overlapsWithoutEach(DEFAULT_STUDY)[1][2]).toBe(overlap(toggled(DEFAULT_STUDY, [PLACES[8]])));
  expect(overlapsWithoutEach(DEFAULT_STUDY).flat()).not.toContain(0);
  expect(overlapsWithoutEach(PRESETS.groups.study)[0][5]).toBeNull();
});
