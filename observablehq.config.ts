import {existsSync} from "node:fs";
import {posix} from "node:path";
import type MarkdownIt from "markdown-it";
import {SHORT_RUN_FLAGS} from "./src/cli/short-run.js";
import {isDraft} from "./src/site/cached-jobs.js";
import {notebookMarkdown} from "./src/site/markdown.js";
import {repositoryUrl} from "./src/site/repository.js";

// The browser tests build a copy of the site in a folder of their own.
const folder = process.env.SITE_FOLDER ?? ".";
const root = posix.join(folder, "docs");

const contents = {
  "The method": {
    agreement: "1. Agreement",
    "one-way": "2. The one-way table",
    designs: "3. Designs",
    "sums-of-squares": "4. Sums of squares",
    expectations: "5. Expectations",
    moments: "6. The method of moments",
    "three-way": "7. The three-way model",
    missingness: "8. Missing readings",
    "type-iii": "9. The bias of Type III",
    htt: "10. The HTT study",
    "paper-notes": "11. Notes on the paper"
  },
  Simulations: {
    "simulation-study": "The simulation study",
    "term-order": "The order of terms",
    timing: "Timing"
  },
  "Beyond the paper": {
    precision: "How sure are the limits?",
    reml: "REML",
    unpaired: "Unpaired studies",
    clusters: "Clusters and the mixed model",
    profile: "Limits at every score",
    interchange: "Can it stand in for a reader?"
  },
  Tools: {
    workbench: "Workbench",
    check: "Check a paper’s numbers",
    planner: "Study planner"
  },
  "In class": {
    homework: "Homework",
    teaching: "Teaching the course",
    print: "The course in print"
  },
  Reference: {
    glossary: "Glossary",
    javascript: "JavaScript for the cells",
    "reference/notebook": "Notebook manual",
    "reference/command": "Command",
    "reference/library": "Library",
    "reference/answers": "Answers and checks",
    "reference/input": "Input files",
    "reference/workbench": "Workbench manual",
    "reference/keeping": "Confirming, saving and publishing",
    "reference/check": "Printed figures",
    "reference/simulation": "Simulation",
    "reference/planning": "Planning",
    "reference/performance": "Performance",
    "reference/architecture": "Architecture"
  }
};

/** A test build may hold only some of the pages. */
const isPresent = (page: string) => [".md", ".md.ts"].some((ending) => existsSync(`${root}/${page}${ending}`));

const sections = Object.entries(contents).map(([name, pages]) => ({
  name,
  pages: Object.entries(pages)
    .filter(([page]) => isPresent(page))
    .map(([page, name]) => ({name, path: `/${page}`}))
}));

/** The course is all that stands before the tools. */
const chapters = sections.slice(0, Object.keys(contents).indexOf("Tools")).flatMap(({pages}) => pages);

// Framework's stylesheets cannot name files, so the typefaces are linked in the head and declared by a script.
const fonts = `<link rel="preload" as="font" crossorigin href="/fonts/source-serif-4-latin-wght-normal.woff2" data-font="Source Serif 4">
<link rel="preload" as="font" crossorigin href="/fonts/source-sans-3-latin-wght-normal.woff2" data-font="Source Sans 3">
<link rel="preload" as="font" crossorigin media="print" href="/fonts/source-serif-4-latin-wght-italic.woff2" data-font="Source Serif 4" data-style="italic">
<script>
for (const {href, dataset: {font, style = "normal"}} of document.querySelectorAll("[data-font]")) {
  document.head.appendChild(document.createElement("style")).textContent = '@font-face {font-family: "' + font +
    '"; src: url("' + href + '"); font-style: ' + style + '; font-weight: 200 900; font-display: swap}';
}
</script>`;

/** The line above a page's title: its chapter's number, or else its part of the site. */
function kickerOf(path: string): string {
  for (const [part, pages] of Object.entries<Record<string, string>>(contents)) {
    const name = pages[path.slice(1)];
    if (name) return /^\d/.test(name) ? `Chapter ${parseInt(name)}` : part;
  }
  return "";
}

const repository = repositoryUrl(process.env);

export default {
  title: "mrmc-loa",
  root,
  output: posix.join(folder, "dist"),
  pages: sections,
  search: true,
  // Curly quotes, but not the rule that turns "(c)" into a copyright sign.
  typographer: true,
  markdownIt: (parser: MarkdownIt): MarkdownIt => notebookMarkdown(parser.disable("replacements"), {root, chapters}),
  style: "styles/site.css",
  globalStylesheets: [],
  // Links end in .html, so that any static server will do.
  preserveExtension: true,
  interpreters: {".ts": [process.execPath, ...(isDraft() ? SHORT_RUN_FLAGS : []), "--import", "tsx"]},
  head: ({path}: {path: string}): string => `<link rel="icon" href="/icon.svg" type="image/svg+xml">
${fonts}
<style>main > h1::before {content: "${kickerOf(path)}"}</style>
<script type="module" src="/components/ui/accessibility.js"></script>`,
  footer: `After Wen and Gallas, <a href="https://arxiv.org/abs/2312.16097">arXiv:2312.16097</a>.
An independent implementation, under the MIT licence.${repository ? ` <a href="${repository}">Source code</a>.` : ""}`
};
