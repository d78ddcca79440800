import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {analyze, readStudy} from "../../../src/index.js";
import {dataFaults} from "../../../src/agreement/checks/data/data.js";
import {comparedIn} from "../../../src/agreement/compared.js";
import {studyOf} from "../../../src/study/study.js";
import {Random} from "../../../src/simulation/random.js";
import {HTT_FILE, lacksHtt, readRows} from "../../support/data.js";
import {answerOn, failedIn, scoredStudy} from "../../support/realistic.js";

const CODES = ["missing-code", "slipped-decimal", "reader-scale", "mistyped-id", "gross-errors", "modality-scale"];
const CLEAN = readRows("test/fixtures/sheets/clean.csv").map((r, i) => ({
  readerID: r.reader,
  caseID: r.case,
  modalityID: r.modality,
  score: +r.score,
  row: i + 2
}));

const faultsIn = (rows, options = {}) =>
  analyze(rows, {answers: true, intervals: false, methods: ["II"], ...options}).answers.flatMap(({checks}) =>
    checks.filter(({code}) => CODES.includes(code))
  );
const changed = (isChanged, change, rows = CLEAN) => rows.map((r) => (isChanged(r) ? {...r, ...change(r)} : r));
const inRows =
  (...rows) =>
  (r) =>
    rows.includes(r.row);
const PAIR = CLEAN.filter((r) => r.readerID === "ann");

test.for([
  ...[999, -99, -1, 0, 9999].map((code) => [
    `the code ${code}`,
    changed(inRows(5, 50), () => ({score: code})),
    "missing-code",
    "rows 5 and 50"
  ]),
  [
    "a code for a whole case",
    changed(
      (r) => r.caseID === "c01",
      () => ({score: 999})
    ),
    "missing-code",
    "8 scores are 999"
  ],
  ["a code in one of two methods", changed(inRows(10), () => ({score: 999}), PAIR), "missing-code", "row 10"],
  ["a point too far left", changed(inRows(50), (r) => ({score: r.score / 10})), "slipped-decimal", "row 50"],
  [
    "a point left out, in one of two methods",
    changed(inRows(10), (r) => ({score: r.score * 10}), PAIR),
    "slipped-decimal",
    "(row 10)"
  ],
  [
    "inches",
    changed(
      (r) => r.readerID === "cyd",
      (r) => ({score: r.score / 2.54})
    ),
    "reader-scale",
    '"cyd"'
  ],
  [
    "another scale in one modality",
    changed(
      (r) => r.readerID === "bob" && r.modalityID === "glass",
      (r) => ({score: r.score * 10})
    ),
    "reader-scale",
    '"bob"'
  ],
  ["a score of another case", changed(inRows(50), (r) => ({score: r.score + 90})), "gross-errors", "(row 50)"],
  [
    "such a score in one of two methods",
    changed(inRows(10), (r) => ({score: r.score + 150}), PAIR),
    "gross-errors",
    "(row 10)"
  ],
  [
    "a modality in fractions",
    changed(
      (r) => r.modalityID === "glass",
      (r) => ({score: r.score / 100})
    ),
    "modality-scale",
    'modality "glass"'
  ],
  ["a capital", changed(inRows(4, 5), () => ({readerID: "Bob"})), "mistyped-id", '"Bob" (rows 4 and 5)'],
  ["a letter for a digit", changed(inRows(2), () => ({caseID: "cO1"})), "mistyped-id", 'slip for "c01"'],
  ["a lost zero", changed(inRows(2), () => ({caseID: "c1"})), "mistyped-id", 'slip for "c01"'],
  ["a mistyped modality", changed(inRows(2), () => ({modalityID: "glas"})), "mistyped-id", '"glas" (row 2)']
])("names %s, and only as that", ([, rows, code, text]) => {
  const faults = faultsIn(rows);
  expect(new Set(faults.map((fault) => fault.code))).toEqual(new Set([code]));
  expect(faults[0].message).toContain(text);
});

test("only the answers that a fault reaches fail, on a log scale too, and no margin is met", () => {
  const {answers} = analyze(
    changed(inRows(2), () => ({score: 999})),
    {answers: true, log: true, margin: [1e6]}
  );
  const failing = answers.filter(({checks}) => checks.some(({code}) => code === "missing-code"));
  expect(failing.map(({comparison, modalities}) => `${comparison} ${modalities}`)).toEqual([
    "BRBM digital,glass",
    "WRBM digital,glass",
    "BRWM glass"
  ]);
  expect(failing.map(({verdict}) => verdict)).not.toContain("met");
});

test("in a wide sheet the remedy leaves out one cell, and the limits move as was said", async () => {
  const file = Buffer.from(readFileSync("test/fixtures/sheets/covariate.csv", "utf8").replace("37.1", "371"));
  const [{remedy, message}] = faultsIn((await readStudy(file)).rows);
  expect(remedy).toEqual({skipRows: ["E4"]});
  const {rows} = await readStudy(file, remedy);
  expect([rows.length, faultsIn(rows)]).toEqual([47, []]);
  expect(message).toContain(
    `to ${analyze(rows, {methods: ["mixed"]})
      .results.find((r) => r.estimable)
      .limits[1].toFixed(1)}, where`
  );
});

