import {createHash} from "node:crypto";
import {groups, range, sum} from "d3";
import {parseHTML} from "linkedom";
import Papa from "papaparse";
import {describe, expect, test} from "vitest";
import {EXAMPLES} from "../../../src/notebook/workbench/examples.js";
import {answeredIn, listedAmong, VERDICT_WORDS} from "../../../src/review/report/answers.js";
import {reportHtml} from "../../../src/review/report/html.js";
import {varianceBars} from "../../../src/review/report/sections/components.js";
import {Random} from "../../../src/simulation/random.js";
import {VERSION} from "../../../src/version.js";
import {expectClose} from "../../support/close.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference} from "../../support/data.js";
import {randomStudy, rowsOf, seeds} from "../../support/studies.js";
import {HOSTILE_IDS, reviewOf, sheet, withHostileIds} from "../reviews.js";

async function report(study, settings, name) {
  const review = await reviewOf(study, settings, name);
  const html = reportHtml(review, parseHTML("<html></html>").document);
  const {document} = parseHTML(html);
  const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
  return {html, document, texts, text: texts("main")[0], ...review.findings};
}

const {rows} = reference("batches");

test("it records the input, the version, the results, the warnings and the command, and needs nothing else", async () => {
  const {html, text, texts, report: found} = await report(rows, {level: 0.9, margin: [5]});
  expect(text).toContain(createHash("sha256").update(Papa.unparse(rows)).digest("hex"));
  expect(text).toContain(`mrmc-loa ${VERSION}`);
  expect(text).toContain("mean difference ± 1.645 times");
  expect(texts("pre")).toEqual(["mrmc-loa analyze study.csv --level 0.9 --margin 5 --report report.html"]);
  expect(texts("[data-table=variances] td")).toEqual(found.results.map(({variance}) => variance.toPrecision(4)));
  expect(found.warnings.length).toBeGreaterThan(1);
  for (const [, [{finding}]] of groups(found.warnings, ({code}) => code)) expect(text).toContain(finding);
  // The leading plot, the design, and three plots for each of four comparisons.
  expect(html.match(/<svg [^>]*viewBox/g)).toHaveLength(14);
  expect(texts("details:not([open])")).toEqual([]);
  expect(html).not.toMatch(/<script|<link|\b(src|href)=|url\(|@import/);
});

test("intervals are in the sentences, the tables and the plots, and Type III says why it has none", async () => {
  const {texts, report: found} = await report(rows, {comparisons: ["BRBM"]});
  const [low, high] = found.results[0].varianceInterval.map((end) => end.toPrecision(4));
  expect(texts("[data-table=intervals] td")).toContain(`(${low}, ${high})`);
  expect(texts("[data-table=intervals] p")).toEqual([expect.stringContaining(found.results[3].noIntervalReason)]);
  expect(texts("[data-table=answers] caption")[0]).toContain("95% confidence intervals");
  expect(texts("figcaption").join()).toContain("The bands are 95% confidence intervals");
  expect((await report(rows, {comparisons: ["BRBM"], intervals: false})).text).not.toContain("confidence interval");
});

test("an unpaired study shows its confounded components as sums, and REML its convergence", async () => {
  const {texts, report: found} = await report(EXAMPLES[2].text(), {methods: ["REML"], comparisons: ["BRBM"]});
  const cells = texts("[data-table=anova] tbody tr");
  for (const {sources, component} of found.results[0].confounded) {
    expect(cells).toContain(sources.join(" + ") + component.toPrecision(4));
    expect(texts("svg text")).toContain(sources.join(" + "));
  }
  expect(texts("[data-table=anova] p")[0]).toMatch(/^REML converged; .*at zero/);
});

test("IDs and file names stay text", async () => {
  const {document, text} = await report(withHostileIds(rows), {}, "</title><b>.csv");
  expect(document.querySelectorAll("img, b, [onerror]")).toHaveLength(0);
  for (const id of HOSTILE_IDS.slice(0, 3)) expect(text).toContain(id);
});

test("any study, however degenerate, gives a report with no broken number in it", async () => {
  for (const seed of seeds(28)) {
    const study = rowsOf(randomStudy(seed)).map((row) => (seed % 10 === 0 ? {...row, score: 5} : row));
    if (study.length === 0) continue;
    const settings = {
      methods: [["II"], ["III"], ["REML"]][seed % 3],
      log: seed % 2 === 0,
      claimVariance: "3",
      margin: [4]
    };
    const comparisons = seed % 5 === 0 ? ["BRBM", "WRWM"] : undefined;
    const {html} = await report(study, {...settings, comparisons});
    expect(html.match(/.{0,60}(NaN|undefined|Infinity|null|\[object)/)?.[0], `seed ${seed}`).toBeUndefined();
  }
});

test("the first page has the study, the claim, the bottom line and a plot, and the appendix has the rest", async () => {
  const settings = {margin: [15], claimLimits: ["-10.000", "10.000"], claimComparison: "BRBM", at: [500]};
  const {texts, report: found} = await report(EXAMPLES[3].text(), settings);
  const [page] = texts(".first");
  expect(page).toMatch(/The cases lie in 16 clusters.*claimed limits of −10.000 to 10.000/s);
  expect(page).not.toMatch(/I-reader|kurtosis/);
  expect(texts(".first .legend text")).toEqual(expect.arrayContaining(["Limits by score", "Claimed: −10 to 10"]));
  expect(texts(".first [data-marks=bottom-line] strong")).toEqual(
    expect.arrayContaining([
      "No method gives the claim.",
      "We would report limits that depend on the score.",
      "The conclusion changes: agreement is not close enough."
    ])
  );
  expect(texts(".appendix [data-table=answers] td:last-child")).toEqual(
    found.answers.map(({verdict}) => VERDICT_WORDS[verdict])
  );
  expect(texts(".appendix")[0]).toContain(found.answers[0].why);
  expect(texts(".appendix [data-marks=checks] li")).toHaveLength(sum(found.answers, ({checks}) => checks.length));
  expect(["profile", "held"].map((id) => texts(`[data-table=${id}]`).length)).toEqual([4, 4]);
});

test.each([
  ["clean", /Type II analysis of variance \[2\].*reader and case were random.*\[2\] Wen S/s, /REML/],
  ["one-reader", /the sample SD of the differences.*that reader only/, /REML|analysis of variance|random/],
  ["algorithm", /mixed model fitted by REML \[2\] for the reference/, /BRBM/],
  ["replicate-drift", /mixed model fitted by REML \[2\]\./, /analysis of variance/]
])("the methods of %s are true of its model, and hold no result", async (name, said, unsaid) => {
  const {texts} = await report(sheet(name), {});
  const methods = texts("h3 + p, h3 + p + ul").slice(0, 2).join(" ");
  expect(methods).toMatch(said);
  expect(methods).not.toMatch(unsaid);
  expect(methods).not.toMatch(/limits of agreement were|Checks showed/);
});

test("a remedy is a sentence, with no flag", async () => {
  const {texts} = await report(sheet("sentinel"), {});
  expect(texts(".appendix [data-marks=checks] li")[0]).toContain("can be run again to treat 999 as missing.");
  expect(texts("li, p").join()).not.toContain("--");
});

test("a margin is called met only by an answer's verdict", async () => {
  // The paper's WRWM limits lie well inside this one.
  const drifting = await report(sheet("replicate-drift"), {margin: [6]});
  expect(drifting.text).toContain("is not met");
  expect(drifting.text).not.toMatch(/6 (is|was) met|inside the margin/);
  const sound = await report(EXAMPLES[4].text(), {margin: [20]});
  expect(sound.texts(".first [data-tone=tip] strong")).toContain("The margin of −20 to 20 is met.");
});

test("the bars of every answer add up to its variance", async () => {
  const sheets = ["algorithm", "lesions-in-patients", "replicate-labels", "replicate-mismatch", "three-replicates"];
  const unpaired = EXAMPLES[2]
    .text()
    .replace(/^.+$/gm, (row, at) => `${row},${at ? row.split(",")[1].at(-1) : "clusterID"}`);
  const answers = [];
  for (const study of [...sheets.map(sheet), EXAMPLES[2].text(), unpaired]) {
    answers.push(...answeredIn((await reviewOf(study)).findings.report));
  }
  expect(answers.some(({method, confounded}) => method === "mixed" && confounded)).toBe(true);
  for (const answer of answers) {
    expectClose(
      sum(varianceBars(answer), ({weight, value}) => weight * value),
      answer.variance,
      1e-8
    );
  }
});

test("each subgroup has a titled first page, whose command writes the whole report", async () => {
  const reviews = await Promise.all(
    ["sit", "stand"].map((subgroup) => reviewOf(sheet("condition"), {by: "posture", subgroup}))
  );
  const {document} = parseHTML(reportHtml(reviews, parseHTML("<html></html>").document));
  const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
  expect(texts("h1")).toEqual(
    ["Limits of agreement", "Appendix"].flatMap((title) => [`${title}: posture "sit"`, `${title}: posture "stand"`])
  );
  expect(new Set(texts("pre"))).toEqual(new Set(["mrmc-loa analyze study.csv --by posture --report report.html"]));
});

test("of many modalities, the first page has the widest and a tally, and the appendix has them all", async () => {
  const random = new Random(1);
  const many = range(7 * 3 * 12).map((n) => ({
    modalityID: `m${n % 7}`,
    readerID: `r${Math.floor(n / 7) % 3}`,
    caseID: `c${Math.floor(n / 21)}`,
    score: 5 * Math.floor(n / 21) + (1 + (n % 7)) * random.normal()
  }));
  const {texts, report: found} = await report(many, {margin: [12]});
  const widest = found.answers
    .filter(({comparison}) => comparison === "BRBM")
    .sort((a, b) => b.variance - a.variance)[0];
  expect(listedAmong(found.answers)).toHaveLength(6);
  expect(texts(".first h3")[0]).toContain(widest.modalities.join(" − "));
  expect(texts(".first")[0]).toContain("Of 49 comparisons, the margin of −12 to 12 is");
  expect(texts(".appendix details [data-table=answers] tbody tr")).toHaveLength(49);
  expect(texts("[data-table=bands]")).toHaveLength(49);
});

describe.skipIf(lacksHtt())("the real HTT file", () => {
  test("is checked against the paper on the paper's subset alone", async () => {
    const htt = readRows(HTT_FILE);
    const {texts} = await report(htt, HTT_OPTIONS);
    const verdicts = texts("[data-table=paper] td:last-child");
    expect([verdicts.length, verdicts.filter((verdict) => verdict !== "yes")]).toEqual([
      44,
      ["after rounding", "after rounding"]
    ]);
    expect((await report(htt, {modalities: ["pathp"]})).text).not.toContain("Table 6");
  });
});
