import {expect, test} from "vitest";
import {analyze} from "../../../../src/agreement/analyze.js";
import {VARIANCE} from "../../../../src/agreement/comparisons.js";
import {anovaOf} from "../../../../src/agreement/anova.js";
import {dense} from "../../../../src/anova/dense.js";
import {combine, equationsOf, estimateOf, sumsOfSquares} from "../../../../src/anova/moments.js";
import {TWO_WAY} from "../../../../src/anova/tables.js";
import {PRESETS} from "../../../../src/notebook/small-study/presets.js";
import {compare} from "../../../../src/notebook/chapters/shared/comparisons.js";
import {countsOf, errorDf} from "../../../../src/notebook/chapters/shared/counts.js";
import {table3} from "../../../../src/notebook/chapters/expectations.js";
import {coefficientsOf, ESTIMATES, TABLE_4} from "../../../../src/notebook/chapters/moments.js";
import {FOUR_MODELS, TWO_WAY_METHODS} from "../../../../src/notebook/chapters/shared/two-way.js";
import {expectClose} from "../../../support/close.js";
import {randomStudy, rowsOf, seeds} from "../../../support/studies.js";
import {states} from "../../small-study/states.js";

const samples = states(156).map((study) => compare(study, "WRBM"));

function closedForm(counts, rss, method, estimate) {
  const coefficients = coefficientsOf(counts, method, estimate);
  return coefficients && combine(coefficients, FOUR_MODELS.map(rss));
}

test("Table 3's expectations are the dense route's traces", () => {
  for (const {regressions} of samples) {
    const {design} = regressions;
    const traces = FOUR_MODELS.map((model) => dense(design).of(model).expectation);
    expectClose(traces, table3(countsOf(design)));
  }
});

test("on random connected designs Table 4's closed forms are what analyze reports", () => {
  let checked = 0;
  for (const seed of seeds(600)) {
    const study = randomStudy(seed);
    const {regressions, rss} = anovaOf("WRBM", study);
    const counts = countsOf(regressions.design);
    if (counts.G !== 1 || errorDf(counts) === 0) continue;
    for (const {method, anova, variance} of analyze(rowsOf(study), {comparisons: ["WRBM"]}).results) {
      const column = {III: "II", "I-modality": "I-reader"}[method] ?? method;
      const forms = ESTIMATES.map((estimate) => closedForm(counts, rss, column, estimate));
      if (variance === null) expect(forms[3]).toBeLessThan(0);
      else expectClose(forms, [...anova.map(({component}) => component), variance], 1e-10, 1, `seed ${seed}`);
    }
    checked++;
  }
  expect(checked).toBeGreaterThan(100);
});

test("Table 4 gives the engine's estimates in any number of groups, and none without error df", () => {
  const groups = new Set();
  for (const {regressions, rss} of samples) {
    const counts = countsOf(regressions.design);
    if (errorDf(counts) > 0) groups.add(counts.G);
    for (const method of TWO_WAY_METHODS) {
      const equations = equationsOf(regressions, TWO_WAY[method]);
      for (const estimate of ESTIMATES) {
        const of = estimate === "variance" ? VARIANCE.WRBM : {[estimate]: 1};
        const expected = errorDf(counts) > 0 ? estimateOf(equations, sumsOfSquares(equations, rss), of) : null;
        expectClose(closedForm(counts, rss, method, estimate), expected, 1e-9, rss(FOUR_MODELS[0]) + 1e-9);
      }
    }
  }
  expect([...groups].sort()).toEqual([1, 2]);
});

test("each coefficient's TeX says what its function computes", () => {
  const counts = {N: 29, J: 5, K: 11, G: 1, N1R: 21.5, N1C: 25.25};
  const symbols = {"N_{1R}": counts.N1R, "N_{1C}": counts.N1C, "\\nu": 14, N: 29, J: 5, K: 11};
  for (const {tex, value} of Object.values(TABLE_4).flatMap(Object.values).flat()) {
    const arithmetic = tex
      .replace(/N_\{1[RC]\}|\\nu|[NJK]/g, (symbol) => `(${symbols[symbol]})`)
      .replace(/\) ?\(/g, ")*(")
      .replace(/\\frac\{(.*)\}\{(.*)\}/, "($1)/($2)");
    expectClose(value(counts, 14), new Function(`return ${arithmetic}`)(), 1e-12, 1, tex);
  }
});

test("counts for two sites of two readers and three cases each", () => {
  const {design} = compare(PRESETS.groups.study, "WRBM").regressions;
  expect(countsOf(design)).toEqual({N: 12, J: 4, K: 6, G: 2, N1R: 9, N1C: 10});
});
