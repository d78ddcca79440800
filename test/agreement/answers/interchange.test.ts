import {readFileSync} from "node:fs";
import {group, mean, sum} from "d3";
import {describe, expect, test} from "vitest";
import {ratioSums} from "../../../src/agreement/answers/interchange.js";
import {comparedIn} from "../../../src/agreement/compared.js";
import {jackknifeOf} from "../../../src/agreement/intervals/jackknife.js";
import {analyze} from "../../../src/index.js";
import {RATIO_SETTINGS, ratioCoverage} from "../../../src/notebook/experiments/coverage/ratios.js";
import {standing} from "../../../src/notebook/experiments/coverage/scores.js";
import {Random} from "../../../src/simulation/random.js";
import {studyOf} from "../../../src/study/study.js";
import {expectClose} from "../../support/close.js";
import {answerOn} from "../../support/realistic.js";

/** Readers scatter with an SD of 1 in A, and of `scatter` in B. */
function study({readers = 6, cases = 60, replicates = 1, missing = 0, scatter = 1, clusters = 0} = {}) {
  const [random, rows] = [new Random(1), []];
  for (let k = 0; k < cases; k++) {
    const truth = 50 + 10 * random.normal();
    for (let n = 0; n < 2 * readers * replicates; n++) {
      const [readerID, modalityID] = [`r${n % readers}`, "AB"[Math.floor(n / readers) % 2]];
      const score = truth + (modalityID === "B" ? scatter : 1) * random.normal();
      const row = {readerID, caseID: k, modalityID, replicateID: Math.floor(n / readers / 2), truth, score};
      if (random.uniform() >= missing) rows.push(clusters ? {...row, clusterID: k % clusters} : row);
    }
  }
  return rows;
}

/** The ratio by its definition, pair by pair. */
function ratioByPairs(rows, baseline) {
  const squared = (first, second) =>
    mean(
      first.flatMap(([j, xs]) =>
        second.flatMap(([other, ys]) =>
          j === other ? [] : mean(xs.flatMap((x) => ys.map((y) => (x.score - y.score) ** 2)))
        )
      )
    );
  const cases = Array.from(group(rows, (row) => row.caseID).values(), (own) => {
    const [base, other] = [true, false].map((isBase) => [
      ...group(
        own.filter((row) => (row.modalityID === baseline) === isBase),
        (row) => row.readerID
      )
    ]);
    return {weight: base.length - 1, across: squared(base, other), within: squared(base, base)};
  }).filter(({across, within}) => across !== undefined && within !== undefined);
  return Math.sqrt(sum(cases, (each) => each.weight * each.across) / sum(cases, (each) => each.weight * each.within));
}

