import {existsSync, readdirSync, readFileSync} from "node:fs";
import {mean, range, sum, variance} from "d3";
import {describe, expect, test} from "vitest";
import {analyze, InputError} from "../../src/index.js";
import {select} from "../../src/review/selection.js";
import {randomRows} from "../mixed/dense.js";
import {expectClose} from "../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference} from "../support/data.js";
import {seeds} from "../support/studies.js";

const FOLDER = "test/fixtures/mixed";
const STUDIES = readdirSync(FOLDER, {recursive: true, encoding: "utf8"}).filter((file) => file.endsWith(".json"));
const rowsIn = (name) => readRows(`${FOLDER}/first/${name}.csv`);
const mixed = (rows, options) => analyze(rows, {methods: ["mixed"], ...options}).results;
const componentsOf = ({anova}) =>
  Object.fromEntries(anova.filter(({source}) => source !== "modality").map((row) => [row.source, row.component]));

test.for(STUDIES)("%s matches lme4", (file) => {
  const {flags, results: expected} = JSON.parse(readFileSync(`${FOLDER}/${file}`, "utf8"));
  const results = mixed(readRows(`${FOLDER}/${file.replace(/json$/, "csv")}`), {reference: flags[1]});
  for (const {comparison, modalities, meanDifference, variance, components, criterion} of expected) {
    const result = results.find((each) => each.comparison === comparison && `${each.modalities}` === `${modalities}`);
    expectClose(result, {meanDifference, variance}, 1e-4);
    expect(Object.keys(componentsOf(result))).toEqual(Object.keys(components));
    expectClose(componentsOf(result), components, 1e-3, sum(Object.values(components)));
    expect(result.reml.converged).toBe(true);
    if (criterion !== null) expect(Math.abs(result.reml.criterion - criterion)).toBeLessThan(1e-4);
  }
});

describe.skipIf(lacksHtt())("HTT by slide", () => {
  const rows = () => readRows(HTT_FILE).map((row) => ({...row, clusterID: row.WSI}));

  test("matches lme4's ten terms", () => {
    const [result] = mixed(rows(), {...HTT_OPTIONS, comparisons: ["BRBM"], intervals: true});
    expect(result.variance).toBeCloseTo(217.47, 2);
    expect(result.meanDifference).toBeCloseTo(-0.535, 3);
    expect(Math.sqrt(result.meanDifferenceVariance)).toBeCloseTo(0.7, 2);
    expect(result.reml.criterion).toBeCloseTo(39179.414, 3);
    expect(result.reml.atZero).toEqual(["cluster:modality"]);
  });

  test("is answered without either of its two paired readers, which Type II refuses", () => {
    const all = readRows(HTT_FILE).filter(({score}) => score !== "NA");
    const inCamic = new Set(all.filter((row) => row.modalityID === "camic").map((row) => row.readerID + row.caseID));
    const paired = new Set(
      all
        .filter((row) => row.modalityID === "pathp" && inCamic.has(row.readerID + row.caseID))
        .map((row) => row.readerID)
    );
    expect(paired.size).toBe(2);
    for (const reader of paired) {
      const options = {...HTT_OPTIONS, excludeReaders: [reader, ...HTT_OPTIONS.excludeReaders], methods: ["II"]};
      const {results, answers} = analyze(all, {...options, comparisons: ["BRBM"], answers: true});
      expect(results[0].estimable).toBe(false);
      expect(answers[0]).toMatchObject({
        method: "mixed",
        reml: {converged: true},
        why: expect.stringMatching(/paired/)
      });
      expect(Math.abs(answers[0].variance / 228 - 1)).toBeLessThan(0.15);
    }
  });
});

const MITOSIS = "../shared/mitosis/dfCountROI20180627.csv";
if (!existsSync(MITOSIS)) console.warn("The mitotic figure counts were not found, so their test is skipped.");

