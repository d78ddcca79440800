import {deviation, mean, range} from "d3";
import {csvParse} from "d3-dsv";
import {describe, expect, test} from "vitest";
import {EXAMPLES} from "../../../src/notebook/workbench/examples.js";
import {claimedLimitsOf, leadOf} from "../../../src/review/lead.js";
import {pointsTable, profileTable, rowsToReport} from "../../../src/review/report/answers.js";
import {bottomLineBlocks, commentBlocks} from "../../../src/review/report/bottom-line.js";
import {failedChecks} from "../../../src/review/report/checks.js";
import {answersCsv} from "../../../src/review/report/csv.js";
import {paragraphBlocks} from "../../../src/review/report/paragraph.js";
import {detailBlocks} from "../../../src/review/report/sections/answer.js";
import {Random} from "../../../src/simulation/random.js";
import {reviewOf, sheet, twoReaders} from "../reviews.js";

async function bottomLine(study, settings = {}) {
  const review = await reviewOf(study, settings);
  const lead = leadOf(review);
  const [{text: title}, {items}] = bottomLineBlocks(lead, review);
  const tableOf = (id, answer = lead) => detailBlocks(answer, review).find(({grid}) => grid?.id === id).grid;
  const text = items.map(({label, text}) => `${label} ${text}`).join(" ");
  return {review, lead, title, items, labels: items.map(({label}) => label), text, tableOf};
}

describe("with a claim", () => {
  test("it follows the claim to its comparison, and turns the claim to that direction", async () => {
    const {title, text, lead, review} = await bottomLine(sheet("clean"), {claimLimits: ["-10.9", "5.8"], margin: [25]});
    expect(title).toBe("Bottom line: Same reader, digital − glass (WRBM)");
    expect(claimedLimitsOf(lead, review)).toEqual([-5.8, 10.9]);
    expect(text).toMatch(/reproduced.*glass − digital.*conclusion stands.*−25 to 25 is met/);
  });

  test("a reproduced claim is not green where its method does not suit, and the comment asks for the cure", async () => {
    const study = EXAMPLES[3].text();
    const [{limits}] = (await reviewOf(study, {methods: ["I-reader"]})).findings.report.results;
    const settings = {claimLimits: limits.map((limit) => limit.toFixed(2)), margin: [15]};
    const {labels, items, text, lead, review} = await bottomLine(study, settings);
    // The text for a paper gives every row of the limits by score, since the widest need not be at an end.
    const results = paragraphBlocks(review).find(({text}) => text?.includes("The limits were")).text;
    expect(results.match(/ at a score of /g)).toHaveLength(rowsToReport(lead).length);
    expect(rowsToReport(lead).length).toBeGreaterThan(2);
    expect(labels.slice(0, 4)).toEqual([
      "The claim is reproduced.",
      "That analysis does not suit this study.",
      "We would report limits that depend on the score.",
      "The conclusion changes: agreement is not close enough."
    ]);
    expect(items.map(({tone}) => tone)).not.toContain("tip");
    expect(text).not.toMatch(/I-reader|kurtosis|REML|BRBM/);
    expect(commentBlocks(lead, review).at(-1).items.join()).toMatch(/clusters.*limits at several scores/);
  });

  test("a claim that is far from every result is set against no comparison until one is named", async () => {
    const settings = {claimLimits: ["-40", "-39"], margin: [50]};
    const {labels, items, title} = await bottomLine(sheet("clean"), settings);
    expect([title, items[0].settings]).toEqual([expect.stringContaining("BRBM"), ["claimComparison"]]);
    expect(labels.join()).not.toContain("conclusion");
    const named = await bottomLine(sheet("clean"), {...settings, claimComparison: "WRBM"});
    expect(named.title + named.labels.join()).toMatch(/WRBM.*conclusion/);
    expect((await bottomLine(sheet("clean"), {claimLimits: ["-5.6", "11.1"]})).title).toContain("WRBM");
  });

  test("a claim of a comparison that the settings leave out is named, and leads to no conclusion", async () => {
    const {answers} = (await reviewOf(sheet("clean"))).findings.report;
    const claimLimits = answers[0].limits.map((limit) => limit.toFixed(3));
    const {text, lead, review} = await bottomLine(sheet("clean"), {claimLimits, comparisons: ["WRBM"], margin: [25]});
    expect(text).toMatch(/not analysed here: Different readers, digital − glass/);
    expect(text).not.toMatch(/conclusion|suits/);
    expect(claimedLimitsOf(lead, review)).toBeUndefined();
  });

  test("a turned claim is not judged by a margin that differs the other way round", async () => {
    const {items} = await bottomLine(sheet("clean"), {claimLimits: ["-10.9", "5.8"], margin: [-25, 7]});
    expect(items.find(({label}) => label.includes("conclusion"))).toMatchObject({
      label: expect.stringContaining("which way round"),
      remedy: {modalities: ["glass", "digital"]}
    });
  });

  test("a match in a subset is never said to suit the study", async () => {
    const rows = csvParse(sheet("clean"));
    const [{limits}] = (await reviewOf(rows, {excludeReaders: [Object.values(rows[0])[0]]})).findings.report.answers;
    const {text} = await bottomLine(rows, {claimLimits: limits.map((limit) => limit.toFixed(4))});
    expect(text).toContain("only from other readings");
    expect(text).not.toContain("suits this study");
  });

  test("the consensus average is called flawed when the claim names WRBM too", async () => {
    const [{limits}] = (await reviewOf(sheet("clean"))).findings.report.consensus;
    const claimLimits = limits.map((limit) => limit.toFixed(3));
    const {title, text} = await bottomLine(sheet("clean"), {claimLimits, claimComparison: "WRBM"});
    expect(title + text).toMatch(/WRBM.*Only a flawed method.*Averaging/);
  });

  test("a sound claim without a margin says what the conclusion needs", async () => {
    const {labels, text} = await bottomLine(sheet("one-reader"), {claimLimits: ["6.46", "13.51"]});
    expect([labels[1], labels[3]]).toEqual([
      "That analysis suits this study.",
      "The conclusion depends on what difference is acceptable."
    ]);
    expect(text).toMatch(/a bias of 9.98.*is 9.98 higher than.*accept differences of 4.66 to 15.31/);
  });
});

