import {checkFileSize} from "../../engine/input/limits.js";
import {openTable} from "../../engine/input/open.js";
import {readTable, type Input} from "../../engine/input/readings.js";
import {choicesOf, previewOf} from "../../engine/notebook/workbench/preview.js";
import {analysisOf} from "../../engine/review/analysis.js";
import {candidatesOf} from "../../engine/review/candidates.js";
import {findingsOf} from "../../engine/review/findings.js";
import {influenceTasks, type Without} from "../../engine/review/influence.js";
import {readingOptionsOf, type ReviewSettings} from "../../engine/review/settings.js";
import {sourceFileOf} from "../../engine/review/source.js";
import {InputError} from "../../engine/study/error.js";
import type {Update} from "../runtime/messages.js";
import type {News, Request} from "./messages.js";
// Loaded now, so that opening a workbook needs no request, and works with the network off.
import "../../engine/input/workbook.js";

type Reading = {news: News; input?: Input};

function messageOf(error: unknown): string {
  return error instanceof InputError ? error.message : `The workbench failed unexpectedly: ${(error as Error).message}`;
}

async function read(file: File, settings: ReviewSettings): Promise<Reading> {
  const news: News = {source: undefined, preview: undefined, choices: undefined};
  let input: Input | undefined;
  try {
    checkFileSize(file.size);
    const buffer = await file.arrayBuffer().catch(() => {
      throw new InputError("The file cannot be read. It may be a folder, or have changed since it was chosen.");
    });
    const bytes = new Uint8Array(buffer);
    news.source = await sourceFileOf(file.name, bytes);
    const table = await openTable(bytes, settings);
    try {
      input = readTable(table, settings);
    } finally {
      news.preview = previewOf(table, settings, input);
    }
    news.choices = choicesOf(input.rows);
  } catch (error) {
    news.problem = {stage: "reading", message: messageOf(error)};
  }
  return {news, input};
}

let last: {key: string; reading: Promise<Reading>} | undefined;

/** Yields the share of the work that is done, with what is new. The share 1 ends it. */
async function* review({file, fileNumber, settings}: Request): AsyncGenerator<[number, News]> {
  if (!file) return yield [1, {}];
  const key = JSON.stringify([fileNumber, readingOptionsOf(settings)]);
  if (last?.key !== key) last = {key, reading: read(file, settings)};
  const {news, input} = await last.reading;
  if (!input) return yield [1, news];
  yield [0.3, {...news, task: "Estimating the limits"}];
  try {
    const analysis = analysisOf(input, settings);
    yield [0.4, {task: "Checking them against the differences"}];
    yield [0.5, {findings: findingsOf(input, analysis, settings), task: "Trying every method, for the claim"}];
    const tasks = influenceTasks(analysis.study, settings);
    const task = "Leaving out each reader in turn";
    yield [0.6, {candidates: candidatesOf(analysis, settings), task}];
    const influence: Without[] = [];
    for (const leaveOut of tasks) {
      influence.push(leaveOut());
      yield [0.6 + (0.39 * influence.length) / tasks.length, {task}];
    }
    yield [1, {influence}];
  } catch (error) {
    yield [1, {problem: {stage: "analysis", message: messageOf(error)}}];
  }
}

/** The workbench's task. Unlike a simulation it waits on a file, and sends each finding once. */
export async function* reviewFile(request: Request): AsyncGenerator<Update<News>> {
  for await (const [done, result] of review(request)) yield {done, total: 1, result};
}
