import {InputError} from "../study/error.js";
import {worded} from "../study/message.js";
import type {FileReading} from "./collect.js";
import type {StudyFile} from "./files.js";
import {openFiles} from "./open.js";
import type {InputOptions} from "./options.js";
import {located} from "./places.js";
import {readTables, type Input} from "./readings.js";
import {describeSkipped} from "./skipped.js";

/** A file's readings, with all that the command and the workbench say of how they were found. */
export async function readInput(files: Uint8Array | readonly StudyFile[], options: InputOptions = {}): Promise<Input> {
  return readTables(
    await openFiles(Array.isArray(files) ? files : [{name: "", bytes: files as Uint8Array}], options),
    options
  );
}

export interface StudyRows {
  /** Ready for `analyze`. Each has its `row` in the file, and among several sheets or files its `sheet`. */
  rows: (FileReading & {sheet?: string})[];
  /** What was assumed, set aside or found odd, in sentences. */
  notes: string[];
  /** To pass on to `analyze`, if a reference was given or recognised. */
  reference?: string;
  /** Set if the rows have several measures or subgroups. Pass it to `analyzeBy`, in place of calling `analyze`. */
  by?: "subgroup";
}

/**
 * Reads a study as the command does, in Node or in a browser, from one file's bytes or from several named files.
 * Throws an `InputError` that names the row, the cause and the cure where a file is faulty, and an `InputQuestion`
 * with the choices where it can be read in more than one way.
 *
 * @example
 * const {rows, notes} = await readStudy(readFileSync("study.xlsx"));
 */
export async function readStudy(
  files: Uint8Array | ArrayBuffer | readonly StudyFile[],
  options: InputOptions = {}
): Promise<StudyRows> {
  const isBytes = ArrayBuffer.isView(files) || files instanceof ArrayBuffer;
  if (!isBytes && !(Array.isArray(files) && files.every((file) => ArrayBuffer.isView(file?.bytes)))) {
    throw new InputError("Give readStudy a file's bytes, or a list of {name, bytes}: not a path or a text.");
  }
  const input = await readInput(files instanceof ArrayBuffer ? new Uint8Array(files) : files, options);
  const {rows, sheets, reference} = input;
  return {
    rows: sheets ? rows.map((reading) => located(reading, sheets)) : rows,
    notes: [
      ...[input.guess ?? [], input.notes].flat().map((note) => worded(note).message),
      ...describeSkipped(input),
      ...input.warnings.map(({message}) => message)
    ],
    ...(reference !== undefined && {reference}),
    ...(input.by !== undefined && {by: "subgroup"})
  };
}