describe("the ratio", () => {
  const ragged = study({readers: 5, cases: 24, replicates: 2, missing: 0.5, clusters: 8});

  test("is what the pairs give, with missing readings and replicates", () => {
    const expected = ["A", "B"].map((baseline) => ({baseline, ratio: ratioByPairs(ragged, baseline)}));
    expectClose(answerOn(ragged).interchange, expected);
  });

  test("has the jackknife that leaving out rows gives", () => {
    const compared = comparedIn(studyOf(ragged), {comparison: "BRBM", modalities: ["A", "B"]});
    const jackknife = jackknifeOf(ratioSums(compared, 0));
    for (const [factor, key] of [
      ["units", "clusterID"],
      ["readers", "readerID"]
    ]) {
      const logs = [...group(ragged, (row) => row[key]).keys()].map((level) =>
        Math.log(
          ratioByPairs(
            ragged.filter((row) => row[key] !== level),
            "A"
          )
        )
      );
      expectClose(
        jackknife[factor]().variance,
        (1 - 1 / logs.length) * sum(logs, (x) => (x - mean(logs)) ** 2),
        1e-8,
        0
      );
    }
  });

  test("sets a reference against every reader, the first too", () => {
    const rows = study({missing: 0.3}).filter((row) => row.modalityID === "A");
    const asReader = [...group(rows, (row) => row.caseID).values()].map(([row]) => ({
      ...row,
      readerID: "none",
      modalityID: "B",
      score: row.truth
    }));
    const expected = [{baseline: "A", ratio: ratioByPairs([...rows, ...asReader], "A")}];
    expectClose(answerOn(rows, "reference", {reference: "truth"}).interchange, expected);
    expectClose(answerOn([...rows, ...asReader]).interchange, expected);
    expectClose(expected[0].ratio, Math.SQRT1_2, 0.05);
  });

  test("is not flattered when only the easy cases are read in the new modality", () => {
    const rows = study({cases: 200})
      .filter(({caseID, modalityID}) => caseID < 100 || modalityID === "A")
      .map((row) => (row.caseID < 100 ? row : {...row, score: row.truth + 5 * (row.score - row.truth)}));
    expectClose(answerOn(rows).interchange[0], {ratio: 1, cases: 100}, 0.05);
  });

  test("works with different readers in each modality", () => {
    const rows = study({scatter: 2}).map((row) => ({...row, readerID: row.readerID + row.modalityID}));
    const [{ratio, interval}] = answerOn(rows).interchange;
    expectClose(ratio, ratioByPairs(rows, "A"));
    expectClose(interval, [ratio, ratio], 0.15);
  });
});

describe("the verdict on a ratio", () => {
  const verdictsOn = (rows, maxRatio) => analyze(rows, {maxRatio}).answers[0].interchange.map(({verdict}) => verdict);

  test("follows the interval", () => {
    const rows = study({scatter: 2});
    expect(verdictsOn(rows, 1.2)).toEqual(["not-met", "met"]);
    expect(verdictsOn(rows, answerOn(rows).interchange[0].ratio * 1.001)[0]).toBe("not-shown");
  });

  test("is not met on the strength of a missing-value code that swells the readers' differences", () => {
    const rows = study().map((row, n) => (row.modalityID === "A" && n % 37 === 0 ? {...row, score: 999} : row));
    const [first] = answerOn(rows, "BRBM", {maxRatio: 1.2}).interchange;
    expect(first.interval[1]).toBeLessThan(1.2);
    expect(first.verdict).toBe("not-shown");
  });

  test("says why two readers give no interval, and one no ratio", () => {
    const [two] = answerOn(study({readers: 2}), "BRBM", {maxRatio: 5}).interchange;
    expect(two).toMatchObject({verdict: "not-shown", noIntervalReason: expect.stringMatching(/three readers or more/)});
    const alone = study({readers: 1}).filter((row) => row.modalityID === "A");
    const [one] = answerOn(alone, "reference", {reference: "truth", maxRatio: 5}).interchange;
    expect(one).toMatchObject({ratio: null, verdict: "not-shown", reason: expect.stringMatching(/two readers in A/)});
  });

  test.each([0, -1, NaN, "1.2"])("refuses a bound of %s", (maxRatio) => {
    expect(() => analyze(study(), {maxRatio})).toThrow(/largest ratio/);
  });
});

describe("the interval's coverage", () => {
  test("is on target in nine published settings of ten", () => {
    const {runs} = JSON.parse(readFileSync("data/coverage.json", "utf8")).ratios;
    const {count, within, least} = standing(runs.map(({results: [{of}]}) => of.ratio));
    expect(within / count).toBeGreaterThanOrEqual(0.9);
    expect(least).toBeGreaterThan(0.9);
  });

  test("holds in a small simulation with clusters and missing readings", () => {
    const setting = {...RATIO_SETTINGS.at(-1), readers: 6, cases: 30, clusters: 10, replicates: 1};
    const {covered} = ratioCoverage(setting, 300, 1).results[0].of.ratio;
    expect(covered).toBeGreaterThan(0.91);
    expect(covered).toBeLessThan(0.99);
  });
});
