/** Every answer, in tables and one by one. */
import {formatCount, formatNumber, percent} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {groundOf} from "../../findings.js";
import {leadOf} from "../../lead.js";
import type {Review} from "../../review.js";
import {shownAnswers, answersTable, listedAmong, modelSentences, type Answered} from "../answers.js";
import {fold, list, marks, present, tableBlock, text, type Block} from "../blocks.js";
import {checkMark, checksTable, failedChecks} from "../checks.js";
import {comparisonName} from "../differences.js";
import {verdictMark} from "../verdicts.js";
import {answerPlotBlock, detailBlocks} from "./answer.js";
import {refusalsBlock} from "./summary.js";

/** Tables with more comparisons than this are folded. */
const MOST_TABULATED = 40;

function groundsTable(answers: readonly Answered[], {findings, settings}: Review): TextTable {
  const hasClusters = findings.report.study.clusters !== undefined;
  const rows = answers.map((answer) => {
    const {method, pairs, variance, varianceInterval, held} = answer;
    const {readers, cases, clusters} = groundOf(answer, findings).counts;
    const interval = varianceInterval ? ` (${varianceInterval.map((end) => formatNumber(end, 3)).join(", ")})` : "";
    return [
      comparisonName(answer, settings),
      method,
      ...[answer.pairIn === undefined ? readers : 2, ...(hasClusters ? [clusters] : []), cases, pairs].map((n) =>
        n ? formatCount(n) : NOTHING
      ),
      formatNumber(variance) + interval,
      percent(held.share)
    ];
  });
  const variance = settings.log ? "Variance of logarithms" : "Variance";
  return {
    id: "grounds",
    caption: "What each answer rests on, and the share of the differences that its constant limits hold",
    header: [
      "Comparison",
      "Method",
      "Readers",
      ...(hasClusters ? ["Clusters"] : []),
      "Cases",
      "Differences",
      variance,
      "Held"
    ],
    textColumns: [1],
    rows
  };
}

/** The answers side by side. */
export function everyAnswerBlocks(review: Review): Block[] {
  const {settings, findings} = review;
  const {report} = findings;
  const answers = shownAnswers(report);
  if (answers.length === 0) return present(refusalsBlock(review));
  const tables = [
    answersTable(answers, report, settings),
    groundsTable(answers, review),
    checksTable(answers, settings)
  ].map(tableBlock);
  return present(
    ...(answers.length > MOST_TABULATED
      ? [fold("answers", `All ${formatCount(answers.length)} answers`, ...tables)]
      : tables),
    list(modelSentences(answers, settings)),
    refusalsBlock(review)
  );
}

/** One answer's part of the appendix. Where there are many, only the leading one and the extremes have plots. */
export function answerBlocks(answer: Answered, review: Review): Block[] {
  const {settings, findings} = review;
  const hasPlots = answer === leadOf(review) || listedAmong(shownAnswers(findings.report)).includes(answer);
  const checks = [...failedChecks(answer, settings), ...answer.checks.filter(({passed}) => passed)];
  return present(
    hasPlots && answerPlotBlock(answer, review),
    text(answer.scope),
    marks("margin", [verdictMark(answer, settings)]),
    marks("checks", checks.map(checkMark)),
    ...detailBlocks(answer, review, hasPlots)
  );
}
