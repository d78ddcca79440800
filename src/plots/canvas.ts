/** Where a plot is drawn. */
export interface Canvas {
  /** In pixels. Default 640. */
  width?: number;
  /** Needed outside a browser; linkedom's will do. */
  document?: Document;
}

/** An SVG element, made by the document in which Plot is drawing. */
export function svgElement(
  owner: Document,
  name: string,
  attributes: Record<string, string | number>,
  children: readonly (Element | string)[] = []
): SVGElement {
  const element = owner.createElementNS("http://www.w3.org/2000/svg", name) as SVGElement;
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}
