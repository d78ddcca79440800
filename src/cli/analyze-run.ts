import {analysisOf} from "../review/analysis.js";
import {reportCsv} from "../report/csv.js";
import {reportJson} from "../report/json.js";
import {claimOf} from "../review/claimed.js";
import {candidatesOf, checkClaim} from "../review/claim.js";
import type {Settings} from "../review/settings.js";
import {reportText} from "./analyze-text.js";
import {readInputFile} from "./input.js";
import {tell} from "./terminal.js";

export interface Output {
  json?: boolean;
  csv?: boolean;
  anova?: boolean;
  /** The path of the HTML report. */
  report?: string;
}

export async function analyzeFile(path: string, settings: Settings, output: Output): Promise<void> {
  const input = await readInputFile(path, settings);
  const analysis = analysisOf(input, settings);
  const {report} = analysis;
  const claim = claimOf(settings);
  const check = claim && checkClaim(claim, candidatesOf(analysis, settings), settings);

  if (output.json) process.stdout.write(reportJson(report, settings, check));
  else if (output.csv) process.stdout.write(reportCsv(report, settings));
  else
    process.stdout.write(reportText(analysis, settings, {check, anova: output.anova, columns: process.stdout.columns}));
  for (const warning of report.warnings) if (!input.warnings.includes(warning)) tell("warning", warning.message);
}
