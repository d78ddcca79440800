/** The HTT chapter's tables, as HTML, so that they are in the page before any script has run. */
import {desc, from, op} from "arquero";
import {parseHTML} from "linkedom";
import {isShared, VARIANCE} from "../../../agreement/comparisons.js";
import type {Estimate, Report, Result} from "../../../agreement/report.js";
import {MOMENT_METHODS} from "../../../anova/tables.js";
import {builderOf, type Child} from "../../../format/element.js";
import {markupOf} from "../../../format/markup.js";
import {fixed, formatCount, fromTo, percent, trueMinus} from "../../../format/numbers.js";
import {tableElement} from "../../../format/table-element.js";
import type {Interval} from "../../../math/interval.js";
import {HTT_PLATFORMS} from "../../../review/paper/htt.js";
import {checkAgainstPaper, TABLE_6, type FigureCheck} from "../../../review/paper/table-6.js";
import {COMPONENTS, meaningOf, sourceName, type Component, type MixedSource} from "../../../study/terms.js";
import {shareWithin} from "../shared/differences.js";
import {bandWords, type HttBand} from "./bands.js";
import type {HttRow} from "./htt-data.js";

const h = builderOf(parseHTML("<html></html>").document);

/** The first `text` columns are set to the left, and the rest to the right. */
function httTable(id: string, caption: Child, [head, ...body]: Child[][], text = 1): string {
  const columns = head.map((label, i) => ({label, value: (row: Child[]) => row[i], text: i < text}));
  return markupOf(tableElement(h, body, columns, {id, caption}));
}

/** An entry of two lines. */
const over = (first: Child, ...second: Child[]): Child => [first, h("small", {}, second)];

/** The readers, from the one with most scores to the one with fewest. */
export function workloadsOf(rows: readonly HttRow[]): {readerID: string; scores: number}[] {
  const counts = from([...rows])
    .groupby("readerID")
    .rollup({scores: op.count()});
  return counts.orderby(desc("scores")).objects() as {readerID: string; scores: number}[];
}

export function platformTable(rows: readonly HttRow[], caption: string): string {
  const summary = from(rows)
    .groupby("modalityID")
    .rollup({
      scores: op.count(),
      readers: op.distinct("readerID"),
      cases: op.distinct("caseID"),
      median: op.median("score"),
      mean: op.mean("score"),
      sd: op.stdev("score")
    })
    .orderby("modalityID")
    .objects() as (Record<"scores" | "readers" | "cases" | "median" | "mean" | "sd", number> & {modalityID: string})[];
  return httTable("platforms", caption, [
    ["Platform", "Scores", "Readers", "Regions", "Median", "Mean", "SD"],
    ...summary.map(({modalityID, scores, readers, cases, median, mean, sd}) => [
      HTT_PLATFORMS[modalityID],
      ...[scores, readers, cases].map(formatCount),
      ...[median, mean, sd].map((x) => fixed(x))
    ])
  ]);
}

const printedText = ({printed}: FigureCheck): string => trueMinus(printed);

/** ✓ if all match, ≈ if the rest follow from a rounded variance. */
function markOf(checks: readonly FigureCheck[]): Child {
  if (checks.every(({matches}) => matches)) return h("span", {class: "good"}, "✓");
  return checks.every(({matches, roundedEarly}) => matches || roundedEarly) ? "≈" : h("span", {class: "bad"}, "✗");
}

/** One half of Table 6. With `compare`, each printed figure stands under the computed one. */
export function table6(report: Report, half: "variance" | "limits", caption: string, compare: boolean): string {
  const checks = compare ? checkAgainstPaper(report) : [];
  function cell(result: Result): Child {
    if (!result.estimable) return "not estimable";
    const computed =
      half === "variance" ? fixed(result.variance) : `${fixed(result.limits[0], 2)}, ${fixed(result.limits[1], 2)}`;
    const name = `${result.comparison} ${result.modalities.join(" − ")}, ${result.method}: `;
    const own = checks.filter(
      ({label}) => label.startsWith(name) && label.endsWith("variance") === (half === "variance")
    );
    return own.length ? over(computed, markOf(own), " ", own.map(printedText).join(", ")) : computed;
  }
  return httTable(`table-6-${half}`, caption, [
    ["Comparison", ...MOMENT_METHODS],
    ...TABLE_6.map(({comparison, modalities}) => [
      over(h("strong", {}, comparison), modalities.length > 1 ? "across platforms" : HTT_PLATFORMS[modalities[0]]),
      ...report.results.filter((r) => r.comparison === comparison && `${r.modalities}` === `${modalities}`).map(cell)
    ])
  ]);
}

