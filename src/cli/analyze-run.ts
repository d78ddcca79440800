import {readStudy} from "../input/read.js";
import {analysisOf} from "../review/analysis.js";
import {candidatesOf} from "../review/candidates.js";
import {checkClaim} from "../review/claim.js";
import {claimOf} from "../review/claimed.js";
import {claimText} from "../review/report/claim-text.js";
import {reportCsv} from "../review/report/csv.js";
import {reportJson} from "../review/report/json.js";
import {setAsideSentence} from "../review/report/sentences.js";
import {joinedWarnings} from "../review/report/warnings.js";
import type {ReviewSettings} from "../review/settings.js";
import {reportText} from "./analyze-text.js";
import {readBytes} from "./input.js";
import {tell} from "./terminal.js";

export interface Output {
  json?: boolean;
  csv?: boolean;
  anova?: boolean;
  /** The path of the HTML report. */
  report?: string;
}

export async function analyzeFile(path: string, settings: ReviewSettings, output: Output): Promise<void> {
  const bytes = await readBytes(path);
  const input = await readStudy(bytes, settings);
  // These come first, since a wrong guess about the file may be the cause of an error below.
  for (const note of input.notes) tell("note", note);
  const analysis = analysisOf(input, settings);
  const {report, setAside} = analysis;
  const claim = claimOf(settings);
  const check = claim && checkClaim(claim, candidatesOf(analysis, settings), settings);

  if (output.report !== undefined) {
    const {writeReport} = await import("./analyze-report.js");
    await writeReport(output.report, {path, bytes, input, analysis, settings, check});
  }

  const {anova, json, csv} = output;
  if (json || csv) {
    for (const group of setAside) tell("note", setAsideSentence(group));
    if (check) tell("note", claimText(check, settings).join(" "));
  }
  for (const {message} of joinedWarnings(report)) tell("warning", message);
  process.stdout.write(
    json
      ? reportJson(report, settings, check)
      : csv
        ? reportCsv(report, settings)
        : reportText(analysis, settings, {check, anova, columns: process.stdout.columns})
  );
}
