/**
 * Framework ships each of our modules as a file, so a chapter would ask for over a hundred, and a worker would find
 * them one level at a time. This joins those of a built site into a few for each page. Libraries stay shared.
 */
import {readdirSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {basename, join, relative, resolve} from "node:path";
import {build, type BuildOptions, type Metafile, type Plugin} from "esbuild";

const IMPORT = /\bimport\("(\.\/_import\/[^"]+)"\)/g;
const PRELOADS = /(?:<link rel="modulepreload" href="\.\/_import\/[^"]+">\n)+/g;
const FOLDER = "_import/bundles";

function librariesApart(site: string): Plugin {
  return {
    name: "libraries-apart",
    setup: (plugin) =>
      plugin.onResolve({filter: /\/_(node|npm|observablehq)\//}, ({resolveDir, path}) => ({
        path: relative(join(site, FOLDER), resolve(resolveDir, path)).replaceAll("\\", "/"),
        external: true
      }))
  };
}

async function bundle(site: string, options: BuildOptions): Promise<Metafile> {
  const shared = {bundle: true, splitting: true, format: "esm", charset: "utf8", metafile: true} as const;
  const place = {absWorkingDir: site, outdir: FOLDER, plugins: [librariesApart(site)]};
  return (await build({...shared, ...place, ...options})).metafile!;
}

/** Makes a page take its modules from one bundle. Returns the files that went into it. */
async function bundlePage(site: string, page: string): Promise<string[]> {
  const html = readFileSync(join(site, page), "utf8");
  const modules = [...new Set([...html.matchAll(IMPORT)].map(([, path]) => path))];
  if (modules.length === 0) return [];
  const {inputs, outputs} = await bundle(site, {
    stdin: {contents: modules.map((path, n) => `export * as m${n} from "${path}";`).join("\n"), resolveDir: site},
    entryNames: `${basename(page, ".html")}-[hash]`
  });
  const entry = Object.keys(outputs).find((path) => outputs[path].entryPoint === "<stdin>")!;
  const chunks = outputs[entry].imports.filter(({kind, external}) => kind === "import-statement" && !external);
  const links = [entry, ...chunks.map(({path}) => path)].map((path) => `<link rel="modulepreload" href="./${path}">\n`);
  writeFileSync(
    join(site, page),
    html
      .replace(IMPORT, (_, path) => `import("./${entry}").then(({m${modules.indexOf(path)}: module}) => module)`)
      .replace(PRELOADS, () => links.splice(0).join(""))
  );
  return Object.keys(inputs).filter((path) => path !== "<stdin>");
}

export async function bundlePages(folder: string): Promise<void> {
  const site = resolve(folder);
  const joined: string[] = [];
  // In turn, since two pages may write the same chunk. The manual's pages, in their folder, import nothing.
  for (const page of readdirSync(site)) if (page.endsWith(".html")) joined.push(...(await bundlePage(site, page)));

  // A page looks for the worker beside its own code, under the name that Framework gave it.
  const files = readdirSync(site, {recursive: true, encoding: "utf8"});
  const entryPoints = files.filter((file) => /^_import.*runtime.worker\.\w+\.js$/.test(file));
  const {inputs} = await bundle(site, {entryPoints, entryNames: "[name]"});

  for (const file of new Set([...joined, ...Object.keys(inputs)])) rmSync(join(site, file));
}
