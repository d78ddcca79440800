import {fileURLToPath} from "node:url";
import {describe, expect, test} from "vitest";
import {analyze} from "../../../src/index.js";
import {Random} from "../../../src/simulation/random.js";
import {expectClose} from "../../support/close.js";
import {readRows} from "../../support/data.js";
import {answerOn} from "../../support/realistic.js";

/** A row of scores for each case. Each column has a bias and a scatter of its own. */
function scoreTable(cases, columns, seed, caseSd = 3) {
  const random = new Random(seed);
  return Array.from({length: cases}, () => {
    const level = 50 + caseSd * random.normal();
    return Array.from({length: columns}, (_, j) => level + j / 2 + (1 + j / 4) * random.normal());
  });
}

const rowsFrom = (table, column = "readerID") =>
  table.flatMap((scores, k) => scores.map((score, j) => ({caseID: k, modalityID: "A", [column]: `c${j}`, score})));
const index = (estimate, ...interval) => ({estimate, interval});

// From R: ICC(lmer = FALSE) of psych 2.2.9, epiR's epi.ccc on the first two columns, and the root of the mean
// variance within a case.
const FROM_R = [
  {
    table: scoreTable(30, 5, 1),
    oneWay: index(0.6489871959, 0.5013251822, 0.7856112981),
    agreement: 0.6547459429,
    consistency: index(0.7132545256, 0.5792973801, 0.8298084249),
    ofMean: 0.9045991696,
    ccc: index(0.8976140345, 0.7989413879, 0.9492282511),
    sem: 1.844452411
  },
  {
    table: scoreTable(12, 3, 2, 0.5),
    oneWay: index(0.2784535354, -0.05848754499, 0.6608429339),
    agreement: 0.2936921761,
    consistency: index(0.3135587075, -0.03607556541, 0.6867878215),
    ofMean: 0.5550492715,
    ccc: index(0.2684184438, -0.1492309613, 0.6047936198),
    sem: 1.34557416
  },
  {
    table: scoreTable(25, 2, 3),
    oneWay: index(0.9089918452, 0.8068571321, 0.9586363152),
    agreement: 0.9101268651,
    consistency: index(0.9334091274, 0.8550141148, 0.9700986124),
    ofMean: 0.9529491278,
    ccc: index(0.9067314153, 0.8067061204, 0.9562492669),
    sem: 0.9322937312
  }
];

describe.each(FROM_R)("$table.length cases, as R has them", ({table, ...r}) => {
  test("between readers", () => {
    const {icc, indices} = answerOn(rowsFrom(table), "BRWM");
    expectClose(icc.estimate, r.agreement);
    expectClose(indices, {
      iccConsistency: {...r.consistency, method: "F interval"},
      iccOfMean: {estimate: r.ofMean, readers: table[0].length},
      sem: {estimate: r.sem}
    });
  });

  test("test and retest", () => {
    const {icc, indices} = answerOn(rowsFrom(table, "replicateID"), "WRWM");
    expectClose(icc, {...r.oneWay, method: "F interval"}, 1e-4);
    expectClose(indices, {sem: {estimate: r.sem}, repeatability: {estimate: 1.959964 * Math.SQRT2 * r.sem}}, 1e-4);
  });

  test("Lin's concordance of two methods", () => {
    const two = table.map((scores) => scores.slice(0, 2));
    expectClose(answerOn(rowsFrom(two, "modalityID"), "WRBM").indices.ccc, r.ccc);
  });
});

test("every index has an interval around it and names its method, unless none is wanted", () => {
  const rows = scoreTable(24, 12, 4).flatMap((scores, k) =>
    scores.map((score, n) => ({
      readerID: n % 3,
      modalityID: "AB"[Math.floor(n / 3) % 2],
      replicateID: Math.floor(n / 6),
      caseID: k,
      clusterID: k % 8,
      score
    }))
  );
  const indicesIn = (options) =>
    analyze(rows, {answers: true, ...options}).answers.flatMap(({icc, indices}) =>
      Object.values({...(icc && {icc}), ...indices})
    );
  const all = indicesIn({});
  expect(all).toHaveLength(1 + 2 * 4 + 2 * 3);
  for (const {estimate, interval, method} of all) {
    expect(interval[0]).toBeLessThan(estimate);
    expect(interval[1]).toBeGreaterThan(estimate);
    expect(method).toBeTruthy();
  }
  expect(all[0].method).toBe("jackknife of Fisher's z over readers and clusters");
  expect(indicesIn({intervals: false}).map(({interval}) => interval)).toEqual(all.map(() => undefined));
});

