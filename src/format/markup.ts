/** Text that is safe to write into HTML or SVG. Only this module makes it. */
class Markup {
  constructor(readonly text: string) {}
}
export type {Markup};

type Content = Markup | string | undefined | false | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content !== "string") return content ? content.map(textOf).join("") : "";
  // XML forbids most control characters, even as references.
  return content.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "\ufffd");
}

/** A template whose strings are escaped. Quote every attribute with double quotes. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + textOf(contents[i - 1]) + part));
}

/** An SVG tree as text. Browsers and linkedom order attributes and space styles differently; this gives one form. */
export function svgMarkup(node: Node): Markup {
  if (node.nodeType !== node.ELEMENT_NODE) return markup`${node.nodeValue ?? ""}`;
  const {localName, attributes, childNodes} = node as Element;
  const written = Array.from(attributes, ({name, value}) => {
    const plain = name === "style" ? value.replace(/([:;]) /g, "$1").replace(/;$/, "") : value;
    return markup` ${name}="${plain}"`;
  }).sort((a, b) => (a.text < b.text ? -1 : 1));
  return markup`<${localName}${written}>${Array.from(childNodes, svgMarkup)}</${localName}>`;
}

/** A plot as a file of its own: dark on white, with its text alternative. */
export function svgFile(plot: SVGSVGElement, description: string): string {
  const [width, height] = ["width", "height"].map((name) => plot.getAttribute(name)!);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" color="#1c2128">
<desc>${description}</desc><rect width="100%" height="100%" fill="white"/>${svgMarkup(plot)}</svg>
`.text;
}
