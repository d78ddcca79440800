import {expect, test} from "vitest";
import {analyze, readStudy} from "../../../src/index.js";
import {compare} from "../../../src/notebook/chapters/shared/comparisons.js";
import {fitToGrid, studyAsCsv} from "../../../src/notebook/small-study/own-study.js";
import {PRESETS} from "../../../src/notebook/small-study/presets.js";
import {scoresIn} from "../../../src/notebook/small-study/rows.js";
import {NEVER_READ, toggled} from "../../../src/notebook/small-study/small-study.js";
import {expectClose} from "../../support/close.js";
import {largestStudy} from "./states.js";

const read = (text) => readStudy(new TextEncoder().encode(text));
const rowsOf = (...rows) => ({
  rows: rows.map(([readerID, caseID, modalityID, score, more], n) => ({
    readerID,
    caseID,
    modalityID,
    score,
    row: n + 2,
    ...more
  }))
});

test("a saved study is read back whole, and the grid's results are the library's for the file", async () => {
  for (const study of [largestStudy(), PRESETS.missing.study]) {
    const file = await read(studyAsCsv(study));
    const fitted = fitToGrid(file);
    expect([scoresIn(fitted.study, [0, 1, 2]), fitted.notes]).toEqual([scoresIn(study, [0, 1, 2]), []]);
    for (const comparison of ["WRBM", "BRBM"]) {
      const [{limits}] = analyze(file.rows, {comparisons: [comparison], methods: ["II"]}).results;
      expectClose(compare(fitted.study, comparison).estimate("II").limits, limits);
    }
  }
});

test("the user's names go back into the CSV as text, and a reading that was never made cannot be restored", () => {
  const {study} = fitToGrid(
    rowsOf(["=ann", "c10", "glass", -1.5], ["=ann", "c9", "digital", 2], ["=ann", "c9", "glass", null])
  );
  expect(study.labels).toEqual({readers: ["=ann"], cases: ["c9", "c10"], modalities: ["digital", "glass"]});
  expect(studyAsCsv(study)).toBe(`readerID,caseID,modalityID,score\n"'=ann",c9,digital,2\n"'=ann",c10,glass,-1.5\n`);
  expect(toggled(study, [{panel: 0, reader: 0, kase: 1}]).entries[1]).toEqual(NEVER_READ);
});

test("it asks which measure and which two modalities", () => {
  const file = rowsOf(
    ..."xy"
      .split("")
      .flatMap((subgroup) => [..."PQR"].map((m, i) => ["a", "1", m, i + 10 * (subgroup === "y"), {subgroup}]))
  );
  const measure = fitToGrid(file).choices[1];
  const pairs = fitToGrid(file, measure.part).choices;
  expect([measure.label, pairs.length]).toEqual(["y", 3]);
  expect(scoresIn(fitToGrid(file, pairs[1].part).study).map(({score}) => score)).toEqual([10, 12]);
});

test("it says what it leaves out or changes", () => {
  const replicates = ["1", "2", "3"].map((replicateID) => ["a", "1", "A", 1 / 3, {replicateID, clusterID: "s"}]);
  const {study, notes} = fitToGrid({...rowsOf(...replicates, ["truth", "1", "A", 9]), reference: "truth"});
  expect(study.readers).toBe(1);
  const said = [/one modality/, /leaves out 1 replicate/, /reference/, /clusters/, /rounded/];
  expect(notes).toEqual(said.map((words) => expect.stringMatching(words)));
});

test.for([
  [Array.from({length: 9}, (_, j) => [`r${j}`, "1", "A", j]), "9 readers and 1 case"],
  [Array.from({length: 13}, (_, k) => ["a", `${k}`, "A", k]), "1 reader and 13 cases"],
  [[["a", "1", "A", 2e5]], "larger units"],
  [
    [
      ["a", "1", "A", 1e-5],
      ["a", "2", "A", 2e-5]
    ],
    "smaller units"
  ],
  [
    [
      ["a", "1", "A", 1],
      ["a", "1", "A", 2]
    ],
    "Row 3 repeats"
  ],
  [[["a", "1", "A", null]], "no reader’s score"]
])("case %# is refused", ([rows, words]) => expect(() => fitToGrid(rowsOf(...rows))).toThrow(words));
