import {describe, expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {expectClose} from "../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference, REFERENCE_NAMES} from "../support/data.js";

const keyOf = ({comparison, modalities, method}) => `${comparison} ${modalities} ${method}`;

test.each(REFERENCE_NAMES)("every moment result of %s matches iMRMC", (name) => {
  const {rows, expected} = reference(name);
  const results = new Map(analyze(rows).results.map((result) => [keyOf(result), result]));
  // The files leave out two-way I-modality, which is I-reader by definition.
  const twoWay = expected.results.filter(({comparison, method}) => comparison !== "BRBM" && method === "I-reader");
  const truths = [...expected.results, ...twoWay.map((truth) => ({...truth, method: "I-modality"}))];
  expect([...results.keys()].sort()).toEqual(truths.map(keyOf).sort());
  for (const truth of truths) {
    const result = results.get(keyOf(truth));
    expectClose(result, truth, 1e-8, 1, keyOf(truth));
    expect(result.anova.map(({df}) => df)).toEqual(truth.anova.map(({df}) => df));
  }
});

describe.skipIf(lacksHtt())("the real HTT data", () => {
  const variances = ({results}, comparison, modality) =>
    results.filter((r) => r.comparison === comparison && r.modalities[0] === modality).map((r) => r.variance);
  const rounded = (values, digits) => values.map((value) => +value.toFixed(digits));

  test("gives Table 6", () => {
    const report = analyze(readRows(HTT_FILE), HTT_OPTIONS);
    expect(report.study).toEqual({readings: 5604, readers: 25, cases: 594, modalities: ["camic", "pathp"]});
    const brbm = variances(report, "BRBM", "camic");
    expect(rounded(brbm.slice(0, 4), 6)).toEqual([179.969109, 176.856057, 172.96676, 101.155785]);
    expect(brbm[4]).toBeCloseTo(184.4106, 4);
    expect(rounded(variances(report, "BRWM", "camic"), 4)).toEqual([201.9433, 199.8523, 199.8523, 199.8523, 201.9433]);
    expect(rounded(variances(report, "BRWM", "pathp"), 4)).toEqual([132.3767, 121.9235, 121.9235, 121.9235, 132.3767]);

    const [first] = report.results;
    expect(first.meanDifference).toBeCloseTo(1.377842, 6);
    expect(first.pairs).toBe(11346);
    expect(rounded(first.limits, 2)).toEqual([-24.92, 27.67]);
    expect(first.anova.map(({df}) => df)).toEqual([24, 593, 1, 4830, 1, 96, 58]);
    const components = first.anova.filter(({source}) => source !== "modality").map(({component}) => component);
    expect(rounded(components, 3)).toEqual([29.723, 165.214, 50.8, 0.551, -5.839, 14.75]);
    expect(report.consensus[0].meanDifference).toBeCloseTo(0.5412749, 7);
    expect(report.consensus[0].variance).toBeCloseTo(56.1948, 4);
    expect(rounded(report.consensus[0].limits, 2)).toEqual([-14.15, 15.23]);
    expect(report.warnings.map(({code}) => code)).not.toContain("modality-shift");
  });

  test("a shift of 10 inflates the paper's Type I, with a warning", () => {
    const rows = readRows(HTT_FILE).map((r) => ({...r, score: +r.score + (r.modalityID === "camic" ? 10 : 0)}));
    const report = analyze(rows, HTT_OPTIONS);
    expect(rounded(variances(report, "BRBM", "camic"), 1)).toEqual([216.3, 219.0, 173.0, 101.2, 184.4]);
    expect(report.warnings.map(({code}) => code)).toContain("modality-shift");
  });
});
