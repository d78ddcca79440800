import {expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {EXAMPLES} from "../../src/notebook/workbench/examples.js";
import {writerOf} from "../../src/review/report/differences.js";
import {expectClose} from "../support/close.js";
import {reference} from "../support/data.js";
import {reviewOf} from "./reviews.js";

const figures = ({results}) => results.map(({comparison, variance, limits}) => ({comparison, variance, limits}));
const reportOf = async (study, settings) => (await reviewOf(study, settings)).findings.report;

test("every row is either analysed or set aside, with its cause", async () => {
  const rows = ["a,1,A,1,5", "a,1,A,2,6", "a,1,A,3,7", "b,1,A,1,NA", "b,1,C,1,5", "c,1,A,1,5", "b,2,A,1,4"];
  const file = ["Pilot", "reader,case,modality,replicate,score", ...rows].join("\n");
  const {setAside} = (await reviewOf(file, {modalities: ["A"], excludeReaders: ["c"]})).findings;
  expect(Object.fromEntries(setAside.map(({cause, rows}) => [cause, rows]))).toEqual({
    title: [1],
    laterReplicate: [5],
    missingScore: [6],
    otherModality: [7],
    excludedReader: [8]
  });
});

test("choosing the second replicate first is the same as swapping their labels", async () => {
  const {rows} = reference("replicates");
  const swapped = rows.map((row) => ({...row, replicateID: 3 - row.replicateID}));
  expectClose(figures(await reportOf(rows, {replicates: ["2", "1"]})), figures(analyze(swapped)));
  expect(figures(analyze(swapped))).not.toEqual(figures(analyze(rows)));
  await expect(reportOf(rows, {replicates: ["9"]})).rejects.toThrow('no score in replicate "9"');
});

test("a log scale analyses the logarithms, and explains itself when there are zeros", async () => {
  const rows = reference("paired").rows.map((row, i) => ({...row, score: i === 3 ? 0 : Math.abs(row.score) + 1}));
  const logs = rows.map((row) => ({...row, score: Math.log(row.score + 0.5)}));
  expectClose(figures(await reportOf(rows, {log: true, logOffset: 0.5})), figures(analyze(logs)));
  await expect(reportOf(rows, {log: true})).rejects.toThrow(/1 score is zero or less \(row 5\).*add a constant/);
  // A zero by a reader who was left out is no obstacle.
  await expect(reportOf(rows, {log: true, excludeReaders: [rows[3].readerID]})).resolves.toBeDefined();
});

test("each example shows what it is there for", async () => {
  const [htt, diameters, unpaired, slides, alone] = await Promise.all(EXAMPLES.map(({text}) => reviewOf(text())));
  expect(htt.findings).toMatchObject({resemblesHtt: false, report: {study: {readings: 5604}}});
  const failed = ({findings}) => findings.report.answers[0].checks.flatMap(({code, passed}) => (passed ? [] : code));
  expect(failed(diameters)).toContain("constant-spread");
  expect(failed(slides)).toContain("constant-spread");
  expect(slides.findings.report).toMatchObject({study: {clusters: 16}});
  expect([alone.findings.report.study.readers, failed(alone)]).toEqual([1, []]);
  expect(diameters.findings.report.results.at(-1).comparison).toBe("WRWM");
  expect(unpaired.findings.report.results[0].confounded).toHaveLength(2);
});

test("a reader who is left out need not be in the subgroup, but must be in the file", async () => {
  const rows = ["a,1,X,5", "b,1,X,6", "a,2,X,8", "b,2,X,7", "c,3,Y,1", "a,3,Y,2"];
  const file = ["reader,case,site,score", ...rows].join("\n");
  const without = (id) => reportOf(file, {by: "site", subgroup: "X", excludeReaders: [id]});
  expect((await without("c")).study.readings).toBe(4);
  await expect(without("d")).rejects.toThrow(/Cannot leave out/);
});

test("ratios near 1 are written with the digits that tell them apart", () => {
  const limits = [0.9947, 1.0053].map(Math.log);
  expect(writerOf([{limits}], {log: true}, {digits: 3}).span(limits)).toBe("0.99470 to 1.0053");
});
