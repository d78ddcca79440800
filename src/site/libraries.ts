/**
 * Fills Framework's cache of libraries from node_modules, so that a build asks no CDN for anything.
 * The cache's layout is Framework's own affair: its version is pinned, and only this file knows the layout.
 */
import {cpSync, existsSync, mkdirSync, readFileSync, readdirSync} from "node:fs";
import {join} from "node:path";
import {build, type Plugin} from "esbuild";

/** What Framework's built-in `html`, `tex`, `Inputs`, `d3`, `Plot` and `aq` import, as `npm:NAME`. */
const BUILT_IN = ["d3", "d3-dsv", "htl", "isoformat", "katex", "arquero", "@observablehq/plot"];

/** The cells' editor. Its parts must share one copy of each other. */
const EDITOR = [
  ...["autocomplete", "commands", "lang-javascript", "language", "state", "view"].map((part) => `@codemirror/${part}`),
  ...["common", "highlight", "lr"].map((part) => `@lezer/${part}`)
];

/** Imported by bare name. Framework could bundle these itself, but slowly, and into some sixty files. */
const BARE = [
  "d3",
  "arquero",
  "@observablehq/plot",
  "ml-matrix",
  "acorn",
  "acorn-walk",
  "modern-screenshot",
  ...EDITOR
];

/** A library that needs one of these imports it, and holds no copy. */
const SHARED = ["d3", ...EDITOR];

/** Framework's `tex` hides its output from screen readers, so each formula is labelled with its source. */
const KATEX = `import katex from "katex";
export default {...katex, render(source, node, options) {
  katex.render(source, node, options);
  node.firstChild.setAttribute("role", "math");
  node.firstChild.setAttribute("aria-label", source.trim());
}};`;

export async function cacheLibraries(cache: string): Promise<void> {
  const builtIn = (name: string) => join(cache, "_npm", versioned(name));
  await Promise.all([
    ...BUILT_IN.map((name) => bundle(name, builtIn(name), "_esm.js")),
    ...BARE.map((name) => bundle(name, join(cache, "_node", versioned(name)), "index.js"))
  ]);
  for (const path of ["dist/katex.min.css", "dist/fonts"]) {
    cpSync(join("node_modules/katex", path), join(builtIn("katex"), path), {recursive: true});
  }
  // Framework looks up a version for each library that it might load lazily. An empty folder answers it.
  for (const name of lazyLibraries()) {
    if (!BUILT_IN.includes(name)) mkdirSync(join(cache, "_npm", `${name}@0.0.0`), {recursive: true});
  }
}

function versioned(name: string): string {
  return `${name}@${JSON.parse(readFileSync(join("node_modules", name, "package.json"), "utf8")).version}`;
}

async function bundle(name: string, folder: string, file: string): Promise<void> {
  const outfile = join(folder, file);
  if (existsSync(outfile)) return;
  const top = name.startsWith("@") ? "../.." : "..";
  const share: Plugin["setup"] = (plugin) =>
    plugin.onResolve({filter: /^(d3$|@)/}, ({path}) =>
      path !== name && SHARED.includes(path) ? {path: `${top}/${versioned(path)}/${file}`, external: true} : null
    );
  await build({
    stdin: {contents: name === "katex" ? KATEX : `export * from "${name}";`, resolveDir: "."},
    plugins: [{name: "share", setup: share}],
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    outfile
  });
}

function lazyLibraries(): string[] {
  const client = "node_modules/@observablehq/framework/dist/client";
  return readdirSync(client, {recursive: true, encoding: "utf8"})
    .filter((file) => file.endsWith(".js"))
    .flatMap((file) => [...readFileSync(join(client, file), "utf8").matchAll(/"npm:((?:@[\w-]+\/)?[\w.-]+)/g)])
    .map((match) => match[1]);
}
