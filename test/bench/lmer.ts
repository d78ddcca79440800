import {execFileSync, spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {fileURLToPath} from "node:url";
import Papa from "papaparse";

let installed;

/** The seconds of one warm lme4::lmer fit of these rows, reading aside; null where R or lme4 is not installed. */
export function lmerSeconds(rows) {
  installed ??= spawnSync("Rscript", ["-e", "library(lme4)"]).status === 0;
  if (!installed) return null;
  const folder = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  try {
    const file = join(folder, "study.csv");
    const columns = ["readerID", "caseID", "modalityID", "score", ...(rows[0].clusterID ? ["clusterID"] : [])];
    writeFileSync(file, Papa.unparse(rows, {columns}) + "\n");
    const script = fileURLToPath(new URL("lmer.R", import.meta.url));
    return +execFileSync("Rscript", [script, file], {encoding: "utf8"});
  } finally {
    rmSync(folder, {recursive: true});
  }
}
