import {designInWords} from "../../engine/notebook/workbench/by-hand.js";
import {checkCount, checkFileSize} from "../../engine/input/limits.js";
import {openFiles} from "../../engine/input/open.js";
import {InputQuestion, PrintedResults} from "../../engine/input/question.js";
import {readTables, type Input} from "../../engine/input/readings.js";
import {choicesOf, previewOf} from "../../engine/notebook/workbench/preview.js";
import {readingOptionsOf, type ReviewSettings} from "../../engine/review/settings.js";
import {sourceOfFiles} from "../../engine/review/source.js";
import {InputError} from "../../engine/study/error.js";
import type {Update} from "../runtime/messages.js";
import {analysisSteps, searchSteps, type Progress} from "./analysis-steps.js";
import type {News, Request} from "./messages.js";

// Loaded now, so that opening a workbook needs no request, and works with the network off.
await Promise.all([
  import("../../engine/input/formats/transport.js"),
  import("../../engine/input/formats/workbook.js")
]);

type Reading = {news: News; input?: Input};

function problemOf(error: unknown, stage: "reading" | "analysis"): News["problem"] {
  if (error instanceof InputQuestion) {
    const {question, choices, otherwise} = error;
    return {stage, message: question, asked: {question, choices, otherwise}};
  }
  if (error instanceof PrintedResults) return {stage, message: error.message, isPrinted: true};
  if (error instanceof InputError)
    return {stage, message: error.message, remedy: error.remedy, settings: error.settings};
  return {stage, message: `The workbench failed unexpectedly: ${(error as Error).message}`};
}

async function loaded(file: File): Promise<{name: string; bytes: Uint8Array}> {
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(
      `${file.name} cannot be read. It may be a folder with no study in it, or have changed since it was chosen.`
    );
  });
  return {name: file.name, bytes: new Uint8Array(buffer)};
}

async function read(chosen: File[], settings: ReviewSettings): Promise<Reading> {
  const news: News = {source: undefined, preview: undefined, choices: undefined};
  let input: Input | undefined;
  try {
    checkCount("files", chosen.length);
    checkFileSize(chosen.reduce((total, {size}) => total + size, 0));
    const files = await Promise.all(chosen.map(loaded));
    news.source = await sourceOfFiles(files);
    const tables = await openFiles(files, settings);
    try {
      input = readTables(tables, settings);
    } finally {
      news.preview = previewOf(tables, settings, input);
    }
    news.choices = choicesOf(input);
  } catch (error) {
    news.problem = problemOf(error, "reading");
  }
  return {news, input};
}

let last: {key: string; reading: Promise<Reading>} | undefined;

/** Yields the share of the work that is done, with what is new. The share 1 ends it. */
async function* review(
  {files, fileNumber, settings, isSearch, isHeld}: Request,
  tell: Progress
): AsyncGenerator<[number, News]> {
  if (!files) return yield [1, {}];
  const key = JSON.stringify([fileNumber, readingOptionsOf(settings)]);
  if (last?.key !== key) last = {key, reading: read(files, settings)};
  const {news, input} = await last.reading;
  if (!input) return yield [1, news];
  if (isHeld) return yield [1, {...news, problem: undefined, design: designInWords(input.rows)}];
  if (isSearch) return yield* searchSteps(input, settings);
  yield [0.3, {...news, task: "Estimating the limits"}];
  try {
    yield* analysisSteps(input, settings, tell);
  } catch (error) {
    yield [1, {problem: problemOf(error, "analysis")}];
  }
}

/** The workbench's task. Unlike a simulation it waits on a file, and sends each finding once. */
export async function* reviewFile(
  request: Request,
  tell: (update: Update<News>) => void
): AsyncGenerator<Update<News>> {
  const progress: Progress = (task) => tell({done: 0, total: 1, result: {task}});
  for await (const [done, result] of review(request, progress)) yield {done, total: 1, result};
}
