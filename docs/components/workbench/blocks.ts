import {svgFile} from "../../engine/format/markup.js";
import type {Block} from "../../engine/review/report/blocks.js";
import {layOut} from "../../engine/review/report/layout.js";
import {downloadButton} from "../ui/download.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {foldView} from "./fold.js";
import {actionButtons} from "./remedies.js";
import type {Session} from "./session.js";

const SAVED_WIDTH = 720;
const NARROWEST = 280;

/** Blocks as the page shows them: a fold opens on request, a plot can be saved, and with a session a remedy is a button. */
export function blocksView(blocks: readonly Block[], width: number, session?: Session): HTMLElement[] {
  return layOut(blocks, {
    h: element,
    onPaper: false,
    afterMark: (mark) => [
      session && actionButtons(mark, session),
      mark.detail && element("details", {}, element("summary", {}, "Statistics"), mark.detail)
    ],
    fold: ({id, title}, contents) => foldView(id, title, contents),
    plot({name, alt, caption, draw}) {
      const fileName = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.svg`;
      const file = () => svgFile(draw({width: SAVED_WIDTH}), alt);
      const save = downloadButton("Save as SVG", fileName, file, "image/svg+xml");
      return figure(draw({width: Math.max(NARROWEST, width)}), {alt, caption: [caption, " ", save]});
    }
  });
}
