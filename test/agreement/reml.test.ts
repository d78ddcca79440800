import {sum} from "d3";
import {determinant, inverse, Matrix} from "ml-matrix";
import {describe, expect, test} from "vitest";
import {readingsByTopic} from "../../src/agreement/topic-readings.js";
import {termMatrix} from "../../src/anova/design-matrix.js";
import {analyze} from "../../src/index.js";
import {remlCriterion} from "../../src/mixed/criterion.js";
import {fitReml} from "../../src/mixed/fit.js";
import {gather, modalityOf} from "../../src/study/pairing.js";
import {studyOf} from "../../src/study/study.js";
import {expectClose} from "../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference, REFERENCE_NAMES} from "../support/data.js";
import {randomStudy, rowsOf, seeds} from "../support/studies.js";

const componentsOf = ({anova}) =>
  Object.fromEntries(anova.filter((row) => row.source !== "modality").map((row) => [row.source, row.component]));

test.each(REFERENCE_NAMES)("REML on %s matches lme4", (name) => {
  const {rows, expected} = reference(name);
  const {modalities, criterion, components} = expected.reml;
  const {results, warnings} = analyze(rows, {modalities, methods: ["REML"], comparisons: ["BRBM"]});
  const total = sum(Object.values(components));
  expectClose(componentsOf(results[0]), components, 1e-3, total);
  expect(results[0].reml.converged).toBe(true);

  // At lme4's components the criterion is lme4's, and the minimum found here is at least as low.
  const [{readings}] = readingsByTopic(studyOf(rows, {modalities}));
  const ratios = Object.fromEntries(Object.entries(components).map(([source, c]) => [source, c / components.error]));
  expect(remlCriterion(readings)(ratios).criterion).toBeCloseTo(criterion, 6);
  expect(results[0].reml.criterion).toBeLessThan(criterion + 1e-7);

  // On `crossed`, lme4 stops at a reader variance of 0. The maximum is the ANOVA estimate, 0.005, as tested below.
  const atZero = Object.keys(components).filter((source) => components[source] === 0 && name !== "crossed");
  expect(results[0].reml.atZero).toEqual(atZero);
  expect(warnings.some(({code}) => code === "reml-at-zero")).toBe(atZero.length > 0);
  expect(results[0].anova.every(({df, ss}) => df === null && ss === null)).toBe(true);
});

describe.skipIf(lacksHtt())("the real HTT data", () => {
  test("REML matches lme4", () => {
    const [result] = analyze(readRows(HTT_FILE), {...HTT_OPTIONS, methods: ["REML"]}).results;
    const lme4 = [48.1747, 189.5953, 54.1546, 1.9741, 0.5415, 8.6859];
    expectClose(Object.values(componentsOf(result)), lme4, 1e-3, sum(lme4));
  });
});

/** The textbook formula, with N × N matrices. */
function denseCriterion({design, scores}, ratios) {
  const V = Matrix.eye(scores.length);
  for (const [term, ratio] of Object.entries(ratios)) {
    const {Z} = termMatrix(design, term);
    V.add(Z.mmul(Z.transpose()).mul(ratio));
  }
  const X = design.modalities === 2 ? termMatrix(design, "modality").Z : Matrix.ones(scores.length, 1);
  const [W, y] = [inverse(V), Matrix.columnVector(scores)];
  const information = X.transpose().mmul(W).mmul(X);
  const r = Matrix.sub(y, X.mmul(inverse(information)).mmul(X.transpose()).mmul(W).mmul(y));
  const df = scores.length - X.columns;
  const variance = r.transpose().mmul(W).mmul(r).get(0, 0) / df;
  return Math.log(determinant(V) * determinant(information)) + df * (1 + Math.log(2 * Math.PI * variance));
}

test("the case-by-case criterion equals the dense one, in both models", () => {
  const ratios = {reader: 0.7, case: 3, "reader:case": 1.3, "reader:modality": 0.2, "case:modality": 0.5};
  let checked = 0;
  for (const seed of seeds(70)) {
    const study = randomStudy(seed);
    const {design, index} = modalityOf(study.design, 0);
    if (index.length < 2 || study.scores.length - index.length < 2) continue;
    expectClose(remlCriterion(study)(ratios).criterion, denseCriterion(study, ratios));
    const one = {design, scores: gather(study.scores, index)};
    expectClose(remlCriterion(one)({reader: 0.7, case: 3}).criterion, denseCriterion(one, {reader: 0.7, case: 3}));
    checked++;
  }
  expect(checked).toBeGreaterThan(40);
});

test("in a crossed study REML equals the method of moments wherever no component is negative", () => {
  const {results} = analyze(reference("crossed").rows, {methods: ["II", "REML"]});
  const inside = results.filter((r) => r.method === "II" && r.anova.every(({component}) => component >= 0));
  expect(inside[0].comparison).toBe("BRBM");
  for (const moments of inside) {
    expectClose(componentsOf(results[results.indexOf(moments) + 1]), componentsOf(moments), 1e-4);
  }
});

test("on random designs REML converges, and no component is negative", () => {
  const fitted = seeds(210)
    .map((seed) => rowsOf(randomStudy(seed)))
    .flatMap((rows) => (rows.length > 0 ? analyze(rows, {methods: ["REML"]}).results : []))
    .filter(({estimable}) => estimable);
  expect(fitted.length).toBeGreaterThan(200);
  for (const {reml, anova, confounded = [], variance} of fitted) {
    expect(reml.converged).toBe(true);
    expect(variance).toBeGreaterThan(0);
    expect([...anova, ...confounded].filter(({component}) => component < 0)).toEqual([]);
  }
});

test("REML copes with cases that differ ten thousand times more than readings of one case", () => {
  const rows = reference("lopsided").rows.map((row) => ({
    ...row,
    score: +row.score + 1e4 * Math.sin(+row.caseID.slice(4))
  }));
  const [moments, reml] = analyze(rows, {methods: ["II", "REML"], comparisons: ["BRBM"]}).results;
  expect(reml.reml.converged).toBe(true);
  expectClose(componentsOf(reml).case, componentsOf(moments).case, 0.1);
  expectClose(componentsOf(reml).error, componentsOf(moments).error, 0.2, 0);
});

test("a search that is cut short says so", () => {
  const parameters = [{source: "case", ratio: 1e4, scale: 0.1}];
  expect(fitReml(randomStudy(7), parameters, 1)).toMatchObject({converged: false, iterations: 1});
});

test("scores that the model fits exactly are refused", () => {
  const rows = reference("crossed").rows.filter(({modalityID}) => modalityID === "A");
  const [result] = analyze([...rows, ...rows.map((row) => ({...row, modalityID: "B"}))], {methods: ["REML"]}).results;
  expect(result).toMatchObject({estimable: false, reason: expect.stringMatching(/fits these scores exactly/)});
});
