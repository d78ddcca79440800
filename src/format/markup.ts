import {builderOf} from "./element.js";

const ENDS_LINE = /^(section|div|p|h\d|tr|figure|desc)$/;

/** XML forbids most control characters, even as references. */
function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, "\ufffd");
}

/**
 * A tree of HTML or SVG as text, with every element closed. Browsers and linkedom order attributes and space styles
 * differently; this gives one form.
 */
export function markupOf(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escaped(node.nodeValue ?? "");
  const {localName: tag, attributes, childNodes} = node as Element;
  const written = Array.from(attributes, ({name, value}) => {
    const plain = name === "style" ? value.replace(/([:;]) /g, "$1").replace(/;$/, "") : value;
    return ` ${name}="${escaped(plain)}"`;
  });
  const content = Array.from(childNodes, markupOf).join("");
  return `<${tag}${written.sort().join("")}>${content}</${tag}>${ENDS_LINE.test(tag) ? "\n" : ""}`;
}

/** A plot as a file of its own: dark on white, with its text alternative. */
export function svgFile(plot: SVGSVGElement, description: string): string {
  const h = builderOf(plot.ownerDocument);
  const [width, height] = ["width", "height"].map((name) => plot.getAttribute(name));
  const paper = h("rect", {width: "100%", height: "100%", fill: "white"});
  const root = {xmlns: "http://www.w3.org/2000/svg", width, height, color: "#1c2128"};
  return `${markupOf(h("svg", root, h("desc", {}, description), paper, plot))}\n`;
}
