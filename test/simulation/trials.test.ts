import {deviation, mean, range, sum} from "d3";
import {describe, expect, it} from "vitest";
import {analyze} from "../../src/agreement/analyze.js";
import {normalCdf} from "../../src/math/distributions.js";
import {paperSettings, UNEVEN_MODEL} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {shortfalls} from "../../src/simulation/results.js";
import {checkSettings, DEFAULT_SETTINGS} from "../../src/simulation/settings.js";
import {drawStudy, labelledRows} from "../../src/simulation/study.js";
import {simulation} from "../../src/simulation/trials.js";
import {finish} from "../../src/simulation/work.js";

const run = (change) => finish(simulation({...DEFAULT_SETTINGS, ...change}));
const pick = (results, comparison, method) => results.find((r) => r.comparison === comparison && r.method === method);

/** What `analyze` makes of each trial's study, as a user would get it from the file. */
const analyses = (settings) =>
  range(settings.trials).map((trial) => analyze(labelledRows(drawStudy(settings, trial))).results);

describe("at the paper's default parameters", () => {
  const results = run({trials: 2000});

  it.each([
    ["I-reader", 0],
    ["I-case", 0],
    ["I-modality", 0],
    ["II", 0],
    ["III", 0.25]
  ])("the BRBM bias of %s is within Monte Carlo error of %s", (method, bias) => {
    const {relativeBias, relativeBiasError} = pick(results, "BRBM", method);
    expect(relativeBiasError).toBeLessThan(0.015);
    expect(Math.abs(relativeBias - bias)).toBeLessThan(3 * relativeBiasError);
  });

  it("no method is biased for WRBM", () => {
    for (const {relativeBias, relativeBiasError} of results.filter((r) => r.comparison === "WRBM")) {
      expect(Math.abs(relativeBias)).toBeLessThan(3 * relativeBiasError);
    }
  });
});

it("reports what analysing each study in turn would give", () => {
  const settings = {...DEFAULT_SETTINGS, model: {...UNEVEN_MODEL, shift: 2}, cases: 30, trials: 150};
  const reports = analyses(settings);
  for (const result of run(settings)) {
    const estimates = reports.map((r) => pick(r, result.comparison, result.method)).filter((r) => r.estimable);
    const ratios = estimates.map(({variance}) => variance / result.truth);
    expect(result.notEstimable).toBe(settings.trials - estimates.length);
    expect(result.estimableShare).toBe(estimates.length / settings.trials);
    expect(result.relativeBias).toBeCloseTo(mean(ratios) - 1, 9);
    expect(result.cv).toBeCloseTo(deviation(ratios), 9);
    expect(Object.keys(result.negativeShare)).toHaveLength(result.comparison === "BRBM" ? 6 : 3);
    for (const [source, share] of Object.entries(result.negativeShare)) {
      expect(share).toBe(mean(estimates, ({anova}) => +(anova.find((row) => row.source === source).component < 0)));
    }
    // Under the normal model the share that given limits cover is known exactly.
    const below = (x) => normalCdf((x - 2) / Math.sqrt(result.truth));
    const exact = mean(estimates, ({limits}) => below(limits[1]) - below(limits[0]));
    expect(Math.abs(result.coverage - exact)).toBeLessThan(3 * result.coverageError);
  }
});

it("runs REML on request, with no negative component", () => {
  const settings = {...DEFAULT_SETTINGS, design: "paired", cases: 20, methods: ["REML"], trials: 10};
  const reports = range(10).map((trial) => analyze(labelledRows(drawStudy(settings, trial)), {methods: ["REML"]}));
  for (const {comparison, relativeBias, truth, negativeShare} of run(settings)) {
    const variance = mean(reports, ({results}) => pick(results, comparison, "REML").variance);
    expect(relativeBias).toBeCloseTo(variance / truth - 1, 5);
    expect(new Set(Object.values(negativeShare))).toEqual(new Set([0]));
  }
});

it("keeps a negative variance in the bias, and counts it as having no limits", () => {
  const settings = {...DEFAULT_SETTINGS, design: "random-workload", readers: 3, cases: 4, missing: 0.25, trials: 600};
  const refused = analyses({...settings, methods: ["II"]}).filter((r) => /negative/.test(pick(r, "BRBM", "II").reason));
  const result = pick(run({...settings, methods: ["II"]}), "BRBM", "II");
  expect(refused.length).toBeGreaterThan(0);
  expect(result.noLimits).toBe(refused.length);
  expect(Math.abs(result.relativeBias)).toBeLessThan(3 * result.relativeBiasError);
  expect(sum(result.reasons, ({trials}) => trials)).toBe(result.notEstimable);
  expect(shortfalls([result]).join(" ")).toMatch(/could not be estimated.*negative variance/);
});

it("gives nulls and a reason, not zeros, when no trial can be estimated", () => {
  for (const result of run({readers: 1, trials: 5})) {
    expect(result).toMatchObject({relativeBias: null, cv: null, coverage: null, estimableShare: 0, notEstimable: 5});
    expect(result.reasons).toEqual([{reason: expect.stringMatching(/one reader/), trials: 5}]);
  }
});

it("keeps studies with no paired reading apart from those that the paper's tables estimate", () => {
  const settings = {...DEFAULT_SETTINGS, readers: 12, cases: 40, missing: 0.8, trials: 200, methods: ["I-reader"]};
  const unpaired = analyses(settings).filter((results) => pick(results, "BRBM", "I-reader").confounded);
  const [result] = run(settings);
  expect(unpaired.length).toBeGreaterThan(0);
  expect(result.estimableUnpaired).toBe(unpaired.length);
  expect(result.notEstimable).toBeGreaterThanOrEqual(unpaired.length);
});

it("has the paper's 129 settings, each valid and with its own seed", () => {
  const all = paperSettings(1000);
  const count = (name) => all.filter(({set}) => set === name).length;
  expect(["readers", "cases", "missing", "variability"].map(count)).toEqual([45, 39, 20, 25]);
  expect(new Set(all.map(({settings}) => settings.seed)).size).toBe(129);
  for (const {settings} of all) expect(() => checkSettings(settings)).not.toThrow();
});