test("suspect scores stop it from reporting limits, and come first among the failed checks", async () => {
  const {items, lead} = await bottomLine(sheet("sentinel"));
  expect(items[0]).toMatchObject({label: expect.stringContaining("no limits"), remedy: {missingValue: ["999"]}});
  const checks = [
    {code: "no-drift", passed: false, shift: 1},
    {code: "normal-tails", passed: true},
    {code: "even-readers", passed: false, shift: 3},
    {code: "converged", passed: false}
  ];
  expect(failedChecks({...lead, checks}, {}).map(({code}) => code)).toEqual(["converged", "even-readers", "no-drift"]);
});

describe("two readers", () => {
  const rows = twoReaders();
  const differences = range(30).map((k) => rows[2 * k].score - rows[2 * k + 1].score);
  const limitsBy = (z) => [-z, z].map((side) => mean(differences) + side * deviation(differences));

  test("lead with their own Bland–Altman limits, and say how readers in general differ", async () => {
    const {labels, text, review} = await bottomLine(rows);
    const written = limitsBy(1.96).map((limit) => limit.toFixed(2).replace("-", "−"));
    expect(labels[0]).toContain(`We would report limits of ${written.join(" to ")}, with a bias of`);
    expect(text).toContain("A claim about readers in general needs other limits");
    const [row] = csvParse(answersCsv(review.findings.report, {}));
    expect(+row.pairMeanDifference).toBeCloseTo(mean(differences), 6);
  });

  test("have their limits reproduced in either direction, with 2 for 1.96", async () => {
    const claimLimits = limitsBy(-2).map((limit) => (-limit).toFixed(2));
    const {text, lead, review} = await bottomLine(rows, {claimLimits, claimComparison: "BRWM"});
    expect(text).toMatch(/reproduced.*2 standard deviations.*b − a.*suits this study/);
    expect(claimedLimitsOf(lead, review)[0]).toBeCloseTo(limitsBy(2)[0], 2);
  });

  test("have a claimed index named, with what it hides", async () => {
    const {review, tableOf} = await bottomLine(rows);
    const [general] = review.findings.report.answers;
    expect(tableOf("indices", general).rows.map((row) => row[3])).not.toContain("–");
    const {text, title} = await bottomLine(rows, {claimIndex: general.indices.iccConsistency.estimate.toFixed(4)});
    expect(title).toContain("These two readers");
    expect(text).toMatch(/^The claimed index is reproduced.*ICC for consistency.*overlooks/);
    expect((await bottomLine(rows, {claimIndex: "0.5"})).labels[0]).toBe("No index equals the claimed 0.5.");
  });
});

