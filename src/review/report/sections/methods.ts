/** The paper's methods, beside the answers. No verdict rests on them. */
import {isSymmetric, topicsOf, type TopicResults} from "../../../agreement/topics.js";
import {brief, formatCount, formatNumber, percent} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {shown} from "../../../study/scale.js";
import type {Quarter} from "../../quarters.js";
import type {Review} from "../../review.js";
import {focusOf, type ReviewSettings} from "../../settings.js";
import {list, present, tableBlock, text, tucked, type Block} from "../blocks.js";
import {topicName, writerOf} from "../differences.js";
import {anovaTables, consensusTable, limitsTable, precisionTable, varianceTable} from "../tables.js";
import {methodWarnings} from "../warnings.js";

function quartersTable(topic: TopicResults, quarters: readonly Quarter[], settings: ReviewSettings): TextTable {
  const write = writerOf(topic.results, settings);
  const keep = (row: string[]) => (isSymmetric(topic) ? row.toSpliced(2, 1) : row);
  const [mean, deviation] = settings.log ? ["Mean ratio", "SD of logarithms"] : ["Mean difference", "SD"];
  return {
    id: "bands",
    caption: `The differences in quarters, by the mean of their two scores, against the limits by ${focusOf(settings)}`,
    header: keep(["Mean score", "Differences", mean, deviation, "Within the limits"]),
    rows: quarters.map(({scores, pairs, meanDifference, standardDeviation, inside}) =>
      keep([
        scores.map((score) => brief(shown(score, settings))).join(" to "),
        formatCount(pairs),
        write.one(meanDifference),
        formatNumber(standardDeviation, 3),
        inside === null ? NOTHING : percent(inside)
      ])
    )
  };
}

/** Table 6 for this study, with its warnings: each kind once, the most serious first. */
export function sideBySideBlocks({findings: {report}, settings}: Review): Block[] {
  return present(
    text("For comparison with the paper and with iMRMC. No verdict rests on these."),
    tableBlock(varianceTable(report, settings)),
    tableBlock(limitsTable(report, settings)),
    tableBlock(consensusTable(report, settings)),
    list(methodWarnings(report))
  );
}

/** For each of `topicsOf(report)` that has any differences: its intervals and ANOVA tables by each method. */
export function workingBlocks(
  {findings: {report, details}, settings}: Review,
  only?: (topic: TopicResults) => boolean
): Block[] {
  return topicsOf(report).flatMap((topic, i) => {
    const detail = details[i];
    if (!detail || detail.facts.pairs === 0 || only?.(topic) === false) return [];
    const block = tucked(
      "anova",
      `${topicName(topic, settings)} by each method: intervals and ANOVA tables`,
      detail.quarters.length > 0 && tableBlock(quartersTable(topic, detail.quarters, settings)),
      tableBlock(precisionTable(topic, report, settings)),
      ...anovaTables(topic, settings).map(tableBlock)
    );
    return block ?? [];
  });
}
