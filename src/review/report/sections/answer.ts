/** One answer: in a plot, and in detail. */
import {marginOf} from "../../../agreement/options.js";
import {isAbout, isSymmetric} from "../../../agreement/comparison-id.js";
import {formatCount, levelText, percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import {answerPlot, type AnswerPlotOptions} from "../../../plots/answer-plot.js";
import type {LimitSet} from "../../../plots/bland-altman.js";
import {PALETTE} from "../../../plots/palette.js";
import {groundOf} from "../../findings.js";
import {claimedLimitsOf} from "../../lead.js";
import type {Review} from "../../review.js";
import type {ReviewSettings} from "../../settings.js";
import {dependsOnScore, heldTable, pairsTable, pointsTable, profileTable, type Answered} from "../answers.js";
import {fold, present, sentences, tableBlock, text, type Block, type PlotBlock} from "../blocks.js";
import {comparisonName, modalitiesText, topicName, writerOf} from "../differences.js";
import {indicesTable} from "../index-text.js";
import {interchangeTable} from "../interchange.js";
import {componentsBlock} from "./components.js";
import {influenceOn} from "./influence.js";

const LONGEST_LABEL = 26;
const CLAIM_LOOK = {color: PALETTE.red.color, dash: "10,3,2,3"};
/** No other line has this dash, which alone tells them apart in print. */
const FOCUS_LOOK = {color: PALETTE.purple.color, dash: "16,5"};

function differenceName(answer: Answered, settings: ReviewSettings): string {
  const noun = settings.log ? "Ratio" : "Difference";
  const pair = modalitiesText(answer, settings);
  if (!isSymmetric(answer)) return pair.length > LONGEST_LABEL ? noun : `${noun}, ${pair}`;
  return `${noun} of two ${answer.comparison === "BRWM" ? "readers" : "readings"}`;
}

/** The limits that are drawn beside an answer's: those claimed, and those by the method in focus. */
function otherLimits(answer: Answered, review: Review): LimitSet[] {
  const {focus} = review.settings;
  const claimed = claimedLimitsOf(answer, review);
  const other = review.findings.report.results.find(
    (result) =>
      answer.pairIn === undefined && result.method === focus && focus !== answer.method && isAbout(result, answer)
  );
  return present<LimitSet>(
    claimed && {limits: claimed, label: "Claimed", look: CLAIM_LOOK},
    other?.estimable && {
      limits: other.limits,
      label: `By ${focus}`,
      look: FOCUS_LOOK
    }
  );
}

/** An answer's Bland–Altman plot. `options` override those that follow from the review. */
export function answerPlotBlock(answer: Answered, review: Review, options: AnswerPlotOptions = {}): PlotBlock {
  const {settings, findings} = review;
  const {level, confidence} = findings.report;
  const {scatter} = groundOf(answer, findings);
  const {log, logOffset, at} = settings;
  const drawn = scatter.difference.length;
  const what =
    (drawn < answer.pairs ? `An even sample of ${formatCount(drawn)} of the ` : "") +
    plural(answer.pairs, "difference");
  const limits = `${answer.profile ? "constant " : ""}limits`;
  return {
    kind: "plot",
    name: `Bland-Altman ${topicName(answer, settings)}`,
    alt: `Bland–Altman plot. ${comparisonName(answer, settings)}. ${what}. The ${limits} are ${writerOf([answer], settings).span(answer.limits)}.`,
    caption: sentences(
      `${what}, one for each pair of readings of a case. Overall, the ${limits} contain ${percent(answer.held.share)} of them${dependsOnScore(answer) ? ", but fewer at some scores" : ""}.`,
      answer.limitIntervals && `The bands are ${levelText(confidence!)} confidence intervals.`
    ),
    draw: (canvas) =>
      answerPlot(scatter, answer, {
        ...canvas,
        log,
        logOffset,
        at,
        level,
        margin: marginOf(settings),
        yLabel: differenceName(answer, settings),
        limits: otherLimits(answer, review),
        ...options
      })
  };
}

/** The limits and what they hold, by score. */
function byScoreBlock(answer: Answered, {findings: {report}, settings}: Review): Block {
  const tables = [pointsTable(answer), profileTable(answer, report, settings, true), heldTable(answer)];
  return fold("by-score", "At low and high scores", ...tables.map(tableBlock))!;
}

/** What lies behind an answer, after its plot and its checks. */
export function detailBlocks(answer: Answered, review: Review, hasPlots = true): Block[] {
  const [{report}, {settings}] = [review.findings, review];
  const influence = influenceOn(answer, review);
  return present(
    tableBlock(interchangeTable([answer], report, settings)),
    tableBlock(pairsTable(answer, report, settings)),
    tableBlock(indicesTable(answer, report, settings)),
    text(influence?.sentence),
    byScoreBlock(answer, review),
    hasPlots && fold("components", "Where the variance comes from", componentsBlock(answer, settings)),
    hasPlots && fold("influence", "Each reader left out", influence?.plot)
  );
}
