/** The paper's methods side by side, as tables of text. */
import type {Estimate, Report, Result} from "../../agreement/report.js";
import {isSymmetric, type ComparisonResults} from "../../agreement/comparison-id.js";
import {formatCount, formatNumber, levelText} from "../../format/numbers.js";
import {NOT_ESTIMABLE, NOTHING, type TextTable} from "../../format/table.js";
import {formatList} from "../../format/words.js";
import type {ReviewSettings} from "../settings.js";
import {contrast, topicName, writerOf, type Writer} from "./differences.js";

type Estimated = Result & Estimate;
type Cell = (result: Estimated, write: Writer) => string;

function cellsOf({results}: ComparisonResults, settings: ReviewSettings, cell: Cell): string[] {
  const write = writerOf(results, settings);
  return results.map((result) => (result.estimable ? cell(result, write) : NOT_ESTIMABLE));
}

const methodNames = ([{results}]: ComparisonResults[]) => results.map(({method}) => method);

/** The paper's Table 6: comparisons down, methods across. */
function sideBySide(
  id: string,
  caption: string,
  topics: ComparisonResults[],
  settings: ReviewSettings,
  cell: Cell
): TextTable {
  const rows = topics.map((topic) => [topicName(topic, settings), ...cellsOf(topic, settings, cell)]);
  return {id, caption, header: ["Comparison", ...methodNames(topics)], rows};
}

/** One line for each distinct text, with the methods to which it applies. */
function notesOn(
  topics: ComparisonResults[],
  settings: ReviewSettings,
  noteOf: (result: Result) => string | undefined
): string[] {
  return topics.flatMap((topic) => {
    const notes = topic.results.map(noteOf);
    return [...new Set(notes)].flatMap((note) => {
      const methods = topic.results.filter((_, i) => notes[i] === note).map(({method}) => method);
      const which = methods.length === notes.length && methods.length > 1 ? "every method" : methods.join(", ");
      return note ? `${topicName(topic, settings)} (${which}): ${note}` : [];
    });
  });
}

function remlNote({reml}: Estimate): string | undefined {
  if (!reml) return;
  const atZero = reml.atZero.length > 0 ? `at zero: ${reml.atZero.join(", ")}` : "no component at zero";
  return `${reml.converged ? "converged" : `did not converge in ${reml.iterations} steps`}; ${atZero}.`;
}

function confoundedNote({confounded}: Estimate): string | undefined {
  const sums = confounded?.map(({sources, component}) => `${sources.join(" + ")} = ${formatNumber(component)}`);
  return sums?.length ? `known only as a sum: ${sums.join("; ")}.` : undefined;
}

function errorOnlyNote({errorOnlyVariance}: Estimate): string | undefined {
  return errorOnlyVariance === undefined
    ? undefined
    : `the error component alone is ${formatNumber(errorOnlyVariance)}.`;
}

export function limitsTable(topics: ComparisonResults[], report: Report, settings: ReviewSettings): TextTable {
  const caption = `${levelText(report.level)} limits of agreement${settings.log ? ", as ratios" : ""}`;
  return {
    ...sideBySide("limits", caption, topics, settings, ({limits}, write) => write.pair(limits)),
    notes: notesOn(topics, settings, (result) => (result.estimable ? undefined : result.reason))
  };
}

export function varianceTable(topics: ComparisonResults[], settings: ReviewSettings): TextTable {
  const caption = `Variance of the difference${settings.log ? " of natural logarithms" : ""}`;
  return {
    ...sideBySide("variances", caption, topics, settings, ({variance}) => formatNumber(variance)),
    notes: [remlNote, confoundedNote, errorOnlyNote].flatMap((noteOf) =>
      notesOn(topics, settings, (result) => (result.estimable ? noteOf(result) : undefined))
    )
  };
}

const meanName = ({log}: ReviewSettings) => (log ? "Mean ratio" : "Mean difference");

/** Only differences between modalities have a mean to show. */
export function meanTable(all: ComparisonResults[], settings: ReviewSettings): TextTable | undefined {
  const topics = all.filter((topic) => !isSymmetric(topic));
  if (topics.length === 0) return;
  const caption = meanName(settings) + (settings.log ? " (geometric)" : "");
  return sideBySide("means", caption, topics, settings, ({meanDifference}, write) => write.one(meanDifference));
}

