import {builderOf} from "../../format/element.js";
import {figureElement} from "../../format/figure.js";
import {markupOf} from "../../format/markup.js";
import {quote} from "../../format/words.js";
import {VERSION} from "../../version.js";
import {leadOf} from "../lead.js";
import type {Review} from "../review.js";
import {shownAnswers} from "./answers.js";
import {present, sentences, tableBlock, text, type Block} from "./blocks.js";
import {commentBlocks} from "./bottom-line.js";
import {comparisonName} from "./differences.js";
import {layOut, type Medium} from "./layout.js";
import {remedyPhrase} from "./messages.js";
import {paragraphBlocks} from "./paragraph.js";
import {answerBlocks, everyAnswerBlocks} from "./sections/answers.js";
import {firstPageOf} from "./sections/first-page.js";
import {methodWarningsBlock, sideBySideBlocks, workingBlocks} from "./sections/methods.js";
import {paperBlocks} from "./sections/paper.js";
import {factsTable, readingBlocks} from "./sections/reading.js";
import {commandBlock, settingsBlock, sourceBlock} from "./sections/record.js";
import {assumptionBlocks, claimBlocks} from "./sections/summary.js";
import {STYLE} from "./style.js";
import {openingBlocks} from "./subgroups.js";

/** Raise this when a script that reads reports would have to change. */
const REPORT_FORMAT = "1";
const APPENDIX_PLOT = {width: 688, fullHeight: 300};

/** A fold starts open, so that it is printed. A remedy is a sentence, since a report has no controls. */
function paper(owner: Document, isAppendix: boolean): Medium {
  const h = builderOf(owner);
  return {
    h,
    onPaper: true,
    afterMark: ({detail, remedy}) =>
      isAppendix &&
      ` ${sentences(detail, remedy && `The analysis can be run again to ${remedyPhrase(remedy)}.`)}`.trimEnd(),
    plot: ({draw, alt, caption}) => figureElement(h, draw({document: owner, ...APPENDIX_PLOT}), {alt, caption}),
    fold: ({id, title}, contents) =>
      h("details", {open: ""}, h("summary", {}, title), h("div", {class: id}, contents()))
  };
}

function titleOf(start: string, {settings, findings}: Review): string {
  const {subgroup} = settings;
  const by = findings.input.hasMeasures ? "measure" : (settings.by ?? "subgroup");
  return subgroup === undefined ? start : `${start}: ${by} ${quote(subgroup)}`;
}

function firstPage(review: Review, owner: Document): HTMLElement {
  const {above, figure, below} = firstPageOf(review);
  const medium = paper(owner, false);
  const {h} = medium;
  const {name, sha256, files} = review.source;
  const file = name === "-" ? "Standard input" : name;
  const origin = files
    ? `${file} and ${files.length - 1} more`
    : `${file}${sha256 ? `, SHA-256 ${sha256.slice(0, 12)}…` : ""}`;
  return h(
    "section",
    {class: "first"},
    h("header", {}, h("h1", {}, titleOf("Limits of agreement", review)), h("p", {}, `${origin} · mrmc-loa ${VERSION}`)),
    layOut(above, medium),
    h("div", {class: figure.length > 1 ? "beside" : null}, layOut(figure, medium)),
    layOut(below, medium)
  );
}

function overviewPage({findings: {input, overview}, source}: Review, owner: Document): HTMLElement | undefined {
  const medium = paper(owner, false);
  const {h} = medium;
  const title = h("header", {}, h("h1", {}, "Limits of agreement"), h("p", {}, `${source.name} · mrmc-loa ${VERSION}`));
  return overview && h("section", {class: "first"}, title, layOut(openingBlocks(input.guess, overview), medium));
}

type Section = [title: string, blocks: Block[]];

/** `whole` has the settings that write the whole report, which may hold other subgroups too. */
function appendixSections(review: Review, whole: Review): Section[] {
  const {settings, findings} = review;
  const lead = leadOf(review);
  return [
    ["The claim", claimBlocks(review)],
    ["A draft comment for the referee's report", lead ? commentBlocks(lead, review) : []],
    ["Text for a paper", paragraphBlocks(review)],
    ["What no data can check", lead ? assumptionBlocks() : []],
    ["Every comparison", everyAnswerBlocks(review)],
    ...shownAnswers(findings.report).map((answer): Section => [
      comparisonName(answer, settings),
      answerBlocks(answer, review)
    ]),
    [
      "The paper's methods side by side",
      present(
        text("These are for comparison with the paper and with iMRMC. No verdict rests on them."),
        ...sideBySideBlocks(review),
        methodWarningsBlock(review),
        tableBlock(factsTable(review)),
        ...workingBlocks(review),
        ...paperBlocks(review)
      )
    ],
    ["What was read", readingBlocks(review)],
    [
      "Settings",
      present(
        sourceBlock(review),
        settingsBlock(review),
        text("To repeat this, in the file's folder and a POSIX shell:"),
        commandBlock(whole),
        text("To confirm the limits without mrmc-loa, have the command or the workbench write its script for R.")
      )
    ]
  ];
}

function appendix(review: Review, whole: Review, owner: Document): HTMLElement {
  const medium = paper(owner, true);
  const {h} = medium;
  const sections = appendixSections(review, whole).map(
    ([title, blocks]) => blocks.length > 0 && h("section", {}, h("h2", {}, title), layOut(blocks, medium))
  );
  return h("div", {class: "appendix"}, h("header", {}, h("h1", {}, titleOf("Appendix", review))), sections);
}

/**
 * A review, or one for each subgroup, as one HTML file with no script and no link to anything: first a page for each
 * that stands alone, then their appendices. `owner` is the document that draws the plots: the page's, or linkedom's.
 * The text holds no date, so that the same file and settings give the same report.
 */
export function reportHtml(reviews: Review | readonly Review[], owner: Document): string {
  const all = [reviews].flat();
  const [review] = all;
  const h = builderOf(owner);
  const whole = all.length > 1 ? {...review, settings: {...review.settings, subgroup: undefined}} : review;
  const main = h(
    "main",
    {},
    overviewPage(review, owner),
    all.map((each) => firstPage(each, owner)),
    all.map((each) => appendix(each, whole, owner))
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="mrmc-loa ${VERSION}">
<meta name="mrmc-loa-report-format" content="${REPORT_FORMAT}">
${markupOf(h("title", {}, `Limits of agreement: ${review.source.name}`))}
${STYLE}
</head>
${markupOf(h("body", {}, main))}
</html>
`;
}
