import type {Builder, Child} from "../../format/element.js";
import {textTableElement} from "../../format/table-element.js";
import type {Block} from "./blocks.js";

type Of<Kind> = Extract<Block, {kind: Kind}>;

/** What the workbench and the saved report each do in their own way. */
export interface Medium {
  h: Builder;
  onPaper: boolean;
  notice(block: Of<"notice">, paragraphs: HTMLElement[]): HTMLElement;
  plot(block: Of<"plot">): HTMLElement;
  fold(block: Of<"fold">, contents: () => HTMLElement[]): HTMLElement | HTMLElement[];
}

/** Blocks as elements. */
export function layOut(blocks: readonly Block[], medium: Medium): HTMLElement[] {
  const {h} = medium;
  const each = (tag: string, texts: Child[]) => texts.map((text) => h(tag, {}, text));
  return blocks.flatMap((block) => {
    switch (block.kind) {
      case "text":
        return h("p", {}, block.text);
      case "code":
        return h("pre", {}, h("code", {}, block.text));
      case "list":
        return h("ul", {}, each("li", block.items));
      case "terms":
        return h("dl", {}, ...block.entries.map(([term, text]) => [h("dt", {}, term), h("dd", {}, text)]));
      case "grid":
        return textTableElement(h, block.grid, medium.onPaper);
      case "result":
        return resultElement(h, block);
      case "notice":
        return medium.notice(block, each("p", block.texts));
      case "plot":
        return medium.plot(block);
      case "fold":
        return medium.fold(block, () => layOut(block.blocks, medium));
    }
  });
}

function resultElement(h: Builder, {title, subtitle, limits, sentence, caveats, margin}: Of<"result">): HTMLElement {
  return h("div", {class: "result"}, [
    h("h3", {}, h("span", {}, title, " ", h("small", {}, subtitle)), " ", h("b", {}, limits)),
    h("p", {}, sentence),
    caveats.length > 0 && h("p", {class: "caption"}, caveats.join(" ")),
    margin && h("p", {class: "margin", "data-tone": margin.tone}, margin.text)
  ]);
}
