import type {Builder, Child} from "../../format/element.js";
import {textTableElement} from "../../format/table-element.js";
import type {Block, Mark} from "./blocks.js";

type Of<Kind> = Extract<Block, {kind: Kind}>;

/** What the workbench and the saved report each do in their own way. */
export interface Medium {
  h: Builder;
  onPaper: boolean;
  /** What follows a mark's text: its statistics, and the ways to act on it. */
  afterMark(mark: Mark): Child;
  plot(block: Of<"plot">): HTMLElement;
  fold(block: Of<"fold">, contents: () => HTMLElement[]): HTMLElement | HTMLElement[];
}

/** Blocks as elements. */
export function layOut(blocks: readonly Block[], medium: Medium): HTMLElement[] {
  const {h} = medium;
  const markItem = (mark: Mark) =>
    h(
      "li",
      {"data-tone": mark.tone},
      mark.label && [h("strong", {}, mark.label), " "],
      mark.text,
      medium.afterMark(mark)
    );
  return blocks.flatMap((block) => {
    switch (block.kind) {
      case "text":
        return h("p", {}, block.text);
      case "heading":
        return h("h3", {}, block.text);
      case "marks":
        return h("ul", {class: "marks", "data-marks": block.id}, block.items.map(markItem));
      case "code":
        return h("pre", {}, h("code", {}, unbroken(h, block.text)));
      case "list":
        return h(
          "ul",
          {},
          block.items.map((item) => h("li", {}, item))
        );
      case "terms":
        return h("dl", {}, ...block.entries.map(([term, text]) => [h("dt", {}, term), h("dd", {}, text)]));
      case "grid":
        return textTableElement(h, block.grid, medium.onPaper);
      case "plot":
        return medium.plot(block);
      case "fold":
        return medium.fold(block, () => layOut(block.blocks, medium));
    }
  });
}

/** Keeps each flag on one line. One that broke after its hyphens would be copied from a PDF as two words. */
function unbroken(h: Builder, command: string): Child[] {
  return command.split(/(?<= )(--[a-z-]+)/).map((part, i) => (i % 2 ? h("span", {class: "flag"}, part) : part));
}
