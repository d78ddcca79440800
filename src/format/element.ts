/** What an element may hold. A string is always text, and what does not apply is left out. */
export type Child = Node | string | number | null | undefined | false | readonly Child[];

type Attributes = Readonly<Record<string, string | number | null | undefined>>;
export type Builder = (tag: string, attributes?: Attributes, ...children: Child[]) => HTMLElement & SVGElement;

const SVG_TAGS = new Set(["svg", "g", "path", "line", "rect", "circle", "text", "desc"]);

/** Makes HTML and SVG elements in a document: the page's, or linkedom's. Unlike a template, it parses nothing. */
export function builderOf(owner: Document): Builder {
  return (tag, attributes = {}, ...children) => {
    const node = SVG_TAGS.has(tag)
      ? owner.createElementNS("http://www.w3.org/2000/svg", tag)
      : owner.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== null && value !== undefined) node.setAttribute(name, String(value));
    }
    append(node, children);
    return node as HTMLElement & SVGElement;
  };
}

function append(parent: Element, child: Child): void {
  if (Array.isArray(child)) for (const each of child) append(parent, each);
  else if (child || child === 0) parent.append(typeof child === "number" ? String(child) : (child as Node | string));
}
