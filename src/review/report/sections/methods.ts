/** The paper's methods, beside the answers. No verdict rests on them. */
import {isAbout, isSymmetric, resultsByComparison, type ComparisonResults} from "../../../agreement/comparison-id.js";
import {brief, formatCount, formatNumber, percent} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {asGiven} from "../../../study/scale.js";
import type {Quarter} from "../../quarters.js";
import type {Results, Review} from "../../review.js";
import {focusOf, type ReviewSettings} from "../../settings.js";
import {answeredIn} from "../answers.js";
import {fold, list, marks, present, sentences, tableBlock, type Block} from "../blocks.js";
import {topicName, writerOf} from "../differences.js";
import {markOf, methodWarnings} from "../messages.js";
import {
  anovaTables,
  consensusTable,
  hasEstimate,
  intervalTable,
  limitsTable,
  meanTable,
  precisionTable,
  varianceTable
} from "../tables.js";
import {inDesign} from "./summary.js";

function quartersTable(topic: ComparisonResults, quarters: readonly Quarter[], settings: ReviewSettings): TextTable {
  const write = writerOf(topic.results, settings);
  const keep = (row: string[]) => (isSymmetric(topic) ? row.toSpliced(2, 1) : row);
  const [mean, deviation] = settings.log ? ["Mean ratio", "SD of logarithms"] : ["Mean difference", "SD"];
  return {
    id: "bands",
    caption: `The differences in quarters, by the mean of their two scores, against the limits by ${focusOf(settings)}`,
    header: keep(["Mean score", "Differences", mean, deviation, "Within the limits"]),
    rows: quarters.map(({scores, pairs, meanDifference, standardDeviation, inside}) =>
      keep([
        scores.map((score) => brief(asGiven(score, settings))).join(" to "),
        formatCount(pairs),
        write.one(meanDifference),
        formatNumber(standardDeviation, 3),
        inside === null ? NOTHING : percent(inside)
      ])
    )
  };
}

/**
 * The paper's Table 6 for this study. `withIntervals` adds the mean differences and every method's intervals. A
 * comparison that no method estimates gets a sentence in place of its rows.
 */
export function sideBySideBlocks(results: Results, withIntervals = false): Block[] {
  const {settings, findings} = results;
  const {report} = findings;
  const all = inDesign(resultsByComparison(report), results);
  const topics = all.filter(hasEstimate);
  const refusals = all
    .filter((topic) => !hasEstimate(topic))
    .map((topic) => {
      const reasons = new Set(topic.results.map((result) => !result.estimable && result.reason));
      const isAnswered = answeredIn(report).some((answer) => isAbout(answer, topic));
      const standing = isAnswered ? ", but the limits that we report for it come from another, and stand" : "";
      return sentences(`${topicName(topic, settings)} is not estimable by these methods${standing}.`, ...reasons);
    });
  const tables = present(
    ...(topics.length > 0 ? [varianceTable(topics, settings), limitsTable(topics, report, settings)] : []),
    withIntervals && meanTable(topics, settings),
    withIntervals && intervalTable(topics, report, settings),
    consensusTable(report, settings)
  );
  return present(...tables.map(tableBlock), list(refusals));
}

export function methodWarningsBlock({findings: {report}, settings}: Results): Block | undefined {
  return marks(
    "methods",
    methodWarnings(report, settings).map((warning) => markOf(warning, "note"))
  );
}

/** For each of `resultsByComparison(report)` that has an estimate: its intervals and ANOVA tables by each method. */
export function workingBlocks(
  {findings: {report, details}, settings}: Review,
  only?: (topic: ComparisonResults) => boolean
): Block[] {
  return resultsByComparison(report).flatMap((topic, i) => {
    const detail = details[i];
    if (!detail || !hasEstimate(topic) || only?.(topic) === false) return [];
    const block = fold(
      "anova",
      `${topicName(topic, settings)} by each method: intervals and ANOVA tables`,
      detail.quarters.length > 0 && tableBlock(quartersTable(topic, detail.quarters, settings)),
      tableBlock(precisionTable(topic, report, settings)),
      ...anovaTables(topic, settings).map(tableBlock)
    );
    return block ?? [];
  });
}
