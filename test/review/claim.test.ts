import {deviation, mean} from "d3";
import {expect, test} from "vitest";
import {againstMargin} from "../../src/agreement/verdict/verdict.js";
import {marginOf} from "../../src/agreement/options.js";
import {analyze} from "../../src/index.js";
import {claimMark} from "../../src/review/report/claim-text.js";
import {subsetsOf} from "../../src/review/subsets.js";
import {reference} from "../support/data.js";
import {differencesOf, reviewOf} from "./reviews.js";

const {rows, expected} = reference("lopsided");
const brbm = (method) => expected.results.find((r) => r.comparison === "BRBM" && r.method === method);
const {modalities} = brbm("II");
const printed = (limits, decimals = 4) => limits.map((limit) => limit.toFixed(decimals));
const around = (centre, half) => printed([centre - half, centre + half]);

async function check(settings, study = rows) {
  const {check} = await reviewOf(study, settings);
  return {
    ...check,
    methods: check.matches.map(({method}) => method),
    text: Object.values(claimMark(check, settings)).join(" ")
  };
}

test.each(["I-reader", "I-case", "II", "I-modality"])(
  "the reference's limits by %s are traced to it",
  async (method) => {
    expect(await check({claimLimits: printed(brbm(method).limits)})).toMatchObject({
      verdict: "sound",
      methods: [method]
    });
  }
);

test("every method is tried, whichever are on show", async () => {
  const {variance} = analyze(rows, {methods: ["REML"]}).results[0];
  const found = await check({claimVariance: variance.toFixed(4), methods: ["II"], comparisons: ["BRWM"]});
  expect(found.matches).toMatchObject([{comparison: "BRBM", method: "REML"}]);
});

test("Type III, the consensus average and pooling are named as flawed, beside the sound limits", async () => {
  const caseMean = (id, modality) => mean(rows, (r) => (r.caseID === id && r.modalityID === modality ? r.score : null));
  const consensus = [...new Set(rows.map((r) => r.caseID))].map(
    (id) => caseMean(id, modalities[0]) - caseMean(id, modalities[1])
  );
  const plain = (differences) => around(mean(differences), 1.96 * deviation(differences));
  const claims = {
    III: printed(brbm("III").limits),
    consensus: plain(consensus),
    pooled: plain(differencesOf(rows, modalities, false))
  };
  for (const [method, claimLimits] of Object.entries(claims)) {
    const found = await check({claimLimits});
    expect(found).toMatchObject({verdict: "flawed", methods: [method]});
    expect(printed(found.instead.limits)).toEqual(printed(brbm("II").limits));
  }
});

test("the other direction, and 2 for 1.96, are recognised and said", async () => {
  const {meanDifference, variance} = brbm("II");
  const found = await check({claimLimits: around(-meanDifference, 2 * Math.sqrt(variance))});
  expect(found.matches).toMatchObject([{method: "II", modalities: modalities.toReversed(), multiplier: 2}]);
  expect(found.text).toContain("2 standard deviations");
});

test("a claim must hold to its last digit, trailing zeros included", async () => {
  const {variance} = brbm("II");
  expect((await check({claimVariance: variance.toFixed(2)})).methods).toContain("II");
  expect((await check({claimVariance: `${variance.toFixed(2)}0000`})).verdict).toBe("none");
  const near = await check({claimVariance: (variance + 1e-4).toFixed(4)});
  expect([near.verdict, near.nearest[0].method]).toEqual(["none", "II"]);
  expect(near.text).toContain("one in the last digit");
});

test("a match on few digits is said to be weak", async () => {
  const {variance} = brbm("II");
  expect((await check({claimVariance: variance.toPrecision(2)})).text).toContain("may match by chance");
  expect((await check({claimVariance: variance.toPrecision(3)})).text).not.toContain("by chance");
});

test("limits and a variance must come from one method", async () => {
  const found = await check({claimLimits: printed(brbm("II").limits), claimVariance: "0.001"});
  expect(found.verdict).toBe("none");
  expect(found.text).toMatch(/Only the limits match.* by II/);
});

test("on a log scale the claim is a pair of ratios", async () => {
  const raised = rows.map((row) => ({...row, score: Math.exp(row.score / 10)}));
  const claimLimits = printed(
    brbm("II").limits.map((limit) => Math.exp(limit / 10)),
    6
  );
  expect((await reviewOf(raised, {log: true, claimLimits})).check.matches).toMatchObject([{method: "II"}]);
});

test("a margin is met by the limits first, and then by their intervals", () => {
  const result = {
    estimable: true,
    limits: [-2, 3],
    limitIntervals: [
      [-3, -1],
      [2, 4]
    ]
  };
  const verdict = (...margin) => Object.values(againstMargin(result, marginOf({margin}), {}));
  expect([verdict(2.5), verdict(3.5), verdict(4), verdict(-1, 9)]).toEqual([
    [false, false],
    [true, false],
    [true, true],
    [false, false]
  ]);
  expect(marginOf({margin: [1.25], log: true})).toEqual([0.8, 1.25]);
  expect(() => marginOf({margin: [0.5], log: true})).toThrow("ratio above 1");
});

test("every figure that is printed with an answer is a candidate", async () => {
  const spreading = rows.map((row) => ({...row, score: 20 * Math.exp((row.score - 20) / 5)}));
  const {answers} = analyze(spreading, {at: [20]});
  const between = answers.find(({comparison}) => comparison === "BRWM");
  const [first] = answers;
  const claims = [
    ["with-mean", "sound", {claimLimits: around(0, between.limitsWithMean.halfWidth)}],
    ["profile", "sound", {claimLimits: printed(first.profile.find(({score}) => score === 20).limits), at: [20]}],
    ["interval", "flawed", {claimLimits: printed(first.meanDifferenceInterval)}],
    ["variance-bound", "flawed", {claimVariance: first.varianceInterval[1].toFixed(4)}],
    ["component", "flawed", {claimVariance: between.anova.at(-1).component.toFixed(4)}]
  ];
  for (const [kind, verdict, settings] of claims) {
    const found = await check(settings, spreading);
    expect([found.verdict, found.matches[0]?.figure?.kind]).toEqual([verdict, kind]);
  }
});

test("a claim from other readings is found by a search, and is said to be weaker", async () => {
  const reader = rows.at(-1).readerID;
  const [{limits}] = analyze(rows, {excludeReaders: [reader], methods: ["I-case"]}).results;
  const claimLimits = printed(limits);
  const found = await check({claimLimits});
  expect(found).toMatchObject({
    verdict: "none",
    search: {found: {excludeReaders: [reader], matches: [{method: "I-case"}]}}
  });
  expect(found.text).toMatch(/only without reader.*weaker evidence/);

  const third = rows
    .filter((row) => row.modalityID === modalities[0])
    .map((row, n) => ({...row, modalityID: "C", score: +row.score + Math.sin(n)}));
  const settings = {claimLimits: printed(brbm("II").limits), modalities: [modalities[0], "C"]};
  expect(claimMark((await reviewOf([...rows, ...third], settings)).check, settings).remedy).toEqual({modalities});
});

test("the search keeps to its time limit, and a claim of few digits gets none", async () => {
  expect([...subsetsOf({rows}, {}, -1)]).toEqual([]);
  expect((await check({claimLimits: ["-77", "91"]})).search).toBeUndefined();
  expect((await check({claimLimits: ["-77.12", "91.34"]})).text).toContain("other subsets of the readings either");
});
