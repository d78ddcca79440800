import {describe, expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {httLikeStudy} from "../../../../src/notebook/htt-like.js";
import {meanDifferences, truncatedVariance, variancesWith} from "../../../../src/notebook/chapters/paper-notes.js";
import {httStudy, shiftedLimits} from "../../../../src/notebook/chapters/htt/htt-data.js";
import {workloadsOf} from "../../../../src/notebook/chapters/htt/tables.js";
import {loadHtt} from "../../../../src/site/htt-source.js";
import {readingsOf} from "../../../../src/study/design.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows} from "../../../support/data.js";

const {rows, readings} = httStudy(await loadHtt(undefined));
const brbm = (rows, method) => analyze(rows, {comparisons: ["BRBM"], methods: [method]}).results[0];

test("numbering the cases changes no result", () => {
  expect(analyze(rows).results).toEqual(analyze(httLikeStudy()).results);
});

test("a reference case is the case that sorts first", () => {
  const renamed = rows.map((row) => (row.caseID === 7 ? {...row, caseID: 0} : row));
  expect(variancesWith(readings, ["III"], 6)[0].variance).toBeCloseTo(brbm(renamed, "III").variance, 6);
});

test("a shift of the readings is a shift of the rows", () => {
  const {variance, meanDifference} = shiftedLimits(rows)(10).find(({method}) => method === "I-case");
  const shifted = rows.map((row) => (row.modalityID === "camic" ? {...row, score: row.score + 10} : row));
  expect(variance).toBeCloseTo(brbm(shifted, "I-case").variance, 8);
  expect(meanDifference).toBeCloseTo(brbm(rows, "I-case").meanDifference + 10, 8);
});

test("the busiest reader comes first", () => {
  expect(workloadsOf(rows)[0].scores).toBe(644);
});

test("four mean differences, by hand", () => {
  // By case, modality and reader.
  const scores = [
    [
      [1, 5],
      [2, null]
    ],
    [
      [10, null],
      [null, 4]
    ]
  ];
  expect(meanDifferences(readingsOf(2, 2, 2, (j, k, i) => scores[k][i][j]))).toEqual({
    otherReader: expect.closeTo((3 + 6) / 2),
    sameReader: expect.closeTo(-1),
    caseMeans: expect.closeTo((1 + 6) / 2),
    overall: expect.closeTo(16 / 3 - 3)
  });
});

test("truncation drops the negative components", () => {
  const anova = Object.entries({reader: 3, case: 50, modality: null, "reader:case": -2, error: 1});
  expect(truncatedVariance({anova: anova.map(([source, component]) => ({source, component}))})).toBe(8);
});

test("a file without the pinned hash is not taken for the HTT file", async () => {
  expect((await loadHtt("data/synthetic-htt-like.csv")).source).toBe("other");
});

describe.skipIf(lacksHtt())("the real HTT file", () => {
  test("gives the same results as the site ships it", async () => {
    const data = await loadHtt(HTT_FILE);
    expect(data.source).toBe("pinned");
    expect(analyze(httStudy(data).rows).results).toEqual(analyze(readRows(HTT_FILE), HTT_OPTIONS).results);
  });
});