test.runIf(existsSync(MITOSIS))("the mitotic counts match lme4, and four slides are called few", () => {
  const wide = readRows(MITOSIS);
  const rows = wide.flatMap((row) =>
    range(1, 6).map((j) => ({
      readerID: j,
      caseID: row.roiID,
      modalityID: row.modalityID,
      score: row[`observer.${j}`],
      slide: row.wsiName
    }))
  );
  const options = {
    modalities: ["scanner.C", "microscope"],
    comparisons: ["WRBM"],
    methods: ["mixed"],
    intervals: true,
    answers: true
  };
  const [plain] = analyze(rows, options).results;
  const [bySlide] = analyze(
    rows.map((row) => ({...row, clusterID: row.slide})),
    options
  ).answers;
  expect(plain.variance).toBeCloseTo(0.9622, 4);
  expect(Math.sqrt(plain.meanDifferenceVariance)).toBeCloseTo(0.15, 3);
  expect(Math.sqrt(bySlide.meanDifferenceVariance)).toBeCloseTo(0.21, 3);
  expect(bySlide.checks.find(({code}) => code === "too-few-clusters")).toMatchObject({
    passed: false,
    message: expect.stringContaining("4 clusters")
  });
});

test("on the paper's model it is REML", () => {
  const {results} = analyze(reference("lopsided").rows, {methods: ["REML", "mixed"]});
  for (let r = 0; r < results.length; r += 2) expectClose(componentsOf(results[r + 1]), componentsOf(results[r]), 1e-4);
});

test("with no reader column it is Bland and Altman's method, with the exact intervals", () => {
  const [a, b] = [range(12).map((k) => 100 + 7 * k), range(12).map((k) => 98 + 7 * k + 3 * Math.sin(k * k))];
  const rows = Object.entries({a, b}).flatMap(([modalityID, scores]) =>
    scores.map((score, caseID) => ({caseID, modalityID, score}))
  );
  const differences = a.map((x, k) => x - b[k]);
  const [m, v] = [mean(differences), variance(differences)];
  // Student's and the chi-squared's quantiles on 11 df, from tables.
  const expected = {
    meanDifference: m,
    variance: v,
    meanDifferenceInterval: [-1, 1].map((side) => m + side * 2.201 * Math.sqrt(v / 12)),
    varianceInterval: [(11 * v) / 21.92, (11 * v) / 3.8157]
  };
  expectClose(mixed(rows, {comparisons: ["WRBM"], intervals: true})[0], expected, 1e-3);
});

test("the order of the rows, and the names of clusters and replicates, change nothing", () => {
  const rows = rowsIn("clustered-replicated");
  const renamed = rows
    .toReversed()
    .map((row) => ({...row, clusterID: 100 - row.clusterID.slice(1), replicateID: "yx"[row.replicateID - 1]}));
  const limitsOf = (own) => mixed(own).map(({limits}) => limits);
  expectClose(limitsOf(renamed), limitsOf(rows), 1e-5);
});

test("replicates whose labels never match are set each against each", () => {
  const rows = rowsIn("one-reader-replicated").map((row) => ({...row, replicateID: row.modalityID + row.replicateID}));
  const [answer] = analyze(rows, {comparisons: ["WRBM"], answers: true}).answers;
  const {"case:modality": byModality, error} = componentsOf(answer);
  expectClose(answer.variance, 2 * (byModality + error));
  expect(answer.why).toMatch(/no replicate label occurs in both/i);
});

test("terms that the design confounds are given as a sum, or refused if the limits depend on which is which", () => {
  const {rows} = reference("crossed");
  const apart = rows.filter((row) => (row.readerID.at(-1) % 2 === 0) === (row.modalityID === "A"));
  const [result] = mixed(apart, {comparisons: ["BRBM"]});
  expect(result.confounded.map(({sources}) => sources)).toEqual([
    ["reader", "reader:modality"],
    ["reader:case", "error"]
  ]);
  expect(componentsOf(result)).toMatchObject({reader: null, error: null});

  const readers = [...new Set(rows.map((row) => row.readerID))];
  const two = rows.filter((row) => row.readerID === readers[+(row.modalityID === "A")]);
  expect(mixed(two, {comparisons: ["BRBM"]})[0].reason).toMatch(/cannot tell reader from the mean/);
});