test.each([
  [3, "We would report how often the scores differ, and not limits."],
  [1, "Limits of agreement do not suit these scores."]
])("on a scale of 0 to %i, it says: %s", async (top, label) => {
  const random = new Random(3);
  const rows = range(60).flatMap((k) =>
    range(6).map((j) => ({
      readerID: `r${j}`,
      caseID: `c${k}`,
      score: Math.max(0, Math.min(top, Math.round((top * k) / 59 + 0.35 * random.normal())))
    }))
  );
  const {labels, lead} = await bottomLine(rows, {margin: [1]});
  expect(labels[0]).toBe(label);
  const pairs = rows.flatMap((a, n) =>
    rows
      .slice(n + 1)
      .filter((b) => b.caseID === a.caseID)
      .map((b) => a.score === b.score)
  );
  expect(pointsTable(lead).rows[0].slice(0, 2)).toEqual(["0", `${(100 * mean(pairs)).toFixed(1)}%`]);
});

test("a verdict gives the engine's reason, and a score with too few cases gets no limits", async () => {
  const {items, lead, review} = await bottomLine(EXAMPLES[3].text(), {margin: [15], at: [20, 500]});
  const verdict = items.find(({label}) => label === "The margin of −15 to 15 is not met.");
  expect(verdict.text).toContain(lead.verdictReason.finding);
  expect(verdict.detail).toContain(`${(100 * lead.withinMargin.share).toFixed(1)}% of the observed differences`);
  expect(profileTable(lead, review.findings.report, review.settings, false).rows[1]).toEqual([
    "500",
    "too few cases",
    "inconclusive"
  ]);
});

test("four readers have a table of their six pairs", async () => {
  const {review, tableOf} = await bottomLine(sheet("clean"));
  const between = review.findings.report.answers.find(({comparison}) => comparison === "BRWM");
  expect(tableOf("pairs", between).rows).toHaveLength(6);
});

test.each([
  [undefined, 'There is no verdict yet on whether "algorithm" can stand in for a reader.', ""],
  [1.2, 'Whether "algorithm" can stand in for a reader is inconclusive.', "not-shown"],
  [9, 'We find that "algorithm" can stand in for a reader.', "met"]
])("under a largest ratio of %s, it says: %s", async (maxRatio, label, verdict) => {
  const {labels, text, lead, review} = await bottomLine(sheet("algorithm"), {maxRatio});
  const [{ratio}] = lead.interchange;
  expect(labels.at(-1)).toBe(label);
  expect(text).toContain(
    `differ ${Math.round(100 * ratio - 100)}% more than two readers do: a ratio of ${ratio.toFixed(2)}`
  );
  const [row] = csvParse(answersCsv(review.findings.report, review.settings));
  expect([+row.ratio1, row.ratio1Verdict]).toEqual([ratio, verdict]);
});
