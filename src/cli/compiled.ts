import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {fileURLToPath} from "node:url";
import {Script} from "node:vm";

type Program = typeof import("./program.js");

/** The whole command as one CommonJS file, and V8's bytecode for it. `npm run prepare` writes both. */
export const BUNDLE = "program.cjs";
export const BYTECODE = "program.bytecode";

/** Runs a bundle. V8 ignores bytecode that another version made, and then compiles the source as usual. */
export function loadBundle(url: URL, cachedData?: Buffer): {program: Program; script: Script} {
  const source = `(function (module, require, bundleUrl) {${readFileSync(url, "utf8")}\n})`;
  const script = new Script(source, {filename: fileURLToPath(url), cachedData});
  const module = {exports: {} as Program};
  script.runInThisContext()(module, createRequire(url), url.href);
  return {program: module.exports, script};
}

let loaded: Program | undefined;

/**
 * The command, from its bytecode, which saves a third of a short run. The bundle requires d3, an ES module. Node 21
 * and early versions of 22 cannot do that, so they import the command as ES modules.
 */
export async function loadProgram(): Promise<Program> {
  if (!("require_module" in process.features && process.features.require_module)) return import("./program.js");
  const beside = (name: string): URL => new URL(name, import.meta.url);
  return (loaded ??= loadBundle(beside(BUNDLE), readFileSync(beside(BYTECODE))).program);
}
