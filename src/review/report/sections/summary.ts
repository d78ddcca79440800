import {againstMargin} from "../../../agreement/answers/verdict.js";
import {KINDS} from "../../../agreement/comparisons.js";
import {marginOf} from "../../../agreement/options.js";
import {resultBy, topicsOf, type TopicResults} from "../../../agreement/topics.js";
import {levelText} from "../../../format/numbers.js";
import {NOT_ESTIMABLE} from "../../../format/table.js";
import {plural} from "../../../format/words.js";
import type {Review} from "../../review.js";
import {focusOf} from "../../settings.js";
import {fold, list, noticeBlock, present, tableBlock, text, type Block, type ResultBlock} from "../blocks.js";
import {claimTable, claimText} from "../claim-text.js";
import {topicName, writerOf} from "../differences.js";
import {marginSentence, precisionSentence, resultSentence, scaleSentence} from "../sentences.js";
import {consensusTable, limitsTable, varianceTable} from "../tables.js";
import {warningsOn} from "../warnings.js";

const VERDICT_TONES = {sound: "tip", flawed: "caution", none: "warning"} as const;

/** The verdict on a claim. Empty if none was made. */
export function claimBlocks({check, settings}: Review): Block[] {
  if (!check) {
    const isClaimed = settings.claimLimits !== undefined || settings.claimVariance !== undefined;
    return present(isClaimed && text("The claim has not been checked yet."));
  }
  const [headline, ...reasons] = claimText(check, settings);
  return present(
    noticeBlock(VERDICT_TONES[check.verdict], headline, [reasons.join(" ")]),
    check.tried > 0 && fold("claim", "The matches and the nearest misses", tableBlock(claimTable(check, settings)))
  );
}

const UNEVEN = {
  rises: "The spread grows with the score, so these limits are too narrow for high scores.",
  falls: "The spread shrinks with the score, so these limits are too narrow for low scores.",
  flat: undefined
};

function resultBlock(topic: TopicResults, index: number, {findings: {report, details}, settings}: Review): ResultBlock {
  const spread = details[index]?.trend.spread;
  const result = resultBy(focusOf(settings), topic);
  const margin = marginOf(settings);
  const verdict = margin && result.estimable && againstMargin(result, margin, settings);
  return {
    kind: "result",
    title: topicName(topic, settings),
    subtitle: KINDS[topic.comparison].words,
    limits: result.estimable ? writerOf([result], settings).span(result.limits) : NOT_ESTIMABLE,
    sentence: resultSentence(result, report, settings),
    caveats: present(
      precisionSentence(result, report, settings),
      result.estimable && spread && UNEVEN[spread.direction]
    ),
    margin: verdict
      ? {
          tone: !verdict.limitsInMargin ? "caution" : verdict.intervalsInMargin === false ? "warning" : "tip",
          text: marginSentence(result, margin, settings)!
        }
      : undefined
  };
}

/** A sentence for each comparison, the warnings, and the methods side by side. */
export function summaryBlocks(review: Review): Block[] {
  const {settings} = review;
  const {report} = review.findings;
  const routine = warningsOn("routine", review);
  return present(
    text(
      `The ${levelText(report.level)} limits of agreement, by method ${focusOf(settings)}.`,
      scaleSentence(settings)
    ),
    ...topicsOf(report).map((topic, i) => resultBlock(topic, i, review)),
    noticeBlock("warning", "Warnings", warningsOn("results", review)),
    fold("routine", `${plural(routine.length, "routine warning")} on the estimates`, list(routine)),
    fold(
      "methods",
      "The methods side by side",
      tableBlock(varianceTable(report, settings)),
      tableBlock(limitsTable(report, settings)),
      tableBlock(consensusTable(report, settings))
    )
  );
}
