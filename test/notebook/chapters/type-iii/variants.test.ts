import {describe, expect, it} from "vitest";
import {analyze} from "../../../../src/agreement/analyze.js";
import {estimatorOf} from "../../../../src/agreement/estimator.js";
import {dense} from "../../../../src/anova/dense.js";
import {equationsOf, sumsOfSquares} from "../../../../src/anova/moments.js";
import {THREE_WAY} from "../../../../src/anova/tables.js";
import {
  biasAt,
  byReferenceCase,
  readerRow,
  sampleVariants,
  typeIiiBias,
  variantsOn
} from "../../../../src/notebook/chapters/type-iii/variants.js";
import {normalModel} from "../../../../src/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../../src/simulation/settings.js";
import {drawStudy, labelledRows} from "../../../../src/simulation/study.js";
import {finish} from "../../../../src/simulation/work.js";
import {caseCounts, countPresent} from "../../../../src/study/margins.js";
import {expectClose} from "../../../support/close.js";
import {randomStudy, seeds} from "../../../support/studies.js";

const components = {reader: 0.3, case: 1, "reader:case": 0.5, "reader:modality": 0.2, "case:modality": 0.1, error: 0.4};
const truth = 3;
const studies = seeds(200).map(randomStudy);

describe.each(["sum", "treatment"])("Type III with %s coding", (coding) => {
  it("has the dense route's reader SS, df and complete expectation, and its variance under either rule", () => {
    let estimated = 0;
    for (const study of studies) {
      const referenceCase = Math.max(0, caseCounts(study.design).findLastIndex(Boolean));
      const regressions = dense(study.design, {coding, reference: {case: referenceCase}});
      const rss = regressions.fit(study.scores);
      const equations = equationsOf(regressions, THREE_WAY.III.slice(0, 1), "complete");
      const [{df, coefficients}] = equations;
      expectClose(readerRow(study, {coding, referenceCase}), {df, coefficients, ss: sumsOfSquares(equations, rss)[0]});

      for (const rule of ["paper", "complete"]) {
        const literal = estimatorOf({comparison: "BRBM", regressions}, THREE_WAY.III, rule);
        const quick = variantsOn(study, components)({coding, rule, referenceCase});
        expectClose(quick?.variance ?? null, literal.estimable ? literal.variance(rss) : null);
        if (quick) estimated++;
      }
    }
    expect(estimated).toBeGreaterThan(50);
  });

  it("is biased by the same closed form in every design, and not at all with the complete expectation", () => {
    for (const study of studies) {
      const estimateBy = variantsOn(study, components);
      const paper = estimateBy({coding, rule: "paper", referenceCase: 1});
      if (!paper) continue;
      const cases = countPresent(caseCounts(study.design));
      const excess = coding === "treatment" ? 2 * (0.5 + 0.2) : 2 * (0.5 / cases + 0.2 / 2);
      expectClose(paper.bias, {fixed: excess / truth, perSquaredShift: 0});
      expectClose(typeIiiBias(components, coding, cases), paper.bias.fixed);
      expectClose(estimateBy({coding, rule: "complete", referenceCase: 1}).bias, {fixed: 0, perSquaredShift: 0});
    }
  });
});

it("the exact bias is what the simulation finds, with a shift too", () => {
  const settings = {...DEFAULT_SETTINGS, model: normalModel(components, 4), cases: 20, missing: 0.3, trials: 1500};
  const variants = ["I-reader", "I-case", "II", "III", "I-modality", {coding: "sum", rule: "paper", referenceCase: 0}];
  const results = finish(sampleVariants({settings, variants}));
  for (const {bias, exact} of results) expect(Math.abs(bias.value - biasAt(exact, 4))).toBeLessThan(3 * bias.error);
  expect(results.map(({exact}) => exact.perSquaredShift > 1e-9)).toEqual([true, true, false, false, false, false]);
  expect(results[0].bias.value).toBeGreaterThan(5 * results[0].bias.error);
});

it("a change of reference case is what renaming that case to sort first does", () => {
  const study = drawStudy({...DEFAULT_SETTINGS, design: "random-workload", cases: 12}, 0);
  const variances = finish(byReferenceCase(study));
  expect(new Set(variances).size).toBeGreaterThan(6);
  variances.forEach((variance, k) => {
    const name = `case${String(k + 1).padStart(2, "0")}`;
    const rows = labelledRows(study).map((row) => (row.caseID === name ? {...row, caseID: "a"} : row));
    expectClose(variance, analyze(rows, {comparisons: ["BRBM"], methods: ["III"]}).results[0].variance);
  });
});
