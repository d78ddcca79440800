import {Parser} from "saxen";

export interface XmlHooks {
  open?(name: string, attributes: () => Record<string, string>): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Record<string, string> = {amp: "&", lt: "<", gt: ">", quot: '"', apos: "'"};

/** Undoes XML's escapes. The parser's own routine breaks characters beyond U+FFFF. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name!]
  );
}

/** Walks an XML document once. Names lose their namespace prefix. Throws if the document is malformed. */
export function walkXml(xml: string, {open, close, text}: XmlHooks): void {
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  new Parser()
    .on("openTag", (name, attributes) => open?.(local(name), attributes))
    .on("closeTag", (name) => close?.(local(name)))
    .on("text", (value) => text?.(unescapeXml(value)))
    .on("cdata", (value) => text?.(value))
    .parse(xml);
}

/** The attributes of each element of one name. */
export function elementsOf(xml: string, wanted: string): Record<string, string>[] {
  const found: Record<string, string>[] = [];
  walkXml(xml, {open: (name, attributes) => void (name === wanted && found.push(attributes()))});
  return found;
}

/** XML Schema spells a boolean in two ways. */
export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}