describe("pairs of readers", () => {
  test("two observers get their own Bland–Altman result", () => {
    const sheet = readRows(fileURLToPath(new URL("../../fixtures/pilots/two-readers.csv", import.meta.url)));
    const rows = rowsFrom(sheet.map(({reader1, reader2}) => [+reader1, +reader2]));
    const answer = answerOn(rows, "BRWM", {margin: 40});
    const [pair, ...others] = answer.readerPairs;
    expect(others).toEqual([]);
    expectClose(pair, {readers: ["c0", "c1"], meanDifference: -1.0575, limits: [-20.005, 17.89]}, 1e-4);
    const {iccConsistency, iccOfMean, ccc, sem} = answer.indices;
    const estimates = [answer.icc, iccConsistency, iccOfMean, ccc, pair.indices.ccc, sem].map(({estimate}) => estimate);
    expectClose(estimates, [0.8035, 0.8014, 0.891, 0.7994, 0.7994, 6.791], 1e-4);
    expect([pair.verdict, answer.verdict]).toEqual(["met", "not-shown"]);
  });

  test("a pair is the analysis of those two as methods, with their clusters and replicates", () => {
    const rows = scoreTable(40, 6, 5).flatMap((scores, k) =>
      scores.map((score, n) => ({
        readerID: `r${n % 3}`,
        replicateID: n > 2 ? 2 : 1,
        caseID: k,
        clusterID: k % 10,
        modalityID: "A",
        score
      }))
    );
    const {readerPairs} = answerOn(rows, "BRWM");
    expect(readerPairs.map(({readers}) => readers.join())).toEqual(["r0,r1", "r0,r2", "r1,r2"]);
    const asMethods = rows.map(({readerID, ...row}) => ({...row, modalityID: readerID}));
    const {limits, limitIntervals, checks, indices} = answerOn(asMethods, "WRBM", {modalities: ["r0", "r2"]});
    expectClose(readerPairs[1], {limits, limitIntervals, checks, indices});
  });

  test("five readers have no pairs, and two who share no case are told so", () => {
    expect(answerOn(rowsFrom(scoreTable(20, 5, 6)), "BRWM").readerPairs).toBeUndefined();
    const rows = rowsFrom(scoreTable(20, 3, 6)).filter(
      ({readerID, caseID}) => readerID !== (caseID < 10 ? "c1" : "c2")
    );
    const {readerPairs} = answerOn(rows, "BRWM");
    expect(readerPairs.map(({estimable}) => estimable)).toEqual([true, true, false]);
    expect(readerPairs[2].reason).toMatch(/“c1” and “c2” share fewer than two cases/);
  });
});

test("an ICC that the design does not identify is left out, with the reason", () => {
  const [oneCase] = analyze(rowsFrom([[1, 2, 4]]), {answers: true}).answers;
  expectClose(oneCase.variance, (2 * 7) / 3, 1e-4);
  expect(oneCase).toMatchObject({noIccReason: expect.stringMatching(/how much the cases differ/)});
  expect([oneCase.icc, Object.keys(oneCase.indices)]).toEqual([undefined, ["sem"]]);

  // No reader scores a second case, so a reader's bias cannot be told from their error.
  const rows = rowsFrom(scoreTable(12, 3, 1)).map((row, n) => ({...row, readerID: n}));
  const [oneWay] = analyze(rows, {answers: true}).answers;
  expect(oneWay.icc.estimate).toBeGreaterThan(0.5);
  expect(oneWay.indices.iccConsistency).toBeUndefined();
});
