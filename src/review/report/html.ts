import {KINDS} from "../../agreement/comparisons.js";
import {topicsOf} from "../../agreement/topics.js";
import {markup, svgMarkup, type Markup} from "../../format/markup.js";
import type {TextTable} from "../../format/table.js";
import {VERSION} from "../../version.js";
import type {Review} from "../review.js";
import {present, text, type Block} from "./blocks.js";
import {topicName} from "./differences.js";
import {paperBlocks} from "./sections/paper.js";
import {everyRowBlock, readingBlocks} from "./sections/reading.js";
import {commandBlock, methodsBlock, settingsBlock, sourceBlock} from "./sections/record.js";
import {claimBlocks, summaryBlocks} from "./sections/summary.js";
import {topicBlocks} from "./sections/topic.js";
import {STYLE} from "./style.js";

/** Raise this when a script that reads reports would have to change. */
const REPORT_FORMAT = "1";
const PLOT_WIDTH = 700;

function gridMarkup({id, caption, header, rows, textColumns = [], notes = []}: TextTable): Markup {
  const align = (column: number) => (column === 0 || textColumns.includes(column) ? "text" : "number");
  const cells = ([name, ...rest]: string[]) =>
    markup`<tr><th scope="row">${name}</th>${rest.map((cell, i) => markup`<td class="${align(i + 1)}">${cell}</td>`)}</tr>\n`;
  return markup`<div class="table" data-table="${id}"><table><caption>${caption}</caption>
<thead><tr>${header.map((name, i) => markup`<th scope="col" class="${align(i)}">${name}</th>`)}</tr></thead>
<tbody>${rows.map(cells)}</tbody></table>${notes.map((note) => markup`<p class="small">${note}</p>`)}</div>`;
}

function blockMarkup(block: Block, owner: Document): Markup {
  const paragraphs = (texts: string[]) => texts.map((each) => markup`<p>${each}</p>`);
  switch (block.kind) {
    case "text":
      return markup`<p>${block.text}</p>`;
    case "code":
      return markup`<pre><code>${block.text}</code></pre>`;
    case "list":
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case "terms":
      return markup`<dl>${block.entries.map(([term, value]) => markup`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
    case "notice":
      return markup`<div class="notice ${block.tone}"><strong>${block.label}</strong>${paragraphs(block.texts)}</div>`;
    case "grid":
      return gridMarkup(block.grid);
    case "plot": {
      const plot = svgMarkup(block.draw({document: owner, width: PLOT_WIDTH}));
      return markup`<figure><div role="img" aria-label="${block.alt}"><div aria-hidden="true">${plot}</div></div>
<figcaption>${block.caption}</figcaption></figure>`;
    }
    case "result": {
      const {title, subtitle, limits, sentence, caveats, margin} = block;
      return markup`<div class="result"><h3><span>${title} <small>${subtitle}</small></span> <b>${limits}</b></h3>
<p>${sentence}</p>${caveats.length > 0 && markup`<p class="small">${caveats.join(" ")}</p>`}
${margin && markup`<p class="margin ${margin.tone}">${margin.text}</p>`}</div>`;
    }
    case "fold": {
      // A lone table has its caption for a heading.
      const isTable = block.blocks.length === 1 && block.blocks[0].kind === "grid";
      const heading = !isTable && markup`<h3>${block.title}</h3>\n`;
      return markup`${heading}<div class="${block.id}">${blocksMarkup(block.blocks, owner)}</div>`;
    }
  }
}

function blocksMarkup(blocks: Block[], owner: Document): Markup[] {
  return blocks.map((block) => markup`${blockMarkup(block, owner)}\n`);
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
export function reportHtml(review: Review, owner: Document): string {
  const sections = sectionsOf(review).filter(([, , blocks]) => blocks.length > 0);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="mrmc-loa ${VERSION}">
<meta name="mrmc-loa-report-format" content="${REPORT_FORMAT}">
<title>Limits of agreement: ${review.source.name}</title>
${STYLE}
</head>
<body><main>
<h1>Limits of agreement</h1>
${blockMarkup(sourceBlock(review), owner)}
${sections.map(([kind, title, blocks]) => markup`<section class="${kind}"><h2>${title}</h2>\n${blocksMarkup(blocks, owner)}</section>\n`)}
</main></body>
</html>
`.text;
}
