import {sum} from "d3";
import {describe, expect, test} from "vitest";
import {analyze} from "../../src/index.js";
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

test("scores that the model fits exactly are refused", () => {
  const rows = reference("crossed").rows.filter(({modalityID}) => modalityID === "A");
  const [result] = analyze([...rows, ...rows.map((row) => ({...row, modalityID: "B"}))], {methods: ["REML"]}).results;
  expect(result).toMatchObject({estimable: false, reason: expect.stringMatching(/fits these scores exactly/)});
});
