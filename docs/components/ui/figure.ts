import {html} from "npm:htl";

export interface FigureOptions {
  /** What the graphic shows, with its main numbers, for someone who cannot see it. */
  alt: string;
  caption?: string | Node;
  /** Lets the figure grow past the text's width. */
  wide?: boolean;
}

/** A plot, with its legend if it has one, as one image with a text alternative and a caption. */
export function figure(graphic: Element, {alt, caption, wide = false}: FigureOptions): HTMLElement {
  // Plot labels its groups of marks, which is not valid on elements that have no role.
  for (const group of graphic.querySelectorAll("g[aria-label]")) group.setAttribute("aria-hidden", "true");
  return html`<figure class=${wide ? "wide" : null}>
    <div role="img" aria-label=${alt}>${graphic}</div>
    ${caption && html`<figcaption>${caption}</figcaption>`}
  </figure>`;
}
