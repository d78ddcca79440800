import {writeFile} from "node:fs/promises";
import {basename} from "node:path";
import {parseHTML} from "linkedom";
import type {Input} from "../input/readings.js";
import {findingsOf} from "../review/findings.js";
import {influenceTasks} from "../review/influence.js";
import {reportHtml} from "../review/report/html.js";
import {sourceFileOf} from "../review/source.js";
import {InputError} from "../study/error.js";
import type {AnalysisRun} from "./analyze-run.js";
import {fileError, isSameFile} from "./input.js";

interface Run {
  /** The study's path. */
  path: string;
  bytes: Uint8Array;
  input: Input;
  runs: readonly AnalysisRun[];
}

/** Writes the workbench's report. This module is slow to load, so only `--report` loads it. */
export async function writeReport(to: string, {path, bytes, input, runs}: Run): Promise<void> {
  if (await isSameFile(to, path)) {
    throw new InputError(`The report would replace the study itself, ${to}. Give --report another name.`);
  }
  const source = await sourceFileOf(basename(path), bytes);
  const reviews = runs.map(({settings, check, ...analysis}) => ({
    source,
    settings,
    findings: findingsOf(input, analysis, settings),
    influence: influenceTasks(analysis.study, settings).map((task) => task()),
    check
  }));
  const html = reportHtml(reviews, parseHTML("<!doctype html><html></html>").document);
  await writeFile(to, html).catch((error) => Promise.reject(fileError("write", to, error)));
}
