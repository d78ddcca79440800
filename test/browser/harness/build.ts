import {execFile} from "node:child_process";
import {cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync} from "node:fs";
import {join, relative} from "node:path";
import {promisify} from "node:util";
import {linkFolder} from "../../../src/site/link.js";

const GENERATED = [".observablehq", "engine"];

interface BuildOptions {
  pages?: string[];
  env?: NodeJS.ProcessEnv;
  signal?: AbortSignal;
}

export const builtFolder = (name: string): string => join(".cache", name, "dist");

/**
 * Builds a copy of the site in `.cache/<name>`, and returns the folder of its pages. Working on a copy leaves `dist/`
 * and the cached full simulation alone. `pages` limits the build to those named.
 */
export async function buildSite(name: string, {pages, env, signal}: BuildOptions = {}): Promise<string> {
  const folder = `.cache/${name}`;
  const root = join(folder, "docs");
  mkdirSync(root, {recursive: true});
  for (const entry of readdirSync(root)) if (!GENERATED.includes(entry)) rmSync(join(root, entry), {recursive: true});
  const isWanted = (file: string) => {
    const path = relative("docs", file).replaceAll("\\", "/");
    const page = /^(.*)\.md(\.ts)?$/.exec(path)?.[1];
    return page && pages ? pages.includes(page) : !GENERATED.includes(path);
  };
  cpSync("docs", root, {recursive: true, filter: isWanted});
  // Framework always wants a home page.
  if (pages && !pages.includes("index")) writeFileSync(join(root, "index.md"), "# Part of the site\n");
  for (const shared of ["src", "data"]) if (existsSync(shared)) linkFolder(shared, join(folder, shared));

  await promisify(execFile)(process.execPath, ["--import", "tsx", "src/site/run.ts", "build"], {
    env: {SIMULATION_TRIALS: "20", ...process.env, HTT_CSV: "", ...env, SITE_FOLDER: folder},
    maxBuffer: Infinity,
    signal
  }).catch(({stdout = "", stderr, message}) => {
    throw new Error(`The site did not build.\n${stdout.slice(-1500)}\n${stderr || message}`);
  });
  return builtFolder(name);
}
