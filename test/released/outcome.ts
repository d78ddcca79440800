import {existsSync, readFileSync, rmSync} from "node:fs";
import {join} from "node:path";
import {autoType, csvParse} from "d3-dsv";

function tableOf(csv) {
  const rows = csvParse(csv, autoType);
  return {columns: rows.columns, rows: [...rows]};
}

function printed(text, args) {
  if (text === "") return {isSilent: true};
  if (args.includes("--json")) return {json: JSON.parse(text)};
  if (args.includes("--csv") || args.includes("--write-study")) return {csv: tableOf(text)};
  const lines = text.split("\n").filter(Boolean);
  // Of a plan, only the rows of its tables: the rest is wording.
  return {lines: args[0] === "plan" ? lines.filter((line) => /\d {2}/.test(line)) : lines};
}

function taken(file) {
  if (!existsSync(file)) return undefined;
  const text = readFileSync(file, "utf8");
  rmSync(file);
  return text;
}

/** All that a script can see of one of the `RUNS`, in a folder of studies. `run` is like `runCommand`. */
export async function outcomeOf(run, line, cwd) {
  const [words, piped] = line.split(" < ");
  const args = words.split(" ");
  const input = piped && readFileSync(join(cwd, piped));
  const {status, stdout, stderr} = await run(args, {cwd, input});
  const [csv, html] = [taken(join(cwd, "out.csv")), taken(join(cwd, "out.html"))];
  return {
    status,
    ...printed(stdout, args),
    ...(status !== 0 && {isExplained: /error/.test(stderr) && !/^\s+at |unexpectedly/m.test(stderr)}),
    ...(csv && {written: tableOf(csv)}),
    ...(html && {isReportWhole: /^<!doctype html>.*<table.*<svg.*<\/html>\s*$/s.test(html)})
  };
}
