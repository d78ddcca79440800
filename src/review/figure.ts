import {isSymmetric} from "../agreement/comparison-id.js";
import {scoreAxisTitle} from "../plots/answer-plot.js";
import {formatCount} from "../format/numbers.js";
import {plural} from "../format/words.js";
import {journalSvg, type JournalLayout} from "../plots/journal.js";
import {FIGURE_WIDTH, type FigureSettings} from "./figure-settings.js";
import {groundOf} from "./findings.js";
import type {Answered} from "./report/answers.js";
import {differencePhrase, modalitiesText} from "./report/differences.js";
import {answerPlotBlock} from "./report/sections/answer.js";
import type {Review} from "./review.js";
import type {ReviewSettings} from "./settings.js";

/** The titles that the axes have unless others are given. */
export function usualTitles(answer: Answered, settings: ReviewSettings): Record<"xLabel" | "yLabel", string> {
  const {log} = settings;
  const [noun, modalities] = [log ? "Ratio" : "Difference", modalitiesText(answer, settings)];
  const who = {BRBM: " between readers", BRWM: " between readers", WRWM: " between repeats", WRBM: "", reference: ""};
  return {
    xLabel: scoreAxisTitle(answer, settings),
    yLabel: `${noun}${who[answer.comparison]}${modalities && `${isSymmetric(answer) ? " in" : ","} ${modalities}`}`
  };
}

/** What a reader of the paper needs to be told of the figure. */
export function journalCaption(answer: Answered, {findings, settings}: Review): string {
  const {counts, scatter} = groundOf(answer, findings);
  const readers = answer.pairIn === undefined ? counts.readers : 2;
  const drawn = scatter.difference.length;
  const sample = drawn < answer.pairs ? `, of which an even sample of ${formatCount(drawn)} is drawn` : "";
  return (
    `Bland–Altman plot of ${plural(answer.pairs, settings.log ? "ratio" : "difference")} from ${plural(readers, "reader")} and ${plural(counts.cases, "case")}${sample}. ` +
    `Each dot is ${differencePhrase(answer, settings, readers)}, plotted at ${answer.comparison === "reference" ? "its case's reference value" : "the mean of its case's scores"}. Dots that coincide are drawn larger.`
  );
}

/** An answer's Bland–Altman plot for a journal, as an SVG file. `owner` is the page's document, or linkedom's. */
export function journalFigure(answer: Answered, review: Review, figure: FigureSettings, owner: Document): string {
  const {settings, findings} = review;
  const {units, strip = false, width = FIGURE_WIDTH.usual} = figure;
  const usual = usualTitles(answer, settings);
  const inUnits = units ? ` (${units})` : "";
  const {level, confidence} = findings.report;
  const {draw} = answerPlotBlock(answer, review, {
    print: {level, confidence},
    hasStrip: strip,
    xLabel: "",
    yLabel: ""
  });
  return journalSvg(width, (pixels) => ({
    plot: draw({width: pixels, document: owner}) as JournalLayout["plot"],
    xLabel: (figure.xLabel || usual.xLabel) + inUnits,
    yLabel: (figure.yLabel || usual.yLabel) + (settings.log ? "" : inUnits),
    description: journalCaption(answer, review)
  }));
}
