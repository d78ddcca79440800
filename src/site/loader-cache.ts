/**
 * Framework keeps a loader's output until the loader's own file changes. Ours also depend on the engine, the data and
 * some settings, so each output is kept under a key of all those, and removed when the key changes.
 */
import {createHash} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync} from "node:fs";
import {dirname, join} from "node:path";

/** A loader is named after what it makes: `htt.md.ts`, `figures.json.ts`. */
const LOADER = /(?<!\.d|\.worker)(?<=\.\w+)\.ts$/;

/** Removes stale outputs below Framework's `root`. `sources` are the files and folders that every loader depends on. */
export function dropStaleOutputs(root: string, sources: readonly string[], env: NodeJS.ProcessEnv): void {
  const shared = createHash("sha256").update(env.SIMULATION_TRIALS ?? "");
  for (const file of sources.flatMap(filesIn)) shared.update(file).update(readFileSync(file));

  // The text from which page loaders write their chapters.
  const prose = filesIn(root).filter((file) => file.endsWith(".markdown"));

  for (const loader of filesIn(root).filter((file) => LOADER.test(file))) {
    const text = readFileSync(loader, "utf8");
    const hash = shared.copy().update(text);
    if (loader.endsWith(".md.ts")) for (const file of prose) hash.update(readFileSync(file));
    if (env.HTT_CSV && text.includes("HTT_CSV")) hash.update(readFileSync(env.HTT_CSV));
    const key = hash.digest("hex");

    const target = loader.slice(join(root).length).replace(LOADER, "");
    const output = join(root, ".observablehq/cache", target);
    const keyFile = join(root, ".observablehq/keys", target);
    if (existsSync(keyFile) && readFileSync(keyFile, "utf8") === key) {
      // A fresh checkout makes the loader newer than its output, which Framework would take for a change.
      if (existsSync(output)) utimesSync(output, new Date(), new Date());
    } else {
      rmSync(output, {force: true});
      mkdirSync(dirname(keyFile), {recursive: true});
      writeFileSync(keyFile, key);
    }
  }
}

/** The path itself if it is a file, else the files below it, leaving out links and hidden folders. */
function filesIn(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, {withFileTypes: true})
    .filter((entry) => !entry.name.startsWith(".") && !entry.isSymbolicLink())
    .flatMap((entry) => filesIn(join(path, entry.name)))
    .sort();
}
