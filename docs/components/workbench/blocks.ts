import {svgFile} from "../../engine/format/markup.js";
import type {Block} from "../../engine/review/report/blocks.js";
import {layOut} from "../../engine/review/report/layout.js";
import {downloadButton} from "../ui/download.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {notice} from "../ui/notice.js";
import {foldView} from "./fold.js";

const SAVED_WIDTH = 720;
const NARROWEST = 280;

/** Blocks as the page shows them: a fold opens on request, and a plot can be saved. */
export function blocksView(blocks: readonly Block[], width: number): HTMLElement[] {
  return layOut(blocks, {
    h: element,
    onPaper: false,
    notice: ({tone, label}, paragraphs) => notice(paragraphs, {kind: tone, label}),
    fold: ({id, title}, contents) => foldView(id, title, contents),
    plot({name, alt, caption, draw}) {
      const fileName = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.svg`;
      const file = () => svgFile(draw({width: SAVED_WIDTH}), alt);
      const save = downloadButton("Save as SVG", fileName, file, "image/svg+xml");
      return figure(draw({width: Math.max(NARROWEST, width)}), {alt, caption: [caption, " ", save]});
    }
  });
}
