/**
 * `npx tsx test/package.ts`: installs the package in an empty folder, from `npm pack` and from a git URL, and uses it
 * as an analyst would. It needs the npm registry, so it is not part of `npm test`.
 */
import assert from "node:assert/strict";
import {execSync} from "node:child_process";
import {cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {analyze} from "../src/index.js";
import {httLikeCsv, httLikeStudy} from "../src/notebook/htt-like.js";
import {linkFolder} from "../src/site/link.js";

const run = (command, cwd) => execSync(command, {cwd, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity});

const SCRIPT = `import {analyze, type Report, type Row} from "mrmc-loa";
const rows: Row[] = JSON.parse(${JSON.stringify(JSON.stringify(httLikeStudy()))});
const report: Report = analyze(rows, {methods: ["II"]});
// @ts-expect-error: this compiles only if the types were not found.
export const wrong = () => analyze(rows, {methods: ["IV"]});
console.log(report.results[0].variance);
`;

/** A repository that holds the working tree as it stands, committed or not. */
function snapshot(folder) {
  const files = run("git ls-files -z --cached --others --exclude-standard").split("\0");
  for (const file of files.filter((file) => existsSync(file))) cpSync(file, join(folder, file));
  run("git init -q && git add -A", folder);
  run("git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm snapshot", folder);
}

function check(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), `{"type": "module"}`);
  run(`npm install --prefer-offline --no-audit --no-fund "${source}"`, folder);
  const expected = analyze(httLikeStudy(), {methods: ["II"]}).results[0].variance;

  writeFileSync(join(folder, "script.ts"), SCRIPT);
  run(`node "${resolve("node_modules/typescript/bin/tsc")}" --strict --module nodenext script.ts`, folder);
  assert.equal(Number(run("node script.js", folder)), expected);

  const command = (options) => run(`npx --no -- mrmc-loa ${options}`, folder);
  writeFileSync(join(folder, "study.csv"), httLikeCsv());
  assert.equal(command("--version").trim(), JSON.parse(readFileSync("package.json", "utf8")).version);
  assert.equal(
    JSON.parse(command("analyze study.csv --method II --json --report report.html")).results[0].variance,
    expected
  );
  assert.match(readFileSync(join(folder, "report.html"), "utf8"), /<svg/);
  assert.equal(JSON.parse(command("simulate --trials 200 --json")).settings.trials, 200);

  const installed = run("npm ls --all --parseable", folder).trim().split("\n").slice(1);
  assert.doesNotMatch(installed.join("\n"), /observablehq.framework|esbuild|typescript|playwright/);
  return installed.length;
}

const base = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
try {
  const repository = join(base, "repository");
  snapshot(repository);
  linkFolder("node_modules", join(repository, "node_modules"));
  const tarball = join(repository, run("npm pack --silent", repository).trim().split("\n").at(-1));
  for (const [name, source] of Object.entries({pack: tarball, git: `git+${pathToFileURL(repository)}`})) {
    const packages = check(join(base, name), source);
    console.log(`From ${name}: the import, its types and the command work. ${packages} packages, and no Framework.`);
  }
} finally {
  rmSync(base, {recursive: true, force: true});
}
