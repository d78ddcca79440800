import {createReadStream} from "node:fs";
import {readdir, readFile, stat} from "node:fs/promises";
import {basename, join} from "node:path";
import {InvalidArgumentError, type Command} from "commander";
import {quoteAll} from "../format/words.js";
import {isStudyFileName, type StudyFile} from "../input/files.js";
import {checkCount, checkFileSize} from "../input/limits.js";
import {DECIMALS, isLayout, type InputOptions, type Layout} from "../input/options.js";
import {InputQuestion, PrintedResults} from "../input/question.js";
import type {Input} from "../input/readings.js";
import {describeSkipped} from "../input/skipped.js";
import {InputError} from "../study/error.js";
import {each, idList, numberWhere, oneOf} from "./arguments.js";
import {inFlags, tell} from "./terminal.js";

const LAYOUT_HELP =
  "long, or by- and what the headings name: by-reader, by-modality, by-case, by-measure, by-item, by-reader-measure-replicate, …";

function layout(text: string): Layout {
  const name = text.trim().toLowerCase();
  if (!isLayout(name)) throw new InvalidArgumentError(`Give ${LAYOUT_HELP}`);
  return name;
}

/** Adds the flags that say how to read a file. Their parsed values are `InputOptions`. */
export function addInputOptions(command: Command): Command {
  const rowNumber = numberWhere((row) => Number.isInteger(row) && row >= 0, "a row number, or 0 for none");
  return command
    .optionsGroup('Reading the file (recognised from the file unless given; a column may be "none" or "row-order"):')
    .option("--reader <column>", "the column of reader IDs")
    .option("--case <column>", "the column of case IDs; repeat it for a case that several columns name", each)
    .option("--modality <column>", "the column of modality IDs")
    .option("--score <column>", "the column of scores")
    .option("--replicate <column>", "the column of replicate IDs")
    .option("--measure <column>", "the column that says what each row measures; each measure is analysed by itself")
    .option("--item <column>", "the column that names a questionnaire's items, which are added up")
    .option("--differences <column>", "a column of differences, where the scores themselves are lacking")
    .option("--cluster <column>", "the slide, patient or site that holds each case")
    .option("--reference <name>", "a modality, reader or column with one value for each case")
    .option("--by <column>", "one analysis for each subgroup or condition")
    .option("--layout <layout>", LAYOUT_HELP, layout)
    .option("--wide <column>", "a column of scores in a wide layout (repeatable)", each)
    .option("--sheet <name>", "a workbook's sheet, by name or number (repeatable)", each)
    .option("--header-row <n>", "the row that names the columns, or 0 for none", rowNumber)
    .option("--decimal <mark>", "point or comma", oneOf(DECIMALS))
    .option("--missing-value <text>", "another text that means a missing score (repeatable)", each)
    .option("--skip-rows <7,9-12,D14>", "leave these rows or cells out", idList)
    .option("--keep-rows <7,9-12>", "read these rows, though they look like summaries", idList)
    .option("--encoding <name>", "the text's encoding, such as windows-1250")
    .option("--ask", "guess no role: ask about each that no flag or name settles")
    .optionsGroup("Options:");
}

/** Tells of bad input. A question lists each choice, with its flags on a line of their own. */
export function tellOfInput(error: InputError): void {
  if (error instanceof PrintedResults) return tell("error", `${error.message} See mrmc-loa check --help.`);
  if (!(error instanceof InputQuestion)) return tell("error", inFlags(error));
  const {question, choices, otherwise} = error;
  const lines = choices.map(({label, flags}, i) => `  ${i + 1}. ${label}:\n     ${flags}`);
  tell("error", [`${question} Choose one, and add its flags.`, ...lines].join("\n"));
  if (choices.some(({options}) => options.ask)) tell("note", "A choice with --ask may lead to another question.");
  tell("note", inFlags({message: otherwise.text, settings: otherwise.settings}));
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full"
};

/** A failure of the file system, in plain words. */
export function fileError(action: "read" | "write", path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const {code = "", message} = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, {bigint: true}).catch(() => null)));
  return a !== null && b !== null && a.isFile() && a.dev === b.dev && a.ino === b.ino;
}

async function drain(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, or of standard input for "-". */
async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await drain(process.stdin);
    const stats = await stat(path);
    checkFileSize(stats.size);
    return await (stats.isFile() ? readFile(path) : drain(createReadStream(path)));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The files of a folder that may hold scores, in order of name. Any other path stands for itself. */
async function pathsIn(path: string): Promise<string[]> {
  if (path === "-" || !(await stat(path).catch(() => null))?.isDirectory()) return [path];
  const entries = await readdir(path, {withFileTypes: true}).catch((error) =>
    Promise.reject(fileError("read", path, error))
  );
  const isRead = (entry: (typeof entries)[number]) => !entry.isDirectory() && isStudyFileName(entry.name);
  const [names, others] = [true, false].map((wanted) =>
    entries
      .filter((entry) => isRead(entry) === wanted)
      .map(({name}) => name)
      .sort()
  );
  if (names.length === 0) throw new InputError(`The folder ${path} holds no CSV, TSV, xlsx, JSON, XPT or .imrmc file.`);
  const shown = others.filter((name) => !name.startsWith("."));
  if (shown.length > 0) tell("note", `Not read in ${path}: ${quoteAll(shown)}.`);
  return names.map((name) => join(path, name));
}

/** The files at some paths. Each is named without its folder, unless two would then have one name. */
export async function readFiles(given: readonly string[]): Promise<(StudyFile & {path: string})[]> {
  checkCount("files", given.length);
  const paths = (await Promise.all(given.map(pathsIn))).flat();
  checkCount("files", paths.length);
  const isDistinct = new Set(paths.map((path) => basename(path))).size === paths.length;
  const files = [];
  let size = 0;
  for (const path of paths) {
    const bytes = await readBytes(path);
    checkFileSize((size += bytes.length));
    files.push({path, name: isDistinct ? basename(path) : path, bytes});
  }
  return files;
}

/** Reads a study, and tells on standard error what was assumed, set aside or found odd. */
export async function readInputFile(path: string, options: InputOptions): Promise<Input> {
  const [files, {readInput}] = await Promise.all([readFiles([path]), import("../input/read.js")]);
  const input = await readInput(files, options);
  if (input.by !== undefined && options.by === undefined)
    throw new InputError("This file holds several measures, and a plan is for one. Name its columns of scores.", {
      settings: ["score", "wide"]
    });
  for (const note of [...[input.guess ?? [], input.notes].flat().map(inFlags), ...describeSkipped(input)])
    tell("note", note);
  for (const warning of input.warnings) tell("warning", inFlags(warning));
  return input;
}
