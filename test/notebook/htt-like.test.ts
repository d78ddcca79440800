import {readFileSync} from "node:fs";
import {deviation, group, max, mean, median, min, quantile, rollup, sum} from "d3";
import {describe, expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {httLikeCsv, httLikeStudy} from "../../src/notebook/htt-like.js";

test("the committed file is what the generator makes", () => {
  expect(readFileSync("data/synthetic-htt-like.csv", "utf8")).toBe(httLikeCsv());
});

test("another seed gives other scores", () => {
  expect(httLikeCsv(2)).not.toBe(httLikeCsv(1));
});

describe.each([1, 2, 3])("seed %i has the shape of the HTT pilot", (seed) => {
  const rows = httLikeStudy(seed);
  const distinct = (column, among = rows) => new Set(among.map((row) => row[column])).size;
  const scoresIn = (modality) => rows.filter((row) => row.modalityID === modality).map((row) => row.score);

  test("in its counts", () => {
    expect(["readerID", "caseID", "slide", "batch"].map((column) => distinct(column))).toEqual([25, 594, 64, 8]);
    expect([scoresIn("camic").length, scoresIn("pathp").length]).toEqual([4187, 1417]);
    expect(max(group(rows, (row) => row.slide).values(), (slide) => distinct("caseID", slide))).toBe(10);
    expect(analyze(rows).results[0].anova.at(-1)).toMatchObject({source: "error", df: 58});
  });

  test("in its workloads", () => {
    const readers = [...group(rows, (row) => row.readerID).values()].sort((a, b) => b.length - a.length);
    const platforms = (own) => [...new Set(own.map((row) => row.modalityID))].join();
    const counts = rollup(readers, (some) => some.length, platforms);
    expect(Object.fromEntries(counts)).toEqual({"camic,pathp": 5, camic: 15, pathp: 5});
    expect([readers[0].length, readers[24].length]).toEqual([644, 1]);
    expect(sum(readers.slice(0, 7), (own) => own.length) / rows.length).toBeCloseTo(2 / 3, 1);
  });

  test("in its scores, to within 15%", () => {
    const scores = rows.map((row) => row.score);
    expect(min(scores)).toBe(0);
    expect(max(scores)).toBeLessThanOrEqual(100);
    for (const [actual, real] of [
      [mean(scoresIn("camic")), 11.5],
      [mean(scoresIn("pathp")), 11.2],
      [deviation(scoresIn("camic")), 15.7],
      [deviation(scoresIn("pathp")), 16.4],
      [median(scores), 5],
      [quantile(scores, 0.9), 28],
      [mean(scores, (score) => +(score % 5 === 0)), 0.63]
    ]) {
      expect(Math.abs(actual / real - 1)).toBeLessThan(0.15);
    }
  });
});
