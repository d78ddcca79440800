/** The notebook's additions to Markdown. docs/reference/notebook.md says how they are written. */
import {parseInfo} from "@observablehq/framework/dist/info.js";
import type MarkdownIt from "markdown-it";
import {fixedFormula} from "./formulas.js";
import {EXPANSIONS, RUNTIME} from "./notebook-blocks.js";

/** These pages hold a user's own data, so nothing typed may run there. */
const PRIVATE_PAGES = ["/workbench", "/planner"];

/** What Framework keeps of a page while it renders it, and our blocks for its end. */
interface PageContext {
  readonly path: string;
  readonly code: readonly {node: {input: string}}[];
  expansions?: (readonly string[])[];
}

/** Where docs/components/runtime/cells/dataflow.ts may hang a block of its own. */
const SPARE_ROOT = "<!--:00000000:-->";

export function notebookMarkdown(parser: MarkdownIt): MarkdownIt {
  const {renderer} = parser;
  const [fence, render] = [renderer.rules.fence!, renderer.render.bind(renderer)];
  const rendered = (info: string, content: string, page: PageContext): string =>
    fence([Object.assign(parser.parse("```", {})[0], {info, content})], 0, parser.options, page, renderer);

  renderer.rules.fence = (tokens, i, options, page: PageContext, self) => {
    const {info, content: source} = tokens[i];
    const {tag, attributes} = parseInfo(info);
    const kind = Object.keys(EXPANSIONS).find((name) => tag === "js" && name in attributes);
    if (!kind) return fence(tokens, i, options, page, self);
    if (PRIVATE_PAGES.includes(page.path)) throw new Error(`${page.path} holds users' data, and may have no ${kind}.`);
    const index = (page.expansions ??= []).length;
    const {html, blocks} = EXPANSIONS[kind]({
      source,
      attributes,
      index,
      listing: rendered("js run=false", source, page)
    });
    page.expansions.push(blocks);
    return html;
  };

  // A page that uses the notebook's `tex` has its formulas typeset now, so that it can be read before its scripts run.
  const placeholder = renderer.rules.placeholder!;
  renderer.rules.placeholder = (tokens, i, options, page: PageContext, self) => {
    const isOurs = page.code.some(({node}) => /\btex\b.*\/ui\/math\.js"/.test(node.input));
    const formula = isOurs && fixedFormula(tokens[i].content, parser.utils.escapeHtml);
    return formula || placeholder(tokens, i, options, page, self);
  };

  renderer.render = (tokens, options, page: PageContext) => {
    const body = render(tokens, options, page);
    if (!page.expansions && !body.includes(`class="steps"`)) return body;
    const start = `import * as ${RUNTIME} from "/components/runtime/notebook.js";`;
    const blocks = [start, ...(page.expansions ?? []).flat()].map((source) => rendered("js", source, page));
    return `${body}<div class="machinery">${SPARE_ROOT}${blocks.join("")}</div>\n`;
  };
  return parser;
}
