import type {TextTable} from "../format/table.js";
import {readInput} from "../input/read.js";
import type {Input} from "../input/readings.js";
import {analysisOf} from "../review/analysis.js";
import {candidatesOf} from "../review/candidates.js";
import {checkClaim} from "../review/claim.js";
import {claimOf} from "../review/claimed.js";
import {sentences} from "../review/report/blocks.js";
import {joinedFailures} from "../review/report/checks.js";
import {claimMark} from "../review/report/claim-text.js";
import {answersCsv, reportCsv} from "../review/report/csv.js";
import {topicName} from "../review/report/differences.js";
import {reportJson, subgroupsJson} from "../review/report/json.js";
import {fileWarnings, methodWarnings} from "../review/report/messages.js";
import {setAsideSentence} from "../review/report/sentences.js";
import {openingBlocks, subgroupsTable} from "../review/report/subgroups.js";
import {changeSinceSaved} from "../review/saved.js";
import type {ReviewSettings} from "../review/settings.js";
import {settingsBySubgroup} from "../review/subgroups.js";
import {subsetsOf, withSearch} from "../review/subsets.js";
import type {KeepOutput} from "./analyze-keep-flags.js";
import {withSaved} from "./analyze-saved.js";
import {blocksText, reportText} from "./analyze-text.js";
import type {AnalysisRun, Output} from "./analyze-types.js";
import {readFiles} from "./input.js";
import {fitProgress} from "./progress.js";
import {inFlags, tell} from "./terminal.js";

function tellOf({settings: {subgroup}}: AnalysisRun, kind: "note" | "warning", messages: readonly string[]): void {
  for (const message of messages) tell(kind, subgroup === undefined ? message : `${subgroup}: ${message}`);
}

/** Says on standard error what the chosen output has no place for. */
function tellOfData(run: AnalysisRun, {json, csv, answersCsv}: Output): void {
  const {report, setAside, settings, check} = run;
  if (json || csv || answersCsv) {
    const claim = check && claimMark(check, settings);
    tellOf(run, "note", setAside.map(setAsideSentence));
    if (claim) tellOf(run, "note", [inFlags({...claim, message: sentences(claim.label, claim.text, claim.detail)})]);
  }
  tellOf(run, "warning", fileWarnings(report).map(inFlags));
  if (csv || answersCsv) tellOf(run, "warning", joinedFailures(report, settings).map(inFlags));
}

function outputText(
  runs: readonly AnalysisRun[],
  {by, guess, hasMeasures, overview}: Input & {overview?: TextTable},
  settings: ReviewSettings,
  output: Output,
  isBrief: boolean
): string {
  const [{subgroup}, [first]] = [settings, runs];
  if (output.json) {
    return by === undefined || subgroup !== undefined
      ? reportJson(first.report, settings, first.check)
      : subgroupsJson(by, runs);
  }
  const csv = output.csv ? reportCsv : output.answersCsv && answersCsv;
  if (csv) return runs.map((run) => csv(run.report, run.settings, run === first)).join("");
  const options = {...output, isBrief, hasMeasures, columns: process.stdout.columns};
  const opening = openingBlocks(guess, overview);
  const texts = runs.map((run) => reportText({...run, findings: run}, options));
  return (opening.length > 0 ? [`${blocksText(opening, options)}\n`, ...texts] : texts).join("\n");
}

export async function analyzeFile(
  paths: string[],
  asked: ReviewSettings,
  output: Output,
  keeping: KeepOutput
): Promise<void> {
  const opened = withSaved(await readFiles(paths), asked, keeping.figure);
  const {files, settings} = opened;
  const input = await readInput(files, settings);
  // These come first, since a wrong guess about the file may be the cause of an error below.
  for (const note of input.notes) tell("note", inFlags(note));
  const progress = fitProgress();
  const runs = settingsBySubgroup(input.rows, settings).map((own) => {
    const analysis = analysisOf(input, own, (topic) => progress.step(topicName(topic, own)));
    const claim = claimOf(own);
    const check = claim && checkClaim(claim, candidatesOf(analysis, own), own);
    return {...analysis, settings: own, check: check && withSearch(check, claim, subsetsOf(input, own), own)};
  });
  progress.end();
  const results = runs.map((run) => ({...run, findings: run}));
  const overview = runs.length > 1 ? subgroupsTable(results, input.hasMeasures) : undefined;

  if (output.report !== undefined) {
    const {writeReport} = await import("./analyze-report.js");
    await writeReport(output.report, {files, input, runs, overview});
  }

  if ((keeping.verify ?? keeping.save ?? keeping.plot) !== undefined) {
    const {keep} = await import("./analyze-keep.js");
    await keep(keeping, {...opened, input, runs});
  }
  const change = changeSinceSaved(opened, runs[0].report);
  if (change) tell("warning", change);

  const {anova, json, csv, table} = output;
  const isBrief = Boolean(
    output.answersCsv || (process.stdout.isTTY && !(json || csv || table || anova || settings.methods))
  );
  if (input.guess && (json || csv || output.answersCsv)) tell("warning", inFlags(input.guess));
  for (const run of runs) tellOfData(run, output);
  process.stdout.write(outputText(runs, {...input, overview}, settings, output, isBrief));
  // These concern the tables, and so follow them.
  if (!isBrief) for (const run of runs) tellOf(run, "warning", methodWarnings(run.report, run.settings).map(inFlags));
}