/** The figures that the paper gives in its text. */
export function textFiguresTable(report: Report, caption: string): string {
  const checks = checkAgainstPaper(report).filter(({place}) => place !== "Table 6");
  const computedText = ({computed}: FigureCheck): string =>
    computed === null ? "not estimable" : fixed(computed, Number.isInteger(computed) ? 0 : 5);
  return httTable(
    "text-figures",
    caption,
    [
      ["Figure", "Place", "Computed", "Printed"],
      ...checks.map((check) => [
        check.label,
        check.place,
        computedText(check),
        [printedText(check), " ", markOf([check])]
      ])
    ],
    2
  );
}

export function httIntervalTable(
  id: string,
  rows: readonly (Estimate & {label: string})[],
  subject: string,
  origin: string
): string {
  const caption = [`${subject}, each above its `, h("a", {href: "./precision"}, "95% interval"), `. ${origin}`];
  const withInterval = (value: number, interval?: Interval): Child =>
    over(fixed(value), interval ? fromTo(interval) : "no interval");
  return httTable(id, caption, [
    ["Comparison", "Differences", "Mean", "Lower limit", "Upper limit"],
    ...rows.map(
      ({label, pairs, meanDifference, meanDifferenceInterval, meanDifferenceVariance, limits, limitIntervals}) => [
        label,
        formatCount(pairs),
        meanDifferenceVariance === 0 ? over("0", "by symmetry") : withInterval(meanDifference, meanDifferenceInterval),
        ...limits.map((limit, side) => withInterval(limit, limitIntervals?.[side]))
      ]
    )
  ]);
}

const NOUNS: Readonly<Record<string, string>> = {
  reader: "pathologist",
  case: "region",
  Case: "Region",
  cluster: "slide",
  modality: "platform"
};

/** What a component stands for, in this study's words. */
function httMeaning(source: MixedSource): string {
  const meaning = meaningOf(source).replace(/reader|cluster|case|modality/gi, (noun) => NOUNS[noun] ?? noun);
  return isShared(source, "BRBM") ? `${meaning}; this cancels in a difference` : meaning;
}

/** What some components contribute to the BRBM variance, as a share of it. */
export function shareOf({anova, variance}: Estimate, sources: readonly Component[]): number {
  const parts = anova.map(({source, component}) =>
    sources.includes(source as Component) ? (VARIANCE.BRBM[source as Component] ?? 0) * component! : 0
  );
  return parts.reduce((total, part) => total + part) / variance;
}

export function httComponentTable(result: Estimate, caption: string): string {
  const rows = COMPONENTS.map((source) => {
    const {component} = result.anova.find((row) => row.source === source)!;
    return [sourceName(source), httMeaning(source), fixed(component!), percent(shareOf(result, [source]), 0)];
  });
  return httTable("components", caption, [["Source", "Meaning", "Variance", "Share"], ...rows], 2);
}

/** The terms of the model with slides. */
export function slideTermTable({anova}: Estimate, caption: string): string {
  const rows = anova
    .filter(({source}) => source !== "modality")
    .map(({source, component}) => [
      sourceName(source),
      httMeaning(source),
      component === null ? null : fixed(component, 2)
    ]);
  return httTable("slide-terms", caption, [["Source", "Meaning", "Variance"], ...rows], 2);
}

export function bandTable(bands: readonly HttBand[], caption: string): string {
  return httTable("bands", caption, [
    ["Region’s mean score", "Regions", "Differences", "Constant limits", "The profile"],
    ...bands.map((band) => [
      bandWords(band),
      ...[band.cases, band.pairs].map(formatCount),
      ...[band.share, band.profileShare].map((share) => percent(share))
    ])
  ]);
}

export function heldIn(differences: readonly number[], limits: Interval): string {
  return differences.length > 0 ? percent(shareWithin(differences, limits), 0) : "none";
}
