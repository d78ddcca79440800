import {readFileSync} from "node:fs";
import {csvParse} from "d3-dsv";
import {afterEach, describe, expect, test, vi} from "vitest";
import {reportText} from "../../src/cli/analyze-text.js";
import {fitProgress} from "../../src/cli/progress.js";
import {analyze} from "../../src/index.js";
import {readInput} from "../../src/input/read.js";
import {analysisOf} from "../../src/review/analysis.js";
import {candidatesOf} from "../../src/review/candidates.js";
import {checkClaim} from "../../src/review/claim.js";
import {claimOf} from "../../src/review/claimed.js";
import {methodWarnings} from "../../src/review/report/messages.js";
import {runCommand, runInProcess} from "../support/command.js";
import {failedIn, scoredStudy} from "../support/realistic.js";

const pathOf = (name) => `test/fixtures/sheets/${name}.csv`;

async function analysed(name, settings = {}) {
  const input = await readInput([{name, bytes: readFileSync(name.includes("/") ? name : pathOf(name))}], settings);
  const analysis = analysisOf(input, settings);
  const claim = claimOf(settings);
  const check = claim && checkClaim(claim, candidatesOf(analysis, settings), settings);
  return {
    ...analysis,
    text: (options = {}) => reportText({findings: analysis, settings, check}, options),
    answer: (comparison) => analysis.report.answers.find((answer) => answer.comparison === comparison),
    claim: check
  };
}

const near = (actual, printed, unit) =>
  [printed].flat().forEach((x, i) => expect(Math.abs([actual].flat()[i] - x)).toBeLessThanOrEqual(unit / 2));

