import {writeFile} from "node:fs/promises";
import {parseHTML} from "linkedom";
import type {TextTable} from "../format/table.js";
import type {StudyFile} from "../input/files.js";
import type {Input} from "../input/readings.js";
import {findingsOf} from "../review/findings.js";
import {influenceTasks} from "../review/influence.js";
import {reportHtml} from "../review/report/html.js";
import {sourceOfFiles} from "../review/source.js";
import {InputError} from "../study/error.js";
import type {AnalysisRun} from "./analyze-types.js";
import {fileError, isSameFile} from "./input.js";

interface Run {
  files: readonly (StudyFile & {path: string})[];
  input: Input;
  runs: readonly AnalysisRun[];
  overview?: TextTable;
}

/** Writes the workbench's report. This module is slow to load, so only `--report` loads it. */
export async function writeReport(to: string, {files, input, runs, overview}: Run): Promise<void> {
  if ((await Promise.all(files.map(({path}) => isSameFile(to, path)))).includes(true)) {
    throw new InputError(`The report would replace the study itself, ${to}. Give --report another name.`);
  }
  const source = await sourceOfFiles(files);
  const reviews = runs.map(({settings, check, ...analysis}) => ({
    source,
    settings,
    findings: {...findingsOf(input, analysis, settings), overview},
    influence: influenceTasks(analysis).map((task) => task()),
    check
  }));
  const html = reportHtml(reviews, parseHTML("<!doctype html><html></html>").document);
  await writeFile(to, html).catch((error) => Promise.reject(fileError("write", to, error)));
}
