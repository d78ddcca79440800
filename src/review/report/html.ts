import {builderOf} from "../../format/element.js";
import {figureElement} from "../../format/figure.js";
import {markupOf} from "../../format/markup.js";
import {quote} from "../../format/words.js";
import {VERSION} from "../../version.js";
import type {Review} from "../review.js";
import {answeredIn} from "./answers.js";
import {present, tableBlock, text, tucked, type Block} from "./blocks.js";
import {fitToPage, type PageFit} from "./fit.js";
import {layOut, type Medium} from "./layout.js";
import {listedAmong} from "./listed.js";
import {answerBlocks, answerTitle, everyAnswerBlocks, unlistedBlock} from "./sections/answers.js";
import {firstPageBlocks} from "./sections/first-page.js";
import {sideBySideBlocks, workingBlocks} from "./sections/methods.js";
import {paperBlocks} from "./sections/paper.js";
import {everyRowBlock, factsTable, readingBlocks} from "./sections/reading.js";
import {settingsBlock, sourceBlock} from "./sections/record.js";
import {claimTableBlock} from "./sections/summary.js";
import {STYLE} from "./style.js";

/** Raise this when a script that reads reports would have to change. */
const REPORT_FORMAT = "1";
const APPENDIX_PLOT = {width: 688, fullHeight: 300};

/** On paper a fold stands under its own captions. A tucked one opens on a click, and is printed only then. */
function paper(owner: Document, size: PageFit["plot"]): Medium {
  const h = builderOf(owner);
  return {
    h,
    onPaper: true,
    notice: ({tone, label}, paragraphs) =>
      h("div", {class: "notice", "data-tone": tone}, h("strong", {}, label), paragraphs),
    plot: ({draw, alt, caption}) => figureElement(h, draw({document: owner, ...size}), {alt, caption}),
    fold({id, title, isTucked}, contents) {
      const body = h("div", {class: id}, contents());
      return isTucked ? h("details", {}, h("summary", {}, title), body) : body;
    }
  };
}

function titleOf(start: string, {settings}: Review): string {
  const {subgroup, by = "subgroup"} = settings;
  return subgroup === undefined ? start : `${start}: ${by} ${quote(subgroup)}`;
}

function firstPage(review: Review, whole: Review, owner: Document): HTMLElement {
  const blocks = firstPageBlocks(review, whole);
  const {typeSize, plot, beside} = fitToPage(blocks);
  const h = builderOf(owner);
  const {name, sha256, files} = review.source;
  const file = name === "-" ? "Standard input" : name;
  const origin = files
    ? `${file} and ${files.length - 1} more`
    : `${file}${sha256 ? `, SHA-256 ${sha256.slice(0, 12)}…` : ""}`;
  return h(
    "section",
    {class: beside ? "first beside" : "first", style: `--size:${typeSize}px${beside ? `;--plot:${beside}px` : ""}`},
    h("header", {}, h("h1", {}, titleOf("Limits of agreement", review)), h("p", {}, `${origin} · mrmc-loa ${VERSION}`)),
    layOut(blocks, paper(owner, plot))
  );
}

type Section = [title: string, blocks: Block[]];

function appendixSections(review: Review): Section[] {
  const {report} = review.findings;
  const answers = answeredIn(report);
  const listed = listedAmong(answers);
  const methods = [...sideBySideBlocks(review), tableBlock(factsTable(review))!];
  const workings = workingBlocks(review);
  return [
    ["The answers", everyAnswerBlocks(review, listed.length < answers.length)],
    ["The claim", present(claimTableBlock(review))],
    ...listed.map((answer): Section => [answerTitle(answer, review), answerBlocks(answer, review)]),
    ["The other comparisons", present(unlistedBlock(review))],
    [
      "The paper's methods side by side",
      present(
        ...(listed.length < answers.length ? [tucked("methods", "Their variances and limits", ...methods)] : methods),
        ...(workings.length > listed.length
          ? [tucked("workings", "Their intervals and ANOVA tables", ...workings)]
          : workings),
        ...paperBlocks(review)
      )
    ],
    ["What was read", present(...readingBlocks(review), tucked("rows", "Every row set aside", everyRowBlock(review)))],
    ["Settings", [sourceBlock(review), settingsBlock(review)]]
  ];
}

function appendix(review: Review, owner: Document): HTMLElement {
  const medium = paper(owner, APPENDIX_PLOT);
  const {h} = medium;
  const hint = text("A line that starts with ▸ opens on a click, and is printed in full only when it is open.")!;
  const sections = appendixSections(review).map(
    ([title, blocks]) => blocks.length > 0 && h("section", {}, h("h2", {}, title), layOut(blocks, medium))
  );
  return h(
    "div",
    {class: "appendix"},
    h("header", {}, h("h1", {}, titleOf("Appendix", review)), layOut([hint], medium)),
    sections
  );
}

/**
 * A review, or one for each subgroup, as one HTML file with no script and no link to anything: first a page for each
 * that stands alone, then their appendices. `owner` draws the plots: the page's document,
 * or linkedom's. The text holds no date, so that the same file and settings give the same report.
 */
export function reportHtml(reviews: Review | readonly Review[], owner: Document): string {
  const all = [reviews].flat();
  const [review] = all;
  const h = builderOf(owner);
  const whole = all.length > 1 ? {...review, settings: {...review.settings, subgroup: undefined}} : review;
  const main = h(
    "main",
    {},
    all.map((each) => firstPage(each, whole, owner)),
    all.map((each) => appendix(each, owner))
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