test("every small study gives finite limits inside their intervals, or a reason", () => {
  let estimated = 0;
  for (const rows of seeds(120)
    .map(randomRows)
    .filter(({length}) => length > 0)) {
    const {answers} = analyze(rows, {methods: ["mixed"], answers: true, profile: true, margin: 10});
    expect(
      JSON.stringify(answers, (_, x) => (typeof x === "number" && !Number.isFinite(x) ? "NOT FINITE" : x))
    ).not.toMatch(/NOT FINITE|NaN|undefined/);
    for (const answer of answers) {
      expect(answer.why).toMatch(/^[A-Z].*\.$/);
      if (!answer.limitIntervals) continue;
      estimated++;
      answer.limits.forEach((limit, side) =>
        expect(limit).toBeGreaterThanOrEqual(answer.limitIntervals[side][0] - 1e-9)
      );
      answer.limits.forEach((limit, side) => expect(limit).toBeLessThanOrEqual(answer.limitIntervals[side][1] + 1e-9));
    }
  }
  expect(estimated).toBeGreaterThan(300);
});

test("a model that is too large is refused, with the limit", () => {
  const rows = range(1000).flatMap((j) =>
    range(4).map((n) => ({readerID: j, caseID: (j + (n >> 1)) % 500, modalityID: "AB"[n % 2], score: Math.sin(j + n)}))
  );
  expect(mixed(rows, {comparisons: ["BRBM"]})[0].reason).toMatch(/too large.*the limit is 20 billion/);
});

describe("faulty clusters and references", () => {
  const refusalOf = (rows, options) => {
    try {
      analyze(rows, options);
    } catch (error) {
      return error instanceof InputError && error.message;
    }
  };

  test.for([
    [
      "two clusters",
      (row, n) => (n === 2 ? "s09" : row.clusterID),
      /“c001” lies in two clusters: “s01” in row 1, and “s09” in row 3/
    ],
    ["none", (row) => (row.caseID === "c001" ? "" : row.clusterID), /row 1 has no cluster/]
  ])("a case in %s is named, and is an error only if clusters were asked for", ([, clusterOf, named]) => {
    const rows = rowsIn("clustered").map((row, n) => ({...row, clusterID: clusterOf(row, n)}));
    const {study, results, warnings} = analyze(rows);
    expect(study.clusters).toBeUndefined();
    expect(results).toEqual(analyze(rows.map((row) => ({...row, clusterID: null}))).results);
    expect(warnings[0]).toMatchObject({code: "clusters-unusable", message: expect.stringMatching(named)});
    expect(() => select({rows}, {cluster: "clusterID"})).toThrow(named);
  });

  test("a reference is the same as a modality, a reader or a column", () => {
    const rows = rowsIn("algorithm");
    const values = new Map(rows.filter((row) => row.readerID === "model").map((row) => [row.caseID, row.score]));
    const asColumn = rows
      .filter((row) => row.readerID !== "model")
      .map((row) => ({...row, truth: values.get(row.caseID)}));
    const limitsOf = (own, name) => mixed(own, {reference: name, comparisons: ["reference"]})[0].limits;
    expect(
      limitsOf(
        rows.map((row) => ({...row, modalityID: "A"})),
        "model"
      )
    ).toEqual(limitsOf(rows, "algorithm"));
    expect(limitsOf(asColumn, "truth")).toEqual(limitsOf(rows, "algorithm"));
    expect(refusalOf(asColumn.with(1, {...asColumn[1], truth: 1}), {reference: "truth"})).toMatch(
      /two values for case “c001”: .* in row 1, and 1 in row 2/
    );
    expect(refusalOf(asColumn, {reference: "gold"})).toMatch(
      /modalities are "A"; the readers are "r02".*; the columns are "truth"/
    );
  });
});
