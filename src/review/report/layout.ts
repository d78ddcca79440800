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
      case "heading":
        return h("h2", {}, block.text);
      case "marks":
        return h(
          "ul",
          {class: "marks", "data-marks": block.id},
          block.items.map(({tone, label, text}) => h("li", {"data-tone": tone}, h("strong", {}, label), " ", text))
        );
      case "code":
        return h("pre", {}, h("code", {}, unbroken(h, block.text)));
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

/** A line that broke after a flag's hyphens would be copied from a PDF as two words. */
function unbroken(h: Builder, command: string): Child[] {
  return command.split(/(?<= )(--[a-z-]+)/).map((part, i) => (i % 2 ? h("span", {class: "flag"}, part) : part));
}

function resultElement(h: Builder, {title, limits, proviso, sentence, caveats}: Of<"result">): HTMLElement {
  return h("div", {class: "result"}, [
    h("h2", {}, h("b", {}, limits), " ", proviso && [h("em", {}, proviso), " "], h("small", {}, title)),
    h("p", {}, sentence),
    caveats.length > 0 && h("p", {class: "caption"}, caveats.join(" "))
  ]);
}
