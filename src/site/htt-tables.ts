/** The HTT chapter's tables, as Markdown, so that they are in the page before any script has run. */
import {from, op} from "arquero";
import {VARIANCE} from "../agreement/comparisons.js";
import type {Estimate, Report, Result} from "../agreement/report.js";
import {MOMENT_METHODS} from "../anova/tables.js";
import {fixed, formatCount, fromTo, percent} from "../format/numbers.js";
import type {Interval} from "../math/interval.js";
import type {HttRow} from "../notebook/paper/htt-data.js";
import {shareWithin} from "../notebook/plots/pairs.js";
import {HTT_PLATFORMS} from "../review/paper/htt.js";
import {checkAgainstPaper, TABLE_6, type FigureCheck} from "../review/paper/table-6.js";
import type {Component} from "../study/terms.js";

/** The first `text` columns are set to the left, and the rest to the right. */
function markdownTable(id: string, caption: string, [head, ...body]: string[][], text = 1): string {
  const rule = head.map((_, i) => (i < text ? ":--" : "--:"));
  const lines = [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  return `<div class="table" id="${id}"><div class="caption">${caption}</div><div class="scroll">\n\n${lines}\n\n</div></div>`;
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
  return markdownTable("platforms", caption, [
    ["Platform", "Scores", "Readers", "Regions", "Median", "Mean", "SD"],
    ...summary.map(({modalityID, scores, readers, cases, median, mean, sd}) => [
      HTT_PLATFORMS[modalityID],
      ...[scores, readers, cases].map(formatCount),
      ...[median, mean, sd].map((x) => fixed(x))
    ])
  ]);
}

const printedText = ({printed}: FigureCheck): string => printed.replace("-", "−");

/** ✓ if all match, ≈ if the rest follow from a rounded variance. */
function markOf(checks: readonly FigureCheck[]): string {
  if (checks.every(({matches}) => matches)) return `<span class="good">✓</span>`;
  return checks.every(({matches, roundedEarly}) => matches || roundedEarly) ? "≈" : `<span class="bad">✗</span>`;
}

/** One half of Table 6. With `compare`, each printed figure stands under the computed one. */
export function table6(report: Report, half: "variance" | "limits", caption: string, compare: boolean): string {
  const checks = compare ? checkAgainstPaper(report) : [];
  function cell(result: Result): string {
    if (!result.estimable) return "not estimable";
    const computed =
      half === "variance" ? fixed(result.variance) : `${fixed(result.limits[0], 2)}, ${fixed(result.limits[1], 2)}`;
    const name = `${result.comparison} ${result.modalities.join(" − ")}, ${result.method}: `;
    const own = checks.filter(
      ({label}) => label.startsWith(name) && label.endsWith("variance") === (half === "variance")
    );
    return own.length ? `${computed}<small>${markOf(own)} ${own.map(printedText).join(", ")}</small>` : computed;
  }
  return markdownTable(`table-6-${half}`, caption, [
    ["Comparison", ...MOMENT_METHODS],
    ...TABLE_6.map(({comparison, modalities}) => [
      `**${comparison}**<small>${modalities.length > 1 ? "across platforms" : HTT_PLATFORMS[modalities[0]]}</small>`,
      ...report.results.filter((r) => r.comparison === comparison && `${r.modalities}` === `${modalities}`).map(cell)
    ])
  ]);
}

/** The figures that the paper gives in its text. */
export function textFiguresTable(report: Report, caption: string): string {
  const checks = checkAgainstPaper(report).filter(({place}) => place !== "Table 6");
  const computedText = ({computed}: FigureCheck): string =>
    computed === null ? "not estimable" : fixed(computed, Number.isInteger(computed) ? 0 : 5);
  return markdownTable(
    "text-figures",
    caption,
    [
      ["Figure", "Place", "Computed", "Printed"],
      ...checks.map((check) => [
        check.label,
        check.place,
        computedText(check),
        `${printedText(check)} ${markOf([check])}`
      ])
    ],
    2
  );
}

export function httIntervalTable(rows: readonly (Estimate & {label: string})[], caption: string): string {
  const withInterval = (value: number, interval?: Interval): string =>
    `${fixed(value)}<small>${interval ? fromTo(interval) : "no interval"}</small>`;
  return markdownTable("intervals", caption, [
    ["Comparison", "Differences", "Mean", "Lower limit", "Upper limit"],
    ...rows.map(
      ({label, pairs, meanDifference, meanDifferenceInterval, meanDifferenceVariance, limits, limitIntervals}) => [
        label,
        formatCount(pairs),
        meanDifferenceVariance === 0
          ? "0<small>by symmetry</small>"
          : withInterval(meanDifference, meanDifferenceInterval),
        ...limits.map((limit, side) => withInterval(limit, limitIntervals?.[side]))
      ]
    )
  ]);
}

const MEANINGS: Readonly<Record<Component, string>> = {
  reader: "Some pathologists score high, and some low",
  case: "Regions differ; this cancels in a difference",
  "reader:case": "Each sees a given region in their own way",
  "reader:modality": "A platform moves some pathologists more",
  "case:modality": "A platform moves some regions more",
  error: "A second look gives another score"
};

/** What some components contribute to the BRBM variance, as a share of it. */
export function shareOf({anova, variance}: Estimate, sources: readonly Component[]): number {
  const parts = anova.map(({source, component}) =>
    sources.includes(source as Component) ? (VARIANCE.BRBM[source as Component] ?? 0) * component! : 0
  );
  return parts.reduce((total, part) => total + part) / variance;
}

export function httComponentTable(result: Estimate, caption: string): string {
  const rows = result.anova.flatMap(({source, df, component}) =>
    source === "modality"
      ? []
      : [[source, MEANINGS[source], formatCount(df!), fixed(component!), percent(shareOf(result, [source]), 0)]]
  );
  return markdownTable("components", caption, [["Source", "Meaning", "df", "Variance", "Share"], ...rows], 2);
}

export interface DensityBand {
  label: string;
  differences: number[];
}

/** The differences at low, middling and high densities. */
export function densityBands({mean, difference}: {mean: number[]; difference: number[]}): DensityBand[] {
  const between = (low: number, high: number): number[] =>
    difference.filter((_, n) => low < mean[n] && mean[n] <= high);
  return [
    {label: "10 or less", differences: between(-Infinity, 10)},
    {label: "Over 10, to 40", differences: between(10, 40)},
    {label: "Over 40", differences: between(40, Infinity)}
  ];
}

export function bandTable(bands: readonly DensityBand[], limits: Interval, caption: string): string {
  return markdownTable("bands", caption, [
    ["Mean of the two scores", "Differences", "Inside the limits"],
    ...bands.map(({label, differences}) => [label, formatCount(differences.length), heldIn(differences, limits)])
  ]);
}

export function heldIn(differences: readonly number[], limits: Interval): string {
  return differences.length > 0 ? percent(shareWithin(differences, limits), 0) : "none";
}
