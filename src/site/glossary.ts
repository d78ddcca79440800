/** A link to an entry of the glossary brings that entry into its page, so that it can be shown in place. */
import {readFileSync} from "node:fs";

const ENTRY = /<dt id="([\w-]+)">(.*?)<\/dt>\s*<dd>(.*?)<\/dd>/gs;
const LINK = /<a href="\.\/glossary#([\w-]+)"/g;

function entryHtml([, id, term, definition]: RegExpMatchArray): string {
  const [, explained] = /href="([^"]+)"/.exec(term) ?? [];
  const links = [`<a href="#${id}">Glossary</a>`, explained && `<a href="${explained}">Where it is explained</a>`];
  const html = `<b>${term.replace(/<\/?a\b[^>]*>/g, "")}</b><span>${definition}</span><small>${links.join(" ")}</small>`;
  return `<div data-entry="${id}">${html.replaceAll(`href="#`, `href="./glossary#`)}</div>`;
}

/** A page's HTML with its glossary links marked, and their entries hidden at its end. */
export function withGlossaryEntries(body: string, path: string, file: string = "docs/glossary.md"): string {
  const ids = new Set(Array.from(body.matchAll(LINK), ([, id]) => id));
  if (ids.size === 0) return body;
  const glossary = readFileSync(file, "utf8");
  const entries = new Map(Array.from(glossary.matchAll(ENTRY), (entry) => [entry[1], entry]));
  for (const id of ids) {
    if (entries.has(id)) continue;
    const isHeading = new RegExp(`^#+ ${id.replaceAll("-", " ")}\\s*$|id="${id}"`, "im").test(glossary);
    if (!isHeading) throw new Error(`${path} links to glossary#${id}, and the glossary has no such entry.`);
    ids.delete(id);
  }
  const marked = body.replace(LINK, (link, id) => (ids.has(id) ? `${link} data-glossary="${id}"` : link));
  return `${marked}<div class="machinery" hidden>${[...ids].map((id) => entryHtml(entries.get(id)!)).join("")}</div>\n`;
}