describe("designs that the paper's model does not have", () => {
  test.for(["two-methods-wide", "two-methods-long", "one-reader"])(
    "%s is Bland and Altman's study, and their limits are a sound claim",
    async (name) => {
      const {report, claim} = await analysed(name, {claimLimits: ["6.46", "13.51"]});
      const [answer, ...rest] = report.answers;
      expect(answer).toMatchObject({comparison: "WRBM", why: expect.stringContaining("that reader only")});
      near([answer.meanDifference, ...answer.limits], [9.985, 6.46, 13.51], 0.01);
      expect(rest.some(({estimable}) => estimable)).toBe(false);
      expect(claim.verdict).toBe("sound");
      expect(claim.matches.map(({method}) => method)).toEqual(["mixed"]);
    }
  );

  test("wide-replicates asks, and is then two methods in duplicate", async () => {
    await expect(analysed("wide-replicates")).rejects.toThrow(/repeats of a reading/);
    const {answer} = await analysed("wide-replicates", {layout: "by-modality-replicate", case: ["id"]});
    expect(answer("WRBM").modalities).toEqual(["new", "old"]);
    near(answer("WRBM").limits, [18.6, 45.5], 0.1);
  });

  test("algorithm sets the readers against it, and a claim that takes it for a reader is flawed", async () => {
    const {answer, claim} = await analysed("algorithm", {claimVariance: "6.893"});
    near(answer("reference").variance, 4.289, 0.001);
    expect(answer("BRBM").estimable).toBe(false);
    expect(claim).toMatchObject({verdict: "flawed", instead: {comparison: "reference"}});
    const named = await analysed("algorithm", {reference: "algo"});
    near(
      named.report.results.filter((r) => r.comparison === "reference").map((r) => r.variance),
      new Array(5).fill(4.289),
      0.001
    );
  });

  test("lesions-in-patients has an interval by patient", async () => {
    const {answer} = await analysed("lesions-in-patients");
    near(answer("WRBM").meanDifferenceInterval, [-4, 6.1], 0.5);
    expect(failedIn(answer("WRBM"))).toContain("too-few-clusters");
  });

  test("replicate-drift names the shift, holds its differences, and does not meet a margin of 6", async () => {
    const settings = {margin: [6], claimLimits: ["-2.58", "2.58"]};
    const analysis = await analysed("replicate-drift", settings);
    const {checks, held, verdict} = analysis.answer("WRWM");
    expect(checks[0]).toMatchObject({
      code: "no-drift",
      passed: false,
      message: expect.stringContaining("higher by 8.2")
    });
    expect([held.share, verdict, analysis.claim.verdict]).toEqual([1, "not-met", "flawed"]);
    expect(analysis.text()).toMatch(/Bottom line: Same reader twice.*flawed.*conclusion changes.*−6 to 6 is not met/s);
  });

  test("every reading counts in replicate-labels and three-replicates", async () => {
    near((await analysed("replicate-labels")).answer("BRWM").limits[1], 14.4, 0.1);
    near((await analysed("three-replicates")).answer("WRWM").variance, 28.4, 0.1);
  });

  test("replicate-mismatch takes its bias from the shared session", async () => {
    const {answer} = await analysed("replicate-mismatch");
    near([answer("WRBM").meanDifference, answer("BRBM").meanDifference], [-0.15, -0.15], 0.01);
    expect(answer("WRBM").why).toMatch(/30 readings with no partner/);
  });

  test("proportional-bias has a profile in which B is a fifth above A", async () => {
    const {answer} = await analysed("proportional-bias", {at: [110, 330]});
    expect(failedIn(answer("BRBM"))).toContain("constant-bias");
    const biases = answer("BRBM")
      .profile.filter(({score}) => [110, 330].includes(score))
      .map(({meanDifference}) => meanDifference);
    near(biases, [-20, -60], 3);
  });

  test("condition offers --by, which gives each posture its own analysis", () => {
    const run = (...flags) => runCommand(["analyze", pathOf("condition"), ...flags]);
    expect(run()).toMatchObject({status: 1, stderr: expect.stringContaining("--by posture")});
    const {by, subgroups} = JSON.parse(run("--by", "posture", "--json").stdout);
    const rows = csvParse(readFileSync(pathOf("condition"), "utf8"));
    const standing = rows
      .filter(({posture}) => posture === "stand")
      .map((row) => ({readerID: row.reader, caseID: row.case, modalityID: row.modality, score: row.score}));
    expect([by, ...subgroups.map(({subgroup}) => subgroup)]).toEqual(["posture", "sit", "stand"]);
    expect(subgroups[1].answers).toEqual(analyze(standing, {answers: true}).answers);
    const csv = csvParse(run("--by", "posture", "--csv", "--method", "II").stdout);
    expect([csv.columns.at(-1), ...new Set(csv.map(({subgroup}) => subgroup))]).toEqual(["subgroup", "sit", "stand"]);
  });
});

test("a claim is checked against the comparison that it names", async () => {
  const claimLimits = ["-21.15", "21.15"];
  expect((await analysed("clean", {claimLimits, claimComparison: "BRWM"})).claim.verdict).toBe("sound");
  const settings = {claimLimits, claimComparison: "BRBM"};
  const analysis = await analysed("clean", settings);
  expect(analysis.claim.verdict).toBe("none");
  expect(analysis.text()).toMatch(/The claim is not that of BRBM\..*another comparison: Different readers in glass/);
});

test("a claim by a method that ignores the clusters is reproduced, with the mixed model's limits beside it", async () => {
  const [{limits}] = (await analysed("lesions-in-patients", {methods: ["II"]})).report.results;
  const settings = {claimLimits: limits.map((limit) => limit.toFixed(3))};
  const analysis = await analysed("lesions-in-patients", settings);
  expect(analysis.claim).toMatchObject({
    verdict: "sound",
    beside: {method: "mixed", limits: analysis.answer("BRBM").limits}
  });
  expect(analysis.text()).toMatch(
    /reproduced.*\nThat analysis suits this study only in part. The analysis treats the cases as unrelated/
  );
});