/** Each quantity that has an interval. A symmetric difference has no mean to show. */
function intervalCells(topic: ComparisonResults, settings: ReviewSettings): [name: string, cell: Cell][] {
  const cells: [string, Cell][] = [
    ["Lower limit", ({limitIntervals: found}, write) => (found ? write.pair(found[0]) : NOTHING)],
    ["Upper limit", ({limitIntervals: found}, write) => (found ? write.pair(found[1]) : NOTHING)],
    [
      "Variance",
      ({varianceInterval: found}) => (found ? `(${found.map((x) => formatNumber(x)).join(", ")})` : NOTHING)
    ],
    [meanName(settings), ({meanDifferenceInterval: found}, write) => (found ? write.pair(found) : NOTHING)]
  ];
  return isSymmetric(topic) ? cells.slice(0, -1) : cells;
}

export const hasEstimate = ({results}: ComparisonResults): boolean => results.some(({estimable}) => estimable);
const whyNoInterval = (result: Result) => (result.estimable ? result.noIntervalReason : undefined);

/** The intervals of every comparison, with methods across. */
export function intervalTable(
  topics: ComparisonResults[],
  report: Report,
  settings: ReviewSettings
): TextTable | undefined {
  if (report.confidence === undefined || topics.length === 0) return;
  return {
    id: "intervals",
    caption: `${levelText(report.confidence)} confidence intervals`,
    header: ["Interval of", ...methodNames(topics)],
    rows: topics.flatMap((topic) => [
      [topicName(topic, settings)],
      ...intervalCells(topic, settings).map(([name, cell]) => [name, ...cellsOf(topic, settings, cell)])
    ]),
    notes: notesOn(topics, settings, whyNoInterval)
  };
}

/** The intervals of one comparison, with methods down. */
export function precisionTable(
  topic: ComparisonResults,
  {confidence}: Report,
  settings: ReviewSettings
): TextTable | undefined {
  if (confidence === undefined) return;
  const quantities = intervalCells(topic, settings);
  const columns = quantities.map(([, cell]) => cellsOf(topic, settings, cell));
  return {
    id: "intervals",
    caption: `${levelText(confidence)} confidence intervals of ${topicName(topic, settings)}`,
    header: ["Method", ...quantities.map(([name]) => name)],
    rows: topic.results.map(({method}, row) => [method, ...columns.map((column) => column[row])]),
    notes: notesOn([topic], settings, whyNoInterval)
  };
}

/** One reader has no consensus to contrast with the answer. */
export function consensusTable({consensus, study}: Report, settings: ReviewSettings): TextTable | undefined {
  if (consensus.length === 0 || study.readers < 2) return;
  const write = writerOf(consensus, settings);
  return {
    id: "consensus",
    caption: "Consensus average, for contrast",
    header: ["Case means", "Cases", meanName(settings), "Variance", "Limits"],
    rows: consensus.map((each) => [
      contrast(each.modalities, settings),
      formatCount(each.cases),
      ...(each.estimable
        ? [write.one(each.meanDifference), formatNumber(each.variance), write.pair(each.limits)]
        : [NOTHING, NOTHING, NOT_ESTIMABLE])
    ]),
    notes: [
      "Averaging the readers of each case hides their disagreement, so these limits do not hold for a single reading.",
      ...consensus.flatMap((each) => (each.estimable ? [] : `${contrast(each.modalities, settings)}: ${each.reason}`))
    ]
  };
}

function anovaCells({anova, confounded = [], reml}: Estimated): string[][] {
  const orNothing = (x: number | null, write: (x: number) => string) => (x === null ? NOTHING : write(x));
  const rows = anova.map(({source, df, ss, component}) => {
    const isSummed = confounded.some(({sources}) => sources.some((each) => each === source));
    const estimate = source === "modality" ? "fixed" : isSummed ? "in a sum" : orNothing(component, formatNumber);
    return [source, orNothing(df, formatCount), orNothing(ss, (x) => formatNumber(x, 6)), estimate];
  });
  const sums = confounded.map(({sources, component}) => [
    sources.join(" + "),
    NOTHING,
    NOTHING,
    formatNumber(component)
  ]);
  const all = [["Source", "df", "Sum of squares", "Component"], ...rows, ...sums];
  return reml ? all.map((row) => [row[0], row[3]]) : all;
}

/** A comparison's ANOVA tables. Methods that give the same one share it. */
export function anovaTables(topic: ComparisonResults, settings: ReviewSettings): TextTable[] {
  const estimates = topic.results.filter((result) => result.estimable);
  const keys = estimates.map((result) => JSON.stringify(anovaCells(result)));
  return [...new Set(keys)].map((key) => {
    const same = estimates.filter((_, i) => keys[i] === key);
    const [header, ...rows] = anovaCells(same[0]);
    const note = remlNote(same[0]);
    const methods = formatList(same.map(({method}) => method));
    const caption = `${note ? "Components" : "ANOVA"} of ${topicName(topic, settings)} by ${methods}`;
    return {id: "anova", caption, header, rows, notes: note ? [`REML ${note}`] : []};
  });
}
