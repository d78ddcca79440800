/** The notebook's additions to Markdown. docs/reference/notebook.md says how they are written. */
import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {parseInfo} from "@observablehq/framework/dist/info.js";
import type MarkdownIt from "markdown-it";
import {audienceOf} from "./audience.js";
import {isDraft} from "./cached-jobs.js";
import {fixedFormula} from "./formulas.js";
import {withGlossaryEntries} from "./glossary.js";
import {EXPANSIONS, RUNTIME, type Expansion} from "./notebook-blocks.js";
import {notesOfPage, type ParsedBlock} from "./page-names.js";

/** These pages hold a user's own data, so nothing typed may run there. */
const PRIVATE_PAGES = ["/workbench", "/planner", "/check", "/homework", "/teaching"];

/** What Framework keeps of a page while it renders it, and our blocks for its end. */
interface PageContext {
  readonly path: string;
  readonly code: readonly {node: ParsedBlock}[];
  expansions?: Expansion[];
  /** The text of its `names` blocks. */
  meanings?: string[];
}

/** Where docs/components/runtime/cells/dataflow.ts may hang a block of its own. */
const SPARE_ROOT = "<!--:00000000:-->";

function blocksOf({code, expansions = []}: PageContext): string[] {
  const plain = code.map(({node}) => ({inputs: node.references.map(({name}) => name), outputs: [], isPlain: true}));
  return expansions.flatMap((expansion) => {
    const audience = audienceOf(expansion, [...plain, ...expansions]);
    return expansion.blocks(
      audience ? `await ${RUNTIME}.whenWanted(${JSON.stringify(audience)}, invalidation);\n` : ""
    );
  });
}

const DRAFT_NOTICE = `<div class="warning" label="Draft" id="draft"><p>This preview ran the page’s simulations with
only a few trials, so their figures are rough, and may not bear out the text. <code>npm run build</code> runs them in
full.</p></div>`;

/** Whether a page's own loader, or that of a file that it reads, runs a simulation. */
function isSimulated({path, code}: PageContext, root: string): boolean {
  const files = code.flatMap(({node}) => node.files.map(({name}) => join(path, "..", name)));
  return [`${path}.md`, ...files]
    .map((file) => join(root, `${file}.ts`))
    .some(
      (loader) => existsSync(loader) && /site\/(cached-jobs|lesson-chapter)\.js/.test(readFileSync(loader, "utf8"))
    );
}

export interface SiteOptions {
  /** Framework's root. */
  readonly root?: string;
  /** The course's pages, in order. Each has the notebook's tools even if it has no cell. */
  readonly chapters?: readonly {name: string; path: string}[];
}

export function notebookMarkdown(parser: MarkdownIt, {root = "docs", chapters = []}: SiteOptions = {}): MarkdownIt {
  const {renderer} = parser;
  const [fence, render] = [renderer.rules.fence!, renderer.render.bind(renderer)];
  const rendered = (info: string, content: string, page: PageContext): string =>
    fence([Object.assign(parser.parse("```", {})[0], {info, content})], 0, parser.options, page, renderer);

  renderer.rules.fence = (tokens, i, options, page: PageContext, self) => {
    const {info, content: source} = tokens[i];
    const {tag, attributes} = parseInfo(info);
    if (tag === "names") return ((page.meanings ??= []).push(source), "");
    if (tag === "chapters") return chapters.map(({name, path}) => `<li><a href=".${path}">${name}</a></li>\n`).join("");
    const kind = Object.keys(EXPANSIONS).find((name) => tag === "js" && name in attributes);
    if (!kind) return fence(tokens, i, options, page, self);
    if (PRIVATE_PAGES.includes(page.path)) throw new Error(`${page.path} holds users' data, and may have no ${kind}.`);
    const index = (page.expansions ??= []).length;
    const listing = rendered("js run=false", source, page);
    page.expansions.push(EXPANSIONS[kind]({source, attributes, index, listing}));
    return page.expansions[index].html;
  };

  // A page that uses the notebook's `tex` has its formulas typeset now, so that it can be read before its scripts run.
  const placeholder = renderer.rules.placeholder!;
  renderer.rules.placeholder = (tokens, i, options, page: PageContext, self) => {
    const isOurs = page.code.some(({node}) => /\btex\b.*\/ui\/math\.js"/.test(node.input));
    const formula = isOurs && fixedFormula(tokens[i].content, parser.utils.escapeHtml);
    return formula || placeholder(tokens, i, options, page, self);
  };

  renderer.render = (tokens, options, page: PageContext) => {
    let body = render(tokens, options, page);
    if (isDraft() && isSimulated(page, root)) body = body.replace("</h1>", `</h1>\n${DRAFT_NOTICE}`);
    // The manual's pages run no script.
    if (page.path.lastIndexOf("/") > 0) return body;
    body = withGlossaryEntries(body, page.path);
    const sources = [`import "/components/runtime/page.js";`];
    if (page.expansions || chapters.some(({path}) => path === page.path) || body.includes(`class="steps"`)) {
      const plain = page.code.map(({node}) => node);
      const notes = JSON.stringify(notesOfPage(plain, page.expansions ?? [], page.meanings ?? []));
      sources.push(
        `import * as ${RUNTIME} from "/components/runtime/notebook.js";\n${RUNTIME}.start(${notes.replaceAll("<", "\\u003c")});`,
        ...blocksOf(page)
      );
    }
    const blocks = sources.map((source) => rendered("js", source, page));
    return `${body}<div class="machinery">${SPARE_ROOT}${blocks.join("")}</div>\n`;
  };
  return parser;
}
