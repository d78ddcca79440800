import {createReadStream} from "node:fs";
import {readFile, stat} from "node:fs/promises";
import type {Command} from "commander";
import {checkFileSize} from "../input/limits.js";
import {DECIMALS, LAYOUTS, type InputOptions} from "../input/options.js";
import type {Input} from "../input/readings.js";
import {InputError} from "../study/error.js";
import {each, numberWhere, oneOf} from "./arguments.js";
import {tell} from "./terminal.js";

/** Adds the flags that say how to read a file. Their parsed values are `InputOptions`. */
export function addInputOptions(command: Command): Command {
  const rowNumber = numberWhere((row) => Number.isInteger(row) && row >= 1, "a row number, from 1");
  return command
    .optionsGroup("Reading the file (recognised from the file unless given):")
    .option("--reader <column>", "the column of reader IDs")
    .option("--case <column>", "the column of case IDs")
    .option("--modality <column>", 'the column of modality IDs, or "none"')
    .option("--score <column>", "the column of scores")
    .option("--replicate <column>", 'the column of replicate IDs, or "none"')
    .option("--layout <layout>", LAYOUTS.join(", "), oneOf(LAYOUTS))
    .option("--wide <column>", "a column of scores in a wide layout (repeatable)", each)
    .option("--sheet <name>", "a workbook's sheet, by name or number")
    .option("--header-row <n>", "the row that names the columns", rowNumber)
    .option("--decimal <mark>", "point or comma", oneOf(DECIMALS))
    .option("--missing-value <text>", "another text that means a missing score (repeatable)", each)
    .option("--encoding <name>", "the text's encoding, such as windows-1250")
    .optionsGroup("Options:");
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
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await drain(process.stdin);
    const stats = await stat(path);
    checkFileSize(stats.size);
    return await (stats.isFile() ? readFile(path) : drain(createReadStream(path)));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Reads a study, and tells on standard error what was assumed, set aside or found odd. */
export async function readInputFile(path: string, options: InputOptions): Promise<Input> {
  const [bytes, {readStudy, describeSkipped}] = await Promise.all([readBytes(path), import("../input/read.js")]);
  const input = await readStudy(bytes, options);
  for (const note of [...input.notes, ...describeSkipped(input)]) tell("note", note);
  for (const {message} of input.warnings) tell("warning", message);
  return input;
}
