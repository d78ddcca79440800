import {randomLcg, shuffler} from "d3";
import {expect, test} from "vitest";
import {METHODS} from "../../src/agreement/methods.js";
import {MOMENT_METHODS} from "../../src/anova/tables.js";
import {analyze} from "../../src/index.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
import {randomStudy, rowsOf, seeds} from "../support/studies.js";

const STUDIES = seeds(210)
  .map((seed) => ({seed, rows: rowsOf(randomStudy(seed))}))
  .filter(({rows}) => rows.length > 0);

/** Each result's variance and components, scaled. A refusal gives null. */
const figures = (rows, methods = MOMENT_METHODS, times = 1) =>
  analyze(rows, {methods}).results.map(({estimable, variance, anova}) =>
    estimable ? [variance, ...anova.map(({component}) => component)].map((x) => x && x * times) : null
  );
const rescored = (rows, score) => rows.map((row) => ({...row, score: score(row)}));

test("the random studies hold both estimates and refusals", () => {
  const all = STUDIES.flatMap(({rows}) => figures(rows));
  expect(all.filter(Boolean).length).toBeGreaterThan(1000);
  expect(all.filter((result) => result === null).length).toBeGreaterThan(1000);
});

test("row order changes nothing", () => {
  for (const {seed, rows} of STUDIES) {
    const options = {methods: METHODS, intervals: true};
    expect(analyze(shuffler(randomLcg(seed))([...rows]), options)).toEqual(analyze(rows, options));
  }
});

function relabelled(rows, seed) {
  const random = randomLcg(seed);
  const names = new Map();
  const rename = (id) => names.get(id) ?? names.set(id, String(random())).get(id);
  return rows.map((row) => ({...row, readerID: rename(row.readerID), caseID: rename(row.caseID)}));
}

test("relabelling readers and cases changes nothing, except under III", () => {
  const methods = ["I-reader", "I-case", "II", "I-modality"];
  for (const {seed, rows} of STUDIES) expectClose(figures(relabelled(rows, seed), methods), figures(rows, methods));
  const {rows} = reference("crossed");
  expect(figures(relabelled(rows, 1), ["III"])[0][0]).not.toBeCloseTo(figures(rows, ["III"])[0][0], 3);
});

test("adding 1e9 to all scores keeps six digits", () => {
  for (const {rows} of STUDIES) {
    const raised = rescored(rows, ({score}) => score + 1e9);
    // Storing a score near 1e9 rounds it, which is no fault of the engine's: so compare the scores as stored.
    expectClose(figures(raised), figures(rescored(raised, ({score}) => score - 1e9)), 1e-6);
  }
  const {rows} = reference("batches");
  const variances = (rows) => figures(rows).map(([variance]) => variance);
  expectClose(variances(rescored(rows, ({score}) => +score + 1e9)), variances(rows), 1e-6, 0);
});

test.each([-3, 1e-9, 1e12])("scaling the scores by %f scales the variances by its square", (c) => {
  for (const {rows} of STUDIES) {
    const scaled = rescored(rows, ({score}) => c * score);
    expectClose(figures(scaled, MOMENT_METHODS, 1 / c ** 2), figures(rows));
  }
});

test("shifting one modality leaves II and I-modality unchanged, and moves the mean by the shift", () => {
  for (const {rows} of STUDIES) {
    const moved = rescored(rows, ({score, modalityID}) => score + (modalityID === "A" ? 100 : 0));
    expectClose(figures(moved, ["II", "I-modality"]), figures(rows, ["II", "I-modality"]));
    const [before, after] = [rows, moved].map((rows) => analyze(rows, {methods: ["II"]}).results[0]);
    if (before.comparison === "BRBM" && before.estimable)
      expectClose(after.meanDifference, before.meanDifference + 100);
  }
});

test("swapping the modalities turns the limits round", () => {
  const {rows} = reference("random-workload");
  const [a, b] = analyze(rows).study.modalities;
  const limits = (modalities) =>
    analyze(rows, {modalities, comparisons: ["BRBM", "WRBM"]}).results.map((r) => r.limits);
  expectClose(
    limits([b, a]),
    limits([a, b]).map(([low, high]) => [-high, -low])
  );
});
