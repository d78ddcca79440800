import {spawnSync} from "node:child_process";
import {cpSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {parseHTML} from "linkedom";
import Papa from "papaparse";
import {expect, test} from "vitest";
import {commandFor} from "../../../src/review/report/command.js";
import {reportJson} from "../../../src/review/report/json.js";
import {expectClose} from "../../support/close.js";
import {COMMAND, runInProcess} from "../../support/command.js";
import {reference} from "../../support/data.js";
import {temporaryFolder} from "../../support/folder.js";
import {HOSTILE_IDS, reviewOf, withHostileIds} from "../reviews.js";

test.skipIf(process.platform === "win32")(
  "the suggested command repeats the analysis in a shell, whatever the IDs",
  async () => {
    const rows = withHostileIds(reference("batches").rows).map((row) => ({...row, modalityID: `${row.modalityID},\\`}));
    const modalities = [HOSTILE_IDS[1], HOSTILE_IDS[0]].map((id) => `${id},\\`);
    const settings = {
      modalities,
      excludeReaders: HOSTILE_IDS.slice(2),
      score: "score",
      focus: "REML",
      level: 0.9,
      claimLimits: ["-1.0", "2"],
      margin: [-3, 4]
    };
    const [cwd, name] = [temporaryFolder(), "-it's $HOME.csv"];
    writeFileSync(join(cwd, name), Papa.unparse(rows));
    const command = commandFor(name, settings).replace("mrmc-loa", '"$0" "$1"');
    const {stdout} = spawnSync("sh", ["-c", `${command} --json`, process.execPath, COMMAND], {cwd, encoding: "utf8"});
    const {findings, check} = await reviewOf(rows, settings);
    expect(stdout).toBe(reportJson(findings.report, settings, check));
  }
);

test("the report does not overwrite the study, and a bad path is bad input", async () => {
  const cwd = temporaryFolder();
  cpSync(reference("paired").file, join(cwd, "study.csv"));
  const attempt = (path) => runInProcess(["analyze", "study.csv", "--method", "II", "--report", path], {cwd});
  expect(await attempt("./study.csv")).toMatchObject({status: 1, stderr: expect.stringContaining("replace the study")});
  expect(await attempt("absent/r.html")).toMatchObject({status: 1, stderr: expect.stringContaining("Cannot write")});
  expect(readFileSync(join(cwd, "study.csv"))).toEqual(readFileSync(reference("paired").file));
});

// These three files were written by version 0.1.0. They stand for those that users keep: never write them again.
test("the command in a report of format 1 still gives its tables, its JSON and its CSV", async () => {
  const frozen = (ending) =>
    readFileSync(new URL(`../../fixtures/exports/format-1.${ending}`, import.meta.url), "utf8");
  const tables = (html) => {
    const found = parseHTML(html).document.querySelectorAll("[data-table=limits] td, [data-table=anova] td");
    return [...found].map((cell) => cell.textContent);
  };
  const cwd = temporaryFolder();
  cpSync(reference("paired").file, join(cwd, "paired.csv"));
  const [, ...args] = parseHTML(frozen("html")).document.querySelector("pre").textContent.split(" ");

  const json = JSON.parse((await runInProcess([...args, "--json"], {cwd})).stdout);
  expectClose(json, {...JSON.parse(frozen("json")), warnings: json.warnings});
  expect(tables(readFileSync(join(cwd, "report.html"), "utf8"))).toEqual(tables(frozen("html")));
  expect(tables(frozen("html"))).toHaveLength(22);

  const cells = (csv) => Papa.parse(csv, {dynamicTyping: true, skipEmptyLines: true}).data;
  const old = cells(frozen("csv"));
  const now = cells((await runInProcess([...args.slice(0, -2), "--csv"], {cwd})).stdout);
  expectClose(
    now.map((row) => row.slice(0, old[0].length)),
    old
  );
});
