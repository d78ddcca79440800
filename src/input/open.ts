import {InputError} from "../study/error.js";
import type {Message} from "../study/message.js";
import type {StudyFile} from "./files.js";
import {decode} from "./formats/decode.js";
import {delimitedTable} from "./formats/delimited.js";
import {jsonTable, looksLikeJson} from "./formats/json.js";
import {checkCount, checkFileSize} from "./limits.js";
import {listed, type FileOptions} from "./options.js";
import {refuseOwnFile} from "./own-files.js";
import type {FileTable} from "./table.js";

/** A file's sheets, as rows of cells. Its kind is told by its content, never by its name. */
async function openFile(bytes: Uint8Array, {sheet, encoding}: FileOptions): Promise<FileTable[]> {
  refuseOwnFile(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 23));
  if (start.startsWith("PK\x03\x04"))
    return (await import("./formats/workbook.js")).workbookTables(bytes, listed(sheet));
  if (start === "HEADER RECORD*******LIB") {
    return (await import("./formats/transport.js")).transportTables(bytes, listed(sheet), encoding);
  }
  const notes: Message[] = [];
  const text = decode(bytes, encoding, notes);
  if (!/\S/.test(text)) throw new InputError("The file is empty.");
  if (sheet !== undefined)
    throw new InputError("This file is not a workbook, so it has no sheet to choose.", {settings: ["sheet"]});
  return [looksLikeJson(text) ? jsonTable(text, notes) : delimitedTable(text, notes)];
}

/** Says which of several files or sheets an error is about. */
export function errorIn(name: string | undefined, error: unknown): unknown {
  if (name === undefined || !(error instanceof InputError)) return error;
  return new InputError(`${name}: ${error.message}`, {remedy: error.remedy, settings: error.settings});
}

/** The sheets of each file. */
export async function openFiles(files: readonly StudyFile[], options: FileOptions = {}): Promise<FileTable[][]> {
  if (files.length === 0) throw new InputError("There is no file to read.");
  checkCount("files", files.length);
  checkFileSize(files.reduce((size, {bytes}) => size + bytes.length, 0));
  const opened: FileTable[][] = [];
  let sheets = 0;
  for (const {name, bytes} of files) {
    const file = files.length > 1 ? name : undefined;
    const tables = await openFile(bytes, options).catch((error) => Promise.reject(errorIn(file, error)));
    checkCount("sheets", (sheets += tables.length));
    opened.push(tables.map((table) => ({...table, file})));
  }
  return opened;
}
