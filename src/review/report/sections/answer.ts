/** One answer: in a sentence, in a plot, and in detail. */
import {marginOf} from "../../../agreement/options.js";
import {isAbout, isSymmetric} from "../../../agreement/topics.js";
import {formatCount, levelText, percent} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import {answerPlot} from "../../../plots/answer-plot.js";
import {METHOD_LOOKS, PALETTE} from "../../../plots/palette.js";
import {groundOf} from "../../findings.js";
import type {Review} from "../../review.js";
import type {ReviewSettings} from "../../settings.js";
import {heldTable, profileSentence, profileTable, reliabilitySentence, type Answered} from "../answers.js";
import {fold, present, tableBlock, text, tucked, type Block, type PlotBlock, type ResultBlock} from "../blocks.js";
import {dependsOnScore, hasSuspectScores} from "../checks.js";
import {contrast, topicName, writerOf} from "../differences.js";
import {precisionSentence, resultSentence, situationOf} from "../sentences.js";
import {componentsBlock} from "./components.js";
import {influenceOn} from "./influence.js";

/** Where the limits depend on the score, the constant ones are not said to hold. */
export function headlineBlock(answer: Answered, {findings: {report}, settings}: Review): ResultBlock {
  const byScore = dependsOnScore(answer) ? profileSentence(answer, settings) : undefined;
  return {
    kind: "result",
    title: topicName(answer, settings),
    limits: writerOf([answer], settings).span(answer.limits),
    proviso: hasSuspectScores(answer) ? "with suspect scores" : byScore && "on average only",
    sentence: byScore
      ? `When ${situationOf(answer)}, no one pair of limits holds at every score. ${byScore}`
      : resultSentence(answer, report, settings),
    caveats: present(
      !byScore && settings.at && profileSentence(answer, settings),
      precisionSentence(answer, report, settings)?.replace(/^With/, byScore ? "On average, with" : "With")
    )
  };
}

const LONGEST_LABEL = 26;

function differenceName(answer: Answered, settings: ReviewSettings): string {
  const noun = settings.log ? "Ratio" : "Difference";
  const pair = contrast(answer.modalities, settings);
  if (!isSymmetric(answer)) return pair.length > LONGEST_LABEL ? noun : `${noun}, ${pair}`;
  return `${noun} of two ${answer.comparison === "BRWM" ? "readers" : "readings"}`;
}

/** The method in focus, if one was asked for, is drawn beside the answer. */
export function answerPlotBlock(answer: Answered, {settings, findings}: Review): PlotBlock {
  const {report} = findings;
  const {scatter} = groundOf(answer, findings);
  const {log, logOffset, at, focus} = settings;
  const other = report.results.find(
    (result) => result.method === focus && focus !== answer.method && isAbout(result, answer)
  );
  const drawn = scatter.difference.length;
  const what =
    (drawn < answer.pairs ? `An even sample of ${formatCount(drawn)} of the ` : "") +
    plural(answer.pairs, "difference");
  const limits = `The constant limits are ${writerOf([answer], settings).span(answer.limits)}.`;
  return {
    kind: "plot",
    name: `Bland-Altman ${answer.comparison} ${answer.modalities.join(" ")}`,
    alt: present(
      `Bland–Altman plot of ${topicName(answer, settings)}. ${what}. ${limits}`,
      profileSentence(answer, settings)
    ).join(" "),
    caption: present(
      `${what}; the ${answer.profile ? "constant " : ""}limits hold ${percent(answer.held.share)}.`,
      answer.limitIntervals && `The bands are ${levelText(report.confidence!)} confidence intervals.`
    ).join(" "),
    draw: (canvas) =>
      answerPlot(scatter, answer, {
        ...canvas,
        log,
        logOffset,
        at,
        level: report.level,
        margin: marginOf(settings),
        yLabel: differenceName(answer, settings),
        limits: other?.estimable
          ? [{limits: other.limits, label: `By ${focus}`, look: {...METHOD_LOOKS[focus!], color: PALETTE.purple.color}}]
          : []
      })
  };
}

/** The limits and what they hold, by score. */
export function byScoreBlock(answer: Answered, {findings: {report}, settings}: Review): Block {
  const table = profileTable([answer], report, {...settings, profile: true});
  const profile = table && {...table, header: table.header.slice(1), rows: table.rows.map((row) => row.slice(1))};
  return fold("by-score", "At low and high scores", tableBlock(profile), tableBlock(heldTable(answer)))!;
}

/** What lies behind an answer, after its plot and its checks. */
export function detailBlocks(answer: Answered, review: Review): Block[] {
  const influence = influenceOn(answer, review);
  return present(
    text(reliabilitySentence(answer, review.settings), influence?.sentence),
    byScoreBlock(answer, review),
    fold("components", "Where the variance comes from", componentsBlock(answer, review.settings)),
    tucked("influence", "Each reader left out", influence?.plot)
  );
}
