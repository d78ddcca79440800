import {KINDS} from "../../agreement/comparisons.js";
import {topicsOf} from "../../agreement/topics.js";
import {builderOf} from "../../format/element.js";
import {figureElement} from "../../format/figure.js";
import {markupOf} from "../../format/markup.js";
import {VERSION} from "../../version.js";
import type {Review} from "../review.js";
import {present, text, type Block} from "./blocks.js";
import {topicName} from "./differences.js";
import {layOut, type Medium} from "./layout.js";
import {paperBlocks} from "./sections/paper.js";
import {everyRowBlock, readingBlocks} from "./sections/reading.js";
import {commandBlock, methodsBlock, settingsBlock, sourceBlock} from "./sections/record.js";
import {claimBlocks, summaryBlocks} from "./sections/summary.js";
import {topicBlocks} from "./sections/topic.js";
import {STYLE} from "./style.js";

/** Raise this when a script that reads reports would have to change. */
const REPORT_FORMAT = "1";
const PLOT_WIDTH = 700;

/** On paper nothing is folded away: a fold stands under a heading, or under its caption if it is a lone table. */
function paper(owner: Document): Medium {
  const h = builderOf(owner);
  return {
    h,
    onPaper: true,
    notice: ({tone, label}, paragraphs) =>
      h("div", {class: "notice", "data-tone": tone}, h("strong", {}, label), paragraphs),
    plot: ({draw, alt, caption}) => figureElement(h, draw({document: owner, width: PLOT_WIDTH}), {alt, caption}),
    fold({id, title, blocks}, contents) {
      const isTable = blocks.length === 1 && blocks[0].kind === "grid";
      return present<HTMLElement>(!isTable && h("h3", {}, title), h("div", {class: id}, contents()));
    }
  };
}

type Section = [kind: "summary" | "comparison" | "appendix", title: string, blocks: Block[]];

function sectionsOf(review: Review): Section[] {
  const {settings, findings} = review;
  return [
    ["summary", "The claim", claimBlocks(review)],
    ["summary", "Results", summaryBlocks(review)],
    ["summary", "What was read", readingBlocks(review)],
    ["summary", "Settings", [settingsBlock(review)]],
    ["summary", "Methods", [methodsBlock(review)]],
    ["summary", "To repeat this", present(text("In the file's folder, in a POSIX shell:"), commandBlock(review))],
    ...topicsOf(findings.report).map((topic, i): Section => [
      "comparison",
      `${topicName(topic, settings)}: ${KINDS[topic.comparison].words}`,
      topicBlocks(review, i)
    ]),
    ["appendix", "The paper's figures", paperBlocks(review)],
    ["appendix", "Rows set aside", present(everyRowBlock(review))]
  ];
}

/**
 * A review as one HTML file, with no script and no link to anything. `owner` draws the plots: the page's document,
 * or linkedom's. The text holds no date, so that the same file and settings give the same report.
 */
export function reportHtml(reviews: Review | readonly Review[], owner: Document): string {
  const all = [reviews].flat();
  const [review] = all;
  const medium = paper(owner);
  const {h} = medium;
  const sections = all
    .flatMap(sectionsOf)
    .map(
      ([kind, title, blocks]) =>
        blocks.length > 0 && h("section", {class: kind}, h("h2", {}, title), layOut(blocks, medium))
    );
  const main = h("main", {}, h("h1", {}, "Limits of agreement"), layOut([sourceBlock(review)], medium), sections);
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
