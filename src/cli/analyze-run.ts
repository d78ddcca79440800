import {readInput} from "../input/read.js";
import {analysisOf, type Analysis} from "../review/analysis.js";
import {candidatesOf} from "../review/candidates.js";
import {checkClaim, type ClaimCheck} from "../review/claim.js";
import {claimOf} from "../review/claimed.js";
import {answeredIn, failedCheckSentences} from "../review/report/answers.js";
import {claimText} from "../review/report/claim-text.js";
import {reportCsv} from "../review/report/csv.js";
import {topicName} from "../review/report/differences.js";
import {reportJson, subgroupsJson} from "../review/report/json.js";
import {setAsideSentence} from "../review/report/sentences.js";
import {isAboutFile, joinedWarnings} from "../review/report/warnings.js";
import type {ReviewSettings} from "../review/settings.js";
import {settingsBySubgroup} from "../review/subgroups.js";
import {worded} from "../study/message.js";
import {reportText} from "./analyze-text.js";
import {readFiles} from "./input.js";
import {fitProgress} from "./progress.js";
import {tell} from "./terminal.js";

export interface Output {
  json?: boolean;
  csv?: boolean;
  anova?: boolean;
  /** The methods side by side, even on a terminal. */
  table?: boolean;
  /** The path of the HTML report. */
  report?: string;
}

/** One analysis: of the file, or of one of its subgroups. */
export interface AnalysisRun extends Analysis {
  settings: ReviewSettings;
  check?: ClaimCheck;
}

/** Says on standard error what the output itself has no place for. The brief text leaves out the methods, and so their warnings. */
function tellOf({report, setAside, settings, check}: AnalysisRun, {json, csv}: Output, isBrief: boolean): void {
  const say = (kind: "note" | "warning", message: string): void =>
    tell(kind, settings.subgroup === undefined ? message : `${settings.subgroup}: ${message}`);
  if (json || csv) {
    for (const group of setAside) say("note", setAsideSentence(group));
    if (check) say("note", claimText(check, settings).join(" "));
  }
  if (csv) for (const sentence of failedCheckSentences(answeredIn(report), settings)) say("warning", sentence);
  for (const warning of joinedWarnings(report)) if (!isBrief || isAboutFile(warning)) say("warning", warning.message);
}

export async function analyzeFile(paths: string[], settings: ReviewSettings, output: Output): Promise<void> {
  const files = await readFiles(paths);
  const input = await readInput(files, settings);
  // These come first, since a wrong guess about the file may be the cause of an error below.
  for (const note of input.notes) tell("note", worded(note).message);
  const progress = fitProgress();
  const runs = settingsBySubgroup(input.rows, settings).map((own) => {
    const analysis = analysisOf(input, own, (topic) => progress.step(topicName(topic, own)));
    const claim = claimOf(own);
    return {...analysis, settings: own, check: claim && checkClaim(claim, candidatesOf(analysis, own), own)};
  });
  progress.end();

  if (output.report !== undefined) {
    const {writeReport} = await import("./analyze-report.js");
    await writeReport(output.report, {files, input, runs});
  }

  const {anova, json, csv, table} = output;
  const {isTTY, columns} = process.stdout;
  const isBrief = isTTY && !(json || csv || table || anova || settings.methods);
  for (const run of runs) tellOf(run, output, isBrief);
  const {by} = settings;
  const [first] = runs;
  process.stdout.write(
    json
      ? by === undefined || settings.subgroup !== undefined
        ? reportJson(first.report, settings, first.check)
        : subgroupsJson(by, runs)
      : csv
        ? runs.map((run) => reportCsv(run.report, run.settings, run === first)).join("")
        : runs.map((run) => reportText(run, run.settings, {check: run.check, anova, columns, isBrief})).join("\n")
  );
}
