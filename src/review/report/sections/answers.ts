/** Every answer, in tables and one by one. */
import {KINDS} from "../../../agreement/comparisons.js";
import {formatCount, formatNumber, percent} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {groundOf} from "../../findings.js";
import type {Review} from "../../review.js";
import {answeredIn, modelSentences, refusalSentences, reliabilitySentence, type Answered} from "../answers.js";
import {list, present, tableBlock, text, tucked, type Block} from "../blocks.js";
import {checksBlock, checksTable} from "../checks.js";
import {topicName} from "../differences.js";
import {leadAmong, listedAmong} from "../listed.js";
import {answerPlotBlock, byScoreBlock, detailBlocks} from "./answer.js";
import {marginBlock, summaryTable} from "./summary.js";

/** Tables with more comparisons than this are tucked away. */
const MOST_TABULATED = 40;

function groundsTable(answers: readonly Answered[], {findings, settings}: Review): TextTable {
  const hasClusters = findings.report.study.clusters !== undefined;
  const rows = answers.map((answer) => {
    const {method, pairs, variance, varianceInterval, held} = answer;
    const {readers, cases, clusters} = groundOf(answer, findings).counts;
    const interval = varianceInterval ? ` (${varianceInterval.map((end) => formatNumber(end, 3)).join(", ")})` : "";
    return [
      topicName(answer, settings),
      method,
      ...[readers, ...(hasClusters ? [clusters] : []), cases, pairs].map((n) => (n ? formatCount(n) : NOTHING)),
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

/** The answers side by side. `hasLimits` is false where their limits are on show already. */
export function everyAnswerBlocks(review: Review, hasLimits: boolean): Block[] {
  const {settings, findings} = review;
  const answers = answeredIn(findings.report);
  const refusals = list(refusalSentences(findings.report, settings));
  if (answers.length === 0) return present(refusals);
  const tables = present(
    hasLimits && summaryTable(answers, review),
    groundsTable(answers, review),
    checksTable(answers, settings)
  ).map((table) => tableBlock(table)!);
  const models = modelSentences(answers, settings);
  return present(
    ...(answers.length > MOST_TABULATED
      ? [tucked("answers", `All ${formatCount(answers.length)} answers`, ...tables)]
      : tables),
    models.length > 3 && list(models),
    refusals
  );
}

export function answerTitle(answer: Answered, {settings}: Review): string {
  return `${topicName(answer, settings)}: ${KINDS[answer.comparison].words}`;
}

/** One answer's part of the appendix. The leading one has its plot on the first page, and room here for its components. */
export function answerBlocks(answer: Answered, review: Review): Block[] {
  const {settings, findings} = review;
  const isLead = answer === leadAmong(listedAmong(answeredIn(findings.report)), settings);
  return present(
    !isLead && answerPlotBlock(answer, review),
    marginBlock([answer], settings),
    checksBlock(answer.checks),
    ...detailBlocks(answer, review).map((block) =>
      block.kind === "fold" && block.id === "components" ? {...block, isTucked: !isLead} : block
    )
  );
}

/** The answers that the first page has no room for, without their plots. */
export function unlistedBlock(review: Review): Block | undefined {
  const {settings, findings} = review;
  const answers = answeredIn(findings.report);
  const listed = listedAmong(answers);
  const rest = answers.filter((answer) => !listed.includes(answer));
  const each = rest.map((answer) =>
    tucked(
      "answer",
      answerTitle(answer, review),
      marginBlock([answer], settings),
      checksBlock(answer.checks),
      text(reliabilitySentence(answer, settings)),
      byScoreBlock(answer, review)
    )
  );
  return tucked("unlisted", `The checks and tables of ${formatCount(rest.length)} more comparisons`, ...each);
}
