import {expect, test} from "vitest";
import {criticalKurtosis} from "../../../src/agreement/checks/tails.js";
import {analyze} from "../../../src/index.js";
import {CLUSTERED} from "../../../src/notebook/experiments/coverage/studies.js";
import {realisticRows} from "../../../src/notebook/experiments/coverage/studies.js";
import {Random} from "../../../src/simulation/random.js";
import {answerOn, failedIn, scoredStudy} from "../../support/realistic.js";
import {seeds} from "../../support/studies.js";

const changed = (rows, change) => rows.map((row, n) => ({...row, score: row.score + change(row, n)}));
const messageOf = ({checks}, code) => checks.find((check) => check.code === code).message;
const slides = (clusters, seed = 1) =>
  realisticRows(
    {readers: 5, cases: 30, clusters, replicates: 2, missing: 0.1, components: CLUSTERED},
    new Random(seed)
  );

test("each check fails for its own fault, and for no other", () => {
  const [sound, random] = [scoredStudy(), new Random(5)];
  const faults = {
    "constant-spread": scoredStudy({spread: "square-root"}),
    "constant-bias": scoredStudy({slope: 0.1}),
    "normal-tails": changed(sound, (_, n) => (n % 47 === 0 ? 10 * (-1) ** n : 0)),
    "even-readers": changed(sound, (row) => (row.readerID === "reader03" ? 3 * random.normal() : 0)),
    "no-drift": changed(slides(10), (row) => 3 * row.replicateID),
    "enough-readers": scoredStudy({readers: 4}),
    "too-few-readers": scoredStudy({readers: 2, missing: 0}),
    "enough-clusters": slides(7),
    "too-few-clusters": slides(4),
    "enough-cases": scoredStudy({cases: 8}),
    "readers-are-people": sound.map((row) => (row.readerID === "reader01" ? {...row, readerID: "AI"} : row))
  };
  expect(failedIn(answerOn(sound))).toEqual([]);
  for (const [code, rows] of Object.entries(faults)) expect.soft(failedIn(answerOn(rows)), code).toEqual([code]);
  expect(messageOf(answerOn(faults["even-readers"]), "even-readers")).toContain("reader03");
  expect(messageOf(answerOn(faults["no-drift"]), "no-drift")).toMatch(/higher by [23]\.\d in session “2” than in “1”/);
});

test("a reader with one score for a case under both modalities is taken for an algorithm, whatever the name", () => {
  const first = new Map();
  const rows = scoredStudy().map((row) => {
    if (row.readerID !== "reader01") return row;
    if (!first.has(row.caseID)) first.set(row.caseID, row.score);
    return {...row, score: first.get(row.caseID)};
  });
  expect(messageOf(answerOn(rows), "readers-are-people")).toMatch(/reader01.* the same score every time/);
});

test("sound studies seldom fail a check, in any of their answers", () => {
  const studies = [
    ...seeds(50).map((seed) => scoredStudy({readers: 6, cases: 40, seed})),
    ...seeds(20).map((seed) => slides(10, seed))
  ];
  const failures = studies.map((rows) => analyze(rows, {methods: ["II"], answers: true}).answers.flatMap(failedIn));
  expect(failures.filter((codes) => codes.some((code) => code.startsWith("constant"))).length).toBeLessThanOrEqual(7);
  expect(failures.filter((codes) => codes.length > 0).length).toBeLessThanOrEqual(14);
});

test.for([
  ["skewed scores", (random) => (truth) => truth * Math.exp(0.4 * random.normal())],
  ["a slope for each reader", (random, j) => (truth) => 20 + (truth - 20) * (0.8 + 0.08 * j) + random.normal()]
])("with %s, readers who scatter alike are seldom accused", ([, readerOf]) => {
  const accused = seeds(60).filter((seed) => {
    const random = new Random(7, seed);
    const truths = seeds(60).map(() => 20 * Math.exp(0.8 * random.normal()));
    const rows = seeds(6).flatMap((readerID) =>
      truths.map((truth, caseID) => ({readerID, caseID, modalityID: "A", score: readerOf(random, readerID)(truth)}))
    );
    return failedIn(answerOn(rows, "BRWM")).includes("even-readers");
  });
  expect(accused.length).toBeLessThanOrEqual(3);
});

test("the critical kurtosis is the tabled one", () => {
  // Upper 5% and 1% points of b₂: Pearson and Hartley's Table 34C.
  expect(criticalKurtosis(50, 0.05)).toBeCloseTo(3.99, 1);
  expect(criticalKurtosis(100, 0.01)).toBeCloseTo(4.39, 1);
  expect(criticalKurtosis(1000, 0.01)).toBeCloseTo(3.41, 1);
});

test("four clusters do not hide a spread or a bias that changes within them", () => {
  const inSlides = (rows) => rows.map((row) => ({...row, clusterID: row.caseID.slice(4) % 4}));
  const mild = {readers: 5, cases: 60};
  expect(failedIn(answerOn(inSlides(scoredStudy({...mild, spread: "square-root"}))))).toContain("constant-spread");
  expect(failedIn(answerOn(inSlides(scoredStudy({...mild, slope: 0.1}))))).toContain("constant-bias");
});
