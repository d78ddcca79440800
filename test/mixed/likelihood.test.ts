import {range, sum} from "d3";
import {Matrix, SingularValueDecomposition} from "ml-matrix";
import {expect, test} from "vitest";
import {termsFor} from "../../src/agreement/mixed.js";
import {aliasesOf} from "../../src/mixed/confounding.js";
import {fitReml} from "../../src/mixed/fit.js";
import {Likelihood} from "../../src/mixed/likelihood.js";
import {strataOf} from "../../src/mixed/strata.js";
import {treeOf} from "../../src/mixed/tree.js";
import {joined} from "../../src/study/subsets.js";
import {studyOf} from "../../src/study/study.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
import {seeds} from "../support/studies.js";
import {denseReml, patternOf, randomRows} from "./dense.js";

/** Each random study in both modalities, and in the first alone. */
const studies = seeds(60).flatMap((seed) => {
  const rows = randomRows(seed);
  const all = rows.length > 5 ? studyOf(rows).modalities.map((modality) => modality.all) : [];
  return all.length === 2 && all[0].scores.length > 2 ? [joined(...all), all[0]] : [];
});

const named = (terms, values) => Object.fromEntries(terms.map((term, t) => [term, values[t]]));

function identified(readings) {
  const [tree, all] = [treeOf(readings.design), termsFor(readings.design)];
  const aliases = aliasesOf(tree, all);
  return {all, terms: all.filter((term) => !aliases.some((alias) => alias.term === term))};
}

test("the studies take in every term", () => {
  expect(studies.length).toBeGreaterThan(100);
  expect(Math.max(...studies.map((readings) => termsFor(readings.design).length))).toBe(11);
});

test("the criterion, its derivatives and the mean are the dense ones, with some variances at zero", () => {
  studies.forEach((readings, s) => {
    const terms = termsFor(readings.design);
    const variances = terms.map((term, t) => (term !== "error" && (s + t) % 4 === 0 ? 0 : 0.2 + ((s * 7 + t * 3) % 5)));
    const likelihood = new Likelihood(readings, terms);
    const dense = denseReml(readings, named(terms, variances));
    expectClose(likelihood.moveTo(variances), dense.criterion);
    expectClose(likelihood.traces(), dense.traces);
    expectClose(likelihood.squares(), dense.squares);
    expectClose(likelihood.averageInformation(), dense.average());
    const {value, loadings} = likelihood.meanEffect();
    expectClose([value, sum(loadings, (x, t) => x * variances[t])], [dense.mean, dense.meanVariance]);
  });
});

test("the terms that are kept are as many as the rank of their dense patterns, once the means are taken out", () => {
  let confounded = 0;
  for (const readings of studies) {
    const {all, terms} = identified(readings);
    const same = patternOf(readings.design, "modality");
    const Q = Matrix.eye(same.rows).sub(same.clone().divRowVector(same.sum("row")));
    const patterns = all.map((term) => Q.mmul(patternOf(readings.design, term)).mmul(Q).to1DArray());
    const {diagonal} = new SingularValueDecomposition(new Matrix(patterns), {autoTranspose: true});
    expect(terms.length).toBe(diagonal.filter((value) => value > 1e-8).length);
    confounded += +(terms.length < all.length);
  }
  expect(confounded).toBeGreaterThan(10);
});

test("every fit converges to where the dense criterion has no slope, or slopes up from a variance of zero", () => {
  let checked = 0;
  for (const readings of studies) {
    const {terms} = identified(readings);
    const {variances, components, converged, criterion} = fitReml(new Likelihood(readings, terms));
    expect(converged).toBe(true);
    // With no error variance the dense V is as good as singular.
    if (components.error === 0) continue;
    const dense = denseReml(readings, named(terms, variances));
    expectClose(criterion, dense.criterion);
    dense.traces.forEach((trace, t) => {
      const slope = 1 - dense.squares[t] / trace;
      expect(variances[t] === 0 ? -slope : Math.abs(slope)).toBeLessThan(1e-3);
    });
    checked++;
  }
  expect(checked).toBeGreaterThan(80);
});

test("a search that is cut short says so", () => {
  const readings = studies[4];
  const {terms} = identified(readings);
  expect(fitReml(new Likelihood(readings, terms), {maxIterations: 1})).toMatchObject({converged: false, iterations: 1});
});

test("in a crossed study the strata are the ANOVA's mean squares and df, even where REML is held at zero", () => {
  const [J, K] = [4, 9];
  // Readers' means are equal, so their mean square is 0, and their variance is held there.
  const score = (j, k) => 3 * k + Math.cos((2 * Math.PI * (j + 1) * k) / K);
  const rows = range(J).flatMap((j) =>
    range(K).map((k) => ({readerID: j, caseID: k, modalityID: "A", score: score(j, k)}))
  );
  const caseMeans = range(K).map((k) => sum(range(J), (j) => score(j, k)) / J);
  const ofCases = sum(caseMeans, (mean) => (mean - 12) ** 2) / (K - 1);
  const ofError = sum(rows, (row) => (row.score - caseMeans[row.caseID]) ** 2) / ((J - 1) * (K - 1));

  const likelihood = new Likelihood(studyOf(rows).modalities[0].all, ["reader", "case", "error"]);
  const {variances} = fitReml(likelihood);
  expect(variances[0]).toBe(0);
  const {df, observed, weightsFor} = strataOf(likelihood, variances);
  expectClose(df, [J - 1, K - 1, (J - 1) * (K - 1)], 1e-3);
  expectClose(observed, [0, ofCases, ofError], 1e-3);
  expectClose(weightsFor([2, 0, 2]), [2, 0, 2 - 2 / K], 1e-3);
});

test("at lme4's components the criterion is lme4's", () => {
  const {rows, expected} = reference("lopsided");
  const {modalities, components, criterion} = expected.reml;
  const readings = joined(...studyOf(rows, {modalities}).modalities.map((modality) => modality.all));
  expect(new Likelihood(readings, Object.keys(components)).moveTo(Object.values(components))).toBeCloseTo(criterion, 6);
});
