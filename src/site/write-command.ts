/** Bundles the command into lib/cli, and saves its bytecode. As some two hundred modules, it would spend most of a short run on loading. */
import {readFileSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {buildSync} from "esbuild";
import {BUNDLE, BYTECODE, loadBundle} from "../cli/compiled.js";

const outdir = "lib/cli";
const common = {bundle: true, platform: "node", target: "node20"} as const;

/** Every run loads these packages, so they go into the bundle, with their licences. */
const BUNDLED = ["commander", "jstat", "papaparse"];
const {dependencies} = JSON.parse(readFileSync("package.json", "utf8"));
const licences = BUNDLED.map((name) => `/* ${name}\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/`);

// The chunks are named by their content, so old ones would stay.
rmSync(outdir, {recursive: true, force: true});
buildSync({
  ...common,
  entryPoints: ["src/cli/main.ts", "src/cli/compiled.ts", "src/cli/trials-task.ts"],
  outdir,
  splitting: true,
  packages: "external",
  format: "esm"
});
buildSync({
  ...common,
  entryPoints: ["src/cli/program.ts"],
  outfile: join(outdir, BUNDLE),
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  format: "cjs",
  define: {"import.meta.url": "bundleUrl"},
  footer: {js: licences.join("\n")}
});

// V8 compiles a function when it is first called, so the bytecode is saved after a typical run, with its output dropped.
const {program, script} = loadBundle(pathToFileURL(join(outdir, BUNDLE)));
const [stdout, stderr] = [process.stdout.write, process.stderr.write];
process.stdout.write = process.stderr.write = () => true;
await program.runProgram(["analyze", "data/synthetic-htt-like.csv", "--margin", "20"]);
[process.stdout.write, process.stderr.write] = [stdout, stderr];
writeFileSync(join(outdir, BYTECODE), script.createCachedData());
