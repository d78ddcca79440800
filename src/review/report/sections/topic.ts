import {resultBy, topicsOf} from "../../../agreement/topics.js";
import type {Review} from "../../review.js";
import {focusOf} from "../../settings.js";
import {fold, tableBlock, list, present, text, type Block} from "../blocks.js";
import {anovaTables, precisionTable} from "../tables.js";
import {bandsTable, blandAltmanBlock, insideSentence, trendSentences} from "./agreement.js";
import {componentsBlock} from "./components.js";
import {influenceOn} from "./influence.js";

/** One comparison in full: its plot, the checks of its limits, and what they were computed from. */
export function topicBlocks(review: Review, index: number): Block[] {
  const {settings} = review;
  const {report, details} = review.findings;
  const topic = topicsOf(report)[index];
  const detail = details[index];
  const result = resultBy(focusOf(settings), topic);
  const reason = !result.estimable && text(result.reason);
  if (!detail || detail.facts.pairs === 0) return present(reason);

  const influence = result.estimable ? influenceOn(result, index, review) : undefined;
  return present(
    reason,
    blandAltmanBlock(topic, detail, review),
    list(present(insideSentence(detail, report.level), ...trendSentences(detail, settings), influence?.sentence)),
    fold("bands", "Agreement at low and high scores", tableBlock(bandsTable(topic, detail, settings))),
    fold("influence", "Each reader left out", influence?.plot),
    fold("precision", "Confidence intervals by each method", tableBlock(precisionTable(topic, report, settings))),
    result.estimable && fold("components", "Where the variance comes from", componentsBlock(result, settings)),
    fold("anova", "ANOVA tables", ...anovaTables(topic, settings).map(tableBlock))
  );
}
