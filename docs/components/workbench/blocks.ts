import {html} from "npm:htl";
import {svgFile} from "../../engine/format/markup.js";
import type {Block, PlotBlock, ResultBlock} from "../../engine/review/report/blocks.js";
import {downloadButton} from "../ui/download.js";
import {figure} from "../ui/figure.js";
import {gridTable} from "../ui/grid-table.js";
import {notice} from "../ui/notice.js";
import {foldView} from "./fold.js";

const SAVED_WIDTH = 720;

function plotView({name, alt, caption, draw}: PlotBlock, width: number): HTMLElement {
  const fileName = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.svg`;
  const save = downloadButton("Save as SVG", fileName, () => svgFile(draw({width: SAVED_WIDTH}), alt), "image/svg+xml");
  return figure(draw({width}), {alt, caption: html`<span>${caption} ${save}</span>`});
}

function resultView({title, subtitle, limits, sentence, caveats, margin}: ResultBlock): HTMLElement {
  return html`<div class="result">
    <h3>
      <span>${title} <small>${subtitle}</small></span> <b>${limits}</b>
    </h3>
    <p>${sentence}</p>
    ${caveats.length > 0 ? html`<p class="caption">${caveats.join(" ")}</p>` : null}
    ${margin && html`<p class="margin" data-tone=${margin.tone}>${margin.text}</p>`}
  </div>`;
}

function blockView(block: Block, width: number): HTMLElement {
  switch (block.kind) {
    case "text":
      return html`<p>${block.text}</p>`;
    case "code":
      return html`<pre><code>${block.text}</code></pre>`;
    case "list":
      return html`<ul>
        ${block.items.map((item) => html`<li>${item}</li>`)}
      </ul>`;
    case "terms":
      return html`<dl>${block.entries.map(([term, text]) => html.fragment`<dt>${term}</dt><dd>${text}</dd>`)}</dl>`;
    case "notice":
      return notice(html.fragment`${block.texts.map((text) => html`<p>${text}</p>`)}`, {
        kind: block.tone,
        label: block.label
      });
    case "grid":
      return gridTable(block.grid);
    case "plot":
      return plotView(block, width);
    case "result":
      return resultView(block);
    case "fold":
      return foldView(block.id, block.title, () => blocksView(block.blocks, width));
  }
}

/** Blocks as the page shows them. The report lays out the same ones. */
export function blocksView(blocks: readonly Block[], width: number): HTMLElement[] {
  return blocks.map((block) => blockView(block, width));
}