test("clean studies seldom raise an alarm, however skewed, bounded or coarse", () => {
  const clip = (x, low, high) => Math.max(low, Math.min(high, Math.round(x)));
  const kinds = [
    (level, error) => 50 + 15 * level + 5 * error,
    (level, error) => 3 * level + error,
    (level, error) => Math.exp(3 + 1.2 * level + 0.3 * error),
    (level, error) => Math.round(Math.exp(1.5 + 1.2 * level + 0.7 * error)),
    (level, error) => clip(50 + 40 * level + 12 * error, 0, 100),
    (level, error) => clip(3 + level + 0.6 * error, 1, 5)
  ];
  const seeds = Array.from({length: 120}, (_, i) => i + 1001);
  const alarmed = seeds.filter((seed) => {
    const random = new Random(seed, 0);
    const [readers, rows] = [2 + random.integer(5), []];
    for (let caseID = 10 + random.integer(30); caseID > 0; caseID--) {
      const level = random.normal();
      for (let j = 0; j < readers; j++)
        rows.push({
          readerID: `r${j}`,
          caseID,
          modalityID: "A",
          score: +kinds[seed % kinds.length](level, random.normal()).toFixed(1)
        });
    }
    return faultsIn(rows.filter(() => random.uniform() < 0.85)).length > 0;
  });
  expect(alarmed.length).toBeLessThanOrEqual(0.025 * seeds.length);
});

test("very skewed counts seldom raise an alarm", () => {
  const count = Number(process.env.FAULT_STUDIES ?? 200);
  const asCount = (x) => Math.round(Math.exp(1.5 + 0.4 * (x - 10)));
  const alarms =
    Array.from({length: count}, (_, s) => normalStudy(s + 5001, 0, asCount)).filter(isAlarmed).length / count;
  if (process.env.FAULT_STUDIES) console.log({alarms});
  expect(alarms).toBeLessThan(0.08);
});

/** A normal study of any size, with random shares of each variance, replicates and gaps. One score is `error` SDs out. */
function normalStudy(seed, error = 0, written = (x) => x) {
  const random = new Random(seed, 7);
  const readers = 1 + random.integer(7);
  const [modalities, replicates] = [readers === 1 ? 2 : 1 + random.integer(2), random.uniform() < 0.25 ? 2 : 1];
  const missing = [0, 0, 0.2, 0.5][random.integer(readers > 2 ? 4 : 2)];
  const draws = (n, sd) => Array.from({length: n}, () => sd * random.normal());
  const [a, b, c, d] = [0, 0, 0, 0].map(() => (error ? 0 : 1.5 * random.uniform()));
  const [byReader, byModality, rows] = [draws(readers, a), draws(2, d), []];
  for (let caseID = 10 + random.integer(60); caseID > 0; caseID--) {
    const [level, withReader, withModality] = [3 * random.normal(), draws(readers, b), draws(2, c)];
    for (let n = 0; n < readers * modalities * replicates; n++) {
      const [j, i] = [n % readers, Math.floor(n / readers) % modalities];
      const score = 10 + level + byReader[j] + byModality[i] + withReader[j] + withModality[i] + random.normal();
      const replicateID = Math.floor(n / readers / modalities);
      if (random.uniform() >= missing)
        rows.push({readerID: `r${j}`, caseID, modalityID: "AB"[i], replicateID, score: written(score)});
    }
  }
  rows[random.integer(rows.length)].score += error;
  return studyOf(rows, {});
}

function isAlarmed(study) {
  const modalities = study.modalities.map(({name}) => name);
  const compared = comparedIn(study, {comparison: modalities.length > 1 ? "WRBM" : "BRWM", modalities});
  return (
    dataFaults({study, modalities, compared, scale: {}, level: 0.95, estimate: {limits: [-1, 1]}}).checks.length > 0
  );
}

/** `FAULT_STUDIES=3000 npx vitest run checks/data -t "raise an alarm"` gives the manual's figures. */
test("under 1% of normal studies raise an alarm, and most name an error of 12 SDs", () => {
  const count = Number(process.env.FAULT_STUDIES ?? 600);
  const shareOf = (n, error) =>
    Array.from({length: n}, (_, s) => normalStudy(s + 5001, error)).filter(isAlarmed).length / n;
  const [alarms, found] = [shareOf(count, 0), shareOf(count / 10, 12)];
  if (process.env.FAULT_STUDIES) console.log({alarms, found});
  expect(alarms).toBeLessThan(0.01);
  expect(found).toBeGreaterThan(0.85);
}, 600_000);

describe.skipIf(lacksHtt())("the HTT study", () => {
  test("has no fault but gross errors, such as a score of 0 beside 90", () => {
    const faults = faultsIn(readRows(HTT_FILE));
    expect(new Set(faults.map(({code}) => code))).toEqual(new Set(["gross-errors"]));
    expect(faults.map(({finding}) => finding).join()).toContain("0 beside 90");
  });
});

test("a code for a missing score is named once, and not again as a trend or a heavy tail", () => {
  const {answers} = analyze(
    changed(inRows(7, 38, 69), () => ({score: 999})),
    {answers: true}
  );
  expect(new Set(answers.flatMap(failedIn))).toEqual(new Set(["missing-code", "enough-readers"]));
  expect(answers.filter(({profile}) => profile)).toEqual([]);
});

test("a true trend is still found beside such a code", () => {
  const rows = scoredStudy({spread: "square-root"}).map((row, n) => (n % 300 === 7 ? {...row, score: 999} : row));
  expect(failedIn(answerOn(rows))).toEqual(["missing-code", "constant-spread"]);
});