describe("the text", () => {
  const STUDY = "data/synthetic-htt-like.csv";

  test("on a terminal is the bottom line and the answers alone", async () => {
    const settings = {margin: [42], range: [0, 100]};
    const text = (await analysed(STUDY, settings)).text({isBrief: true, columns: 100});
    expect(text.split("\n").length).toBeLessThanOrEqual(55);
    expect(text).toMatch(
      /readings by.*64\s+clusters.*Bottom line.*margin of −42 to 42 is not met.*limits of agreement.*Limits by score.*Check failed.*mixed model/s
    );
    expect(text).not.toMatch(/I-reader|kurtosis/);
  });

  test("through a pipe has the answers with the scores asked for, and then the methods", () => {
    const {stdout, status} = runCommand(["analyze", pathOf("clean"), "--at", "30,500", "--margin", "500"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/margin of −500 to 500 is met.*by score.*500 +too few cases.*I-reader/s);
  });

  test("of a plain Bland–Altman file leads with its answer, and names no comparison that the design never had", async () => {
    const text = (await analysed("two-methods-wide")).text();
    expect(text.split("\n").slice(0, 5).join()).toContain("We would report limits of 6.46 to 13.51");
    expect(text).not.toMatch(/BRBM|BRWM|Consensus/);
    expect(text.match(/not estimable/g)).toHaveLength(1);
  });

  test("does not name the modality of a file that has none", async () => {
    const {stdout, stderr} = await runInProcess(["analyze", pathOf("ground-truth"), "--anova", "--comment"]);
    expect(stdout).toContain("Different readers (BRWM)");
    expect(stdout + stderr).not.toMatch(/(modality|in|BRWM|reference,?) all\b|Likewise/);
  });

  test("words a remedy as the flags that mend the file", async () => {
    const run = (...flags) => runInProcess(["analyze", pathOf("sentinel"), "--method", "II", ...flags]);
    const [, flags] = /To treat 999 as missing, add (.*)\.$/m.exec((await run()).stdout);
    expect((await run(...flags.split(" "))).stdout).not.toContain("code for a missing score");
    const input = "reader,case,score\nr,c,1\nr,d,0";
    expect((await runInProcess(["analyze", "-", "--log"], {input})).stderr).toMatch(/zero or less.*See --log-offset\./);
  });

  test("says each kind of warning once, with a count, the most serious first", () => {
    const two = scoredStudy({readers: 3, cases: 5, missing: 0});
    const rows = [0, 1, 2, 3, 4].flatMap((m) =>
      two.map((row, n) => ({...row, modalityID: row.modalityID + m, score: row.score + Math.sin(n * (m + 1))}))
    );
    const report = analyze(rows, {intervals: true});
    const joined = methodWarnings(report, {});
    expect(report.warnings.length).toBeGreaterThan(200);
    expect(joined.map(({code}) => code).slice(0, 4)).toEqual([
      "few-error-df",
      "interval-coverage",
      "type-iii-bias",
      "negative-component"
    ]);
    expect(joined).toHaveLength(new Set(report.warnings.map(({code}) => code)).size);
    expect(joined[2].finding).toMatch(/^Different readers, A0 − A1 \(BRBM\), and 44 other comparisons: Type III/);
  });
});

test("--answers-csv has a row for each answer, with its intervals, verdict and failed checks", async () => {
  const run = (flag) => runInProcess(["analyze", pathOf("replicate-drift"), "--margin", "6", flag]);
  const {answers} = JSON.parse((await run("--json")).stdout);
  const rows = csvParse((await run("--answers-csv")).stdout);
  expect(rows.map((row) => [row.comparison, row.method, +row.upperLimitHigh, row.verdict, row.failedChecks])).toEqual(
    answers.map((answer) => [
      answer.comparison,
      answer.method,
      answer.limitIntervals[1][1],
      answer.verdict,
      failedIn(answer).join(";")
    ])
  );
});

afterEach(() => vi.restoreAllMocks());

test("a long fit shows its steps, and a quick one nothing", () => {
  const [clock, lines] = [vi.spyOn(performance, "now").mockReturnValue(0), []];
  const progress = fitProgress({write: (line) => lines.push(line)});
  for (const time of [100, 2000, 3500, 4000, 7000]) {
    clock.mockReturnValue(time);
    progress.step("BRBM A − B");
  }
  expect(lines).toEqual(["Fitting BRBM A − B: step 3, 4 s\n", "Fitting BRBM A − B: step 5, 7 s\n"]);
});
