import {createHash} from "node:crypto";
import {parseHTML} from "linkedom";
import Papa from "papaparse";
import {describe, expect, test} from "vitest";
import {EXAMPLES} from "../../../src/notebook/workbench/examples.js";
import {reportHtml} from "../../../src/review/report/html.js";
import {VERSION} from "../../../src/version.js";
import {HTT_FILE, HTT_OPTIONS, lacksHtt, readRows, reference} from "../../support/data.js";
import {randomStudy, rowsOf, seeds} from "../../support/studies.js";
import {HOSTILE_IDS, reviewOf, withHostileIds} from "../reviews.js";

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
  for (const {message} of found.warnings) expect(text).toContain(message.slice(message.indexOf(": ")));
  // The design, then three plots for each of four comparisons.
  expect(html.match(/<svg [^>]*viewBox/g)).toHaveLength(13);
  expect(html).not.toMatch(/<script|<link|\b(src|href)=|url\(|@import/);
});

test("intervals are in the sentences, the tables and the plots, and Type III says why it has none", async () => {
  const {texts, report: found} = await report(rows, {comparisons: ["BRBM"]});
  const [low, high] = found.results[0].varianceInterval.map((end) => end.toPrecision(4));
  expect(texts("[data-table=intervals] td")).toContain(`(${low}, ${high})`);
  expect(texts("[data-table=intervals] p")).toEqual([expect.stringContaining(found.results[3].noIntervalReason)]);
  expect(texts(".result")[0]).toContain("With 95% confidence");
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
  expect(document.querySelectorAll("img, b:not(.result b), [onerror]")).toHaveLength(0);
  for (const id of HOSTILE_IDS.slice(0, 3)) expect(text).toContain(id);
});

test("any study, however degenerate, gives a report with no broken number in it", async () => {
  for (const seed of seeds(28)) {
    const study = rowsOf(randomStudy(seed)).map((row) => (seed % 10 === 0 ? {...row, score: 5} : row));
    if (study.length === 0) continue;
    const settings = {methods: [["II"], ["III"], ["REML"]][seed % 3], log: seed % 2 === 0, claimVariance: "3"};
    const comparisons = seed % 5 === 0 ? ["BRBM", "WRWM"] : undefined;
    const {html} = await report(study, {...settings, comparisons});
    expect(html.match(/.{0,60}(NaN|undefined|Infinity|null|\[object)/)?.[0], `seed ${seed}`).toBeUndefined();
  }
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
