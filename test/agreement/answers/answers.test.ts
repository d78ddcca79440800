import {group, mean, sum} from "d3";
import {expect, test} from "vitest";
import {analyze, analyzeBy} from "../../../src/index.js";
import {generateDesign} from "../../../src/simulation/designs.js";
import {Random} from "../../../src/simulation/random.js";
import {drawScores, normalModel} from "../../../src/simulation/score-models.js";
import {labelledRows} from "../../../src/simulation/study.js";
import {readingsOf} from "../../../src/study/design.js";
import {expectClose} from "../../support/close.js";
import {readRows, reference} from "../../support/data.js";
import {answerOn} from "../../support/realistic.js";
import {rowsOf, seeds} from "../../support/studies.js";

const mixedRows = (name) => readRows(`test/fixtures/mixed/first/${name}.csv`);

test("answers come on request, and leave the results as they were", () => {
  const {rows} = reference("batches");
  const {answers, confidence, ...rest} = analyze(rows, {answers: true});
  expect(rest).toEqual(analyze(rows));
  expect(confidence).toBe(0.95);
  const typeII = rest.results.filter(({method}) => method === "II");
  expect(answers).toMatchObject(typeII);
  expect(answers.every(({limitIntervals}) => limitIntervals)).toBe(true);
  expect(analyze(rows, {answers: true, intervals: false}).answers.some(({limitIntervals}) => limitIntervals)).toBe(
    false
  );
});

test.for([
  ["clustered", "BRBM", /lie in clusters/, "clusters-ignored"],
  ["replicated", "BRBM", /every reading counts/, "replicates-set-aside"],
  ["one-reader", "WRBM", /that reader only/],
  ["one-paired-reader", "BRBM", /few readings are paired/i],
  ["algorithm", "reference", /taken as a reference/, "reference-as-reader"]
])("%s is answered by the mixed model, which says why", ([name, comparison, why, warning]) => {
  const {answers, warnings} = analyze(mixedRows(name), {answers: true});
  expect(answers[0]).toMatchObject({comparison, method: "mixed", estimable: true, why: expect.stringMatching(why)});
  if (warning) expect(warnings.map(({code}) => code)).toContain(warning);
});

test("`held` counts every difference once", () => {
  const rows = mixedRows("replicated").filter((row) => row.modalityID === "A");
  const {limits, held, pairs} = answerOn(rows, "WRWM");
  const cells = [...group(rows, (row) => row.readerID + row.caseID).values()];
  const differences = cells.flatMap((cell) => cell.flatMap((a, i) => cell.slice(0, i).map((b) => a.score - b.score)));
  expect([pairs, sum(held.bands, (band) => band.pairs)]).toEqual([differences.length, differences.length]);
  expectClose(
    held.share,
    mean(differences, (d) => +(Math.abs(d) <= limits[1]))
  );
});

test("in a crossed study the ICC is Shrout and Fleiss's, and the limits with the mean are Christensen's", () => {
  // Their Table 2: six targets by four judges, for which ICC(2,1) is 0.29.
  const table = [
    [9, 2, 5, 8],
    [6, 1, 3, 2],
    [8, 4, 6, 8],
    [7, 1, 2, 6],
    [10, 5, 6, 9],
    [6, 2, 4, 7]
  ];
  const rows = table.flatMap((scores, caseID) =>
    scores.map((score, readerID) => ({readerID, caseID, modalityID: "A", score}))
  );
  const {icc, limitsWithMean} = answerOn(rows, "BRWM");
  expect(icc.estimate).toBeCloseTo(0.29, 2);
  expectClose(
    limitsWithMean.halfWidth,
    1.959964 * Math.sqrt(mean(rows, (row) => (row.score - mean(table[row.caseID])) ** 2)),
    1e-6
  );
});

test("an ICC below zero lies inside its interval", () => {
  const rows = rowsOf(readingsOf(4, 12, 1, (j, k) => ((j + k) % 4) + 0.1 * Math.sin(k)));
  const {estimate, interval} = answerOn(rows, "BRWM").icc;
  expect(estimate).toBeLessThan(0);
  expect(interval[0]).toBeLessThan(estimate);
});

test("the intervals of the ICC and of the limits with the mean cover", () => {
  const model = normalModel({reader: 1, case: 6, "reader:case": 0, "reader:modality": 0, "case:modality": 0, error: 2});
  const found = seeds(400).map((seed) => {
    const random = new Random(31, seed);
    const design = generateDesign({design: "crossed", readers: 6, cases: 15, missing: 0}, random);
    return answerOn(labelledRows({design, scores: drawScores(model, design, random)}), "BRWM", {modalities: ["A"]});
  });
  const truths = {icc: 6 / 9, limitsWithMean: 1.959964 * Math.sqrt((3 * 5) / 6)};
  for (const [name, truth] of Object.entries(truths)) {
    // Three Monte Carlo errors either side of 95%.
    expect(
      Math.abs(
        mean(
          found,
          ({
            [name]: {
              interval: [low, high]
            }
          }) => +(low <= truth && truth <= high)
        ) - 0.95
      ),
      name
    ).toBeLessThan(0.033);
  }
});

test("each subgroup gets the analysis of its own rows", () => {
  const rows = reference("crossed").rows.map((row) => ({...row, site: row.caseID.at(-1) % 2 ? "north" : "east"}));
  const {by, subgroups} = analyzeBy(rows, "site", {answers: true});
  expect(by).toBe("site");
  expect(subgroups).toEqual(
    ["east", "north"].map((subgroup) => ({
      subgroup,
      ...analyze(
        rows.filter((row) => row.site === subgroup),
        {answers: true}
      )
    }))
  );
  expect(() => analyzeBy(rows, "ward")).toThrow(/row 1, column ward/);
  expect(() => analyzeBy(null, "site")).toThrow(/must be an array/);
});
