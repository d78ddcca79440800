import {execFile, spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";

const RSCRIPT = process.env.RSCRIPT ?? "Rscript";
let isInstalled;

/** Whether R is installed, with lme4. Loading lme4 takes seconds, so this only looks for it. */
export function hasR() {
  return (isInstalled ??= spawnSync(RSCRIPT, ["-e", "find.package('lme4')"]).status === 0);
}

/** Skips a test where R or lme4 is absent, and says so: `test("…", (context) => { needsR(context); … })`. */
export function needsR({skip, task}) {
  if (hasR()) return;
  process.stderr.write(`Skipped, since R with lme4 is not installed: ${task.name}\n`);
  skip("R with lme4 is not installed");
}

/** Runs R code in a new session, and gives what it printed. An error in R fails with R's own message. */
export async function runR(code) {
  const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  try {
    writeFileSync(join(folder, "script.R"), code);
    const options = {cwd: folder, maxBuffer: Infinity};
    const {stdout} = await promisify(execFile)(RSCRIPT, ["--no-init-file", "script.R"], options);
    return stdout.replaceAll("\r\n", "\n");
  } finally {
    rmSync(folder, {recursive: true, force: true});
  }
}
