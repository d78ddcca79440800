import {expect, test} from "vitest";
import {analyze} from "../../../src/index.js";
import {CELL_MODELS, coverageCells, drawCell} from "../../../src/notebook/experiments/coverage/cells.js";
import {QUANTITIES, standing} from "../../../src/notebook/experiments/coverage/score-card.js";
import {normalModel, trueVariance} from "../../../src/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../src/simulation/settings.js";
import {drawStudy} from "../../../src/simulation/study.js";
import {rowsOf, seeds} from "../../support/studies.js";
import cover from "../../../src/notebook/experiments/coverage/coverage-task.js";

const cellOf = (wanted) =>
  coverageCells(0).find((cell) => Object.keys(wanted).every((key) => cell[key] === wanted[key]));

test("under normal scores no 95% interval covers less than 93%, and with 5 readers nine in ten cover at most 97.5%", () => {
  const cells = coverageCells(2000).filter(
    ({scores, readers, design}) => scores === "normal" && readers <= 5 && design === "batches"
  );
  const sharesWith = (readers) =>
    cells
      .filter((cell) => cell.readers === readers)
      .flatMap((cell) => cover(cell).results)
      .flatMap(({comparison, of}) =>
        QUANTITIES.filter((q) => q !== "mean" || comparison !== "BRWM").map((q) => of[q].covered)
      );
  // With 3 readers the allowance for unequal scatter is rough, and errs on the wide side.
  expect(standing(sharesWith(3)).least).toBeGreaterThanOrEqual(0.93);
  const {cells: count, within, least} = standing(sharesWith(5));
  expect(least).toBeGreaterThanOrEqual(0.93);
  expect(within / count).toBeGreaterThanOrEqual(0.9);
});

test("with more readers than cases, a large case variance does not make Type I's intervals too narrow", () => {
  const model = normalModel({...CELL_MODELS.normal.small.components, case: 8, "case:modality": 0.1});
  const settings = {...DEFAULT_SETTINGS, design: "equal-workload", readers: 15, cases: 10, model};
  const truth = trueVariance(model, "BRBM");
  const options = {intervals: true, comparisons: ["BRBM"], methods: ["I-reader"]};
  const intervals = seeds(300).flatMap((trial) =>
    analyze(rowsOf(drawStudy(settings, trial)), options).results.filter(({varianceInterval}) => varianceInterval)
  );
  const held = intervals.filter(({varianceInterval: [low, high]}) => low <= truth && truth <= high);
  expect(held.length / intervals.length).toBeGreaterThan(0.9);
});

test("allowing for uneven scatter keeps BRWM's interval near its level with 25 readers", () => {
  const cell = cellOf({scores: "normal-inverse-gamma", design: "crossed", readers: 25, readerVariance: "large"});
  const {of} = cover({...cell, trials: 300}).results.find(({comparison}) => comparison === "BRWM");
  // On the normal model's df alone, it covers about half the time.
  expect(of.variance.covered).toBeGreaterThan(0.8);
});

test.each([
  ["normal", 3, /too few/],
  ["normal-inverse-gamma", 25, /scatter much more/],
  ["normal", 25, /^$/]
])("%s scores from %i readers get the warning that fits", (scores, readers, message) => {
  const rows = rowsOf(drawCell(cellOf({scores, readers, design: "crossed", readerVariance: "large"}), 0));
  const warning = (intervals) =>
    analyze(rows, {intervals, comparisons: ["BRBM"]}).warnings.find(({code}) => code === "interval-coverage");
  expect(warning(true)?.message ?? "").toMatch(message);
  expect(warning(false)).toBeUndefined();
});
