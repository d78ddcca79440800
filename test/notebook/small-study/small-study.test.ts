import {expect, test} from "vitest";
import {analyze} from "../../../src/agreement/analyze.js";
import {COMPARISONS} from "../../../src/agreement/comparisons.js";
import {MOMENT_METHODS} from "../../../src/anova/tables.js";
import {DEFAULT_STUDY, PRESETS} from "../../../src/notebook/small-study/presets.js";
import {
  differencesIn,
  isSame,
  isScore,
  nearestScore,
  pairToggled,
  raised,
  toggled,
  withScore
} from "../../../src/notebook/small-study/small-study.js";
import {gridOfRows, namesOf} from "../../../src/notebook/small-study/rows.js";
import {averageOf} from "../../../src/notebook/chapters/agreement.js";
import {compare} from "../../../src/notebook/chapters/shared/comparisons.js";
import {countsOf, errorDf} from "../../../src/notebook/chapters/shared/counts.js";
import {expectClose} from "../../support/close.js";
import {PLACES, states} from "./states.js";
import {rowsIn} from "./rows.js";

test("a removed reading comes back with its score, and a part-read row is first emptied", () => {
  const row = PLACES.slice(0, 6);
  const lessOne = toggled(DEFAULT_STUDY, [row[2]]);
  expect(isSame(lessOne, DEFAULT_STUDY)).toBe(false);
  expect(toggled(lessOne, [row[2]])).toEqual(DEFAULT_STUDY);
  expect(toggled(lessOne, row).entries.filter(({read}, n) => n < 6 && read)).toEqual([]);
  expect(toggled(toggled(lessOne, row), row)).toEqual(DEFAULT_STUDY);
  expect(withScore(lessOne, row[2], 5).entries[2]).toEqual({score: 5, read: true});
});

test("scores are bounded, with six decimals", () => {
  expect([0.07, -100000, 1.0000005, 100000.01, NaN, Infinity].map(isScore)).toEqual([
    true,
    true,
    false,
    false,
    false,
    false
  ]);
  expect([0.1 + 0.2, 1e30, -Infinity].map(nearestScore)).toEqual([0.3, 100000, -100000]);
});

test("in any state each comparison gives finite limits or a reason, as analyze does on the study's rows", () => {
  let checked = 0;
  for (const study of states(156)) {
    const rows = rowsIn(study);
    const results = rows.length > 0 ? analyze(rows).results : [];
    for (const comparison of COMPARISONS) {
      const compared = compare(study, comparison);
      expect(compared.differences).toHaveLength(compared.pairs);
      for (const method of MOMENT_METHODS) {
        const own = compared.estimate(method);
        expect(own.estimable ? own.limits.every(Number.isFinite) : own.reason.length > 40).toBe(true);
        const twin = results.find((r) => r.comparison === comparison && r.method === method && r.modalities[0] === "A");
        if (!twin) expect(own.estimable).toBe(false);
        if (!(twin?.variance > 1e-9)) continue;
        expectClose(own.limits, twin.limits, 1e-7);
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(500);
});

test("each preset has the design that its lesson needs", () => {
  const shapes = Object.values(PRESETS).map(({study}) => {
    const counts = countsOf(compare(study, "WRBM").regressions.design);
    return [compare(study, "BRBM").response.length, counts.N, counts.G, errorDf(counts)];
  });
  expect(Object.fromEntries(Object.keys(PRESETS).map((name, i) => [name, shapes[i]]))).toEqual({
    crossed: [48, 24, 1, 15],
    missing: [43, 19, 1, 10],
    paired: [32, 16, 1, 7],
    groups: [24, 12, 2, 4],
    saturated: [33, 9, 1, 0],
    unpaired: [24, 0, 0, 0],
    shift: [36, 12, 1, 3]
  });
});

test("one reader's average is Bland and Altman's analysis", () => {
  const {points, result} = averageOf(DEFAULT_STUDY, [0]);
  expect(points.map(({difference}) => difference)).toEqual([7, 8, -5, 5, -3, 2]);
  expectClose(result, {meanDifference: 14 / 6, variance: (176 - 14 ** 2 / 6) / 5});
});

test("the grid of differences is the engine's, and a half-read pair is first made whole", () => {
  for (const study of states(26)) {
    const {differences, response} = compare(study, "WRBM");
    const rows = differences.map(({first}) => namesOf(first));
    expect(differencesIn(study)).toEqual(gridOfRows(study, rows, response));
  }
  expect(pairToggled(toggled(DEFAULT_STUDY, [PLACES[8]]), 1, 2)).toEqual(DEFAULT_STUDY);
  expect(pairToggled(DEFAULT_STUDY, 1, 2)).toEqual(toggled(DEFAULT_STUDY, [PLACES[8], PLACES[32]]));
  expect(differencesIn(raised(DEFAULT_STUDY, ({panel}) => panel === 1, 7))[0]).toEqual([0, 1, -12, -2, -10, -5]);
});

test("the preset with a shift draws the library's warning under both of the paper's Type I orders", () => {
  const {message} = analyze(rowsIn(PRESETS.shift.study)).warnings.find(({code}) => code === "modality-shift");
  expect(message).toMatch(/I-reader.*I-case/);
});
