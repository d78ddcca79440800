import type {Builder, Child} from "./element.js";

export interface FigureOptions {
  /** What the graphic shows, with its main numbers, for someone who cannot see it. */
  alt: string;
  caption?: Child;
  /** Lets the figure grow past the text's width. */
  wide?: boolean;
}

/** A plot, with its legend if it has one, as one image with a text alternative and a caption. */
export function figureElement(h: Builder, graphic: Element, {alt, caption, wide}: FigureOptions): HTMLElement {
  // Plot labels its groups of marks, which is not valid on elements that have no role.
  for (const group of graphic.querySelectorAll("g[aria-label]")) group.setAttribute("aria-hidden", "true");
  const image = h("div", {role: "img", "aria-label": alt}, graphic);
  return h("figure", {class: wide ? "wide" : null}, image, caption && h("figcaption", {}, caption));
}
