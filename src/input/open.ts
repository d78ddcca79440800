import {InputError} from "../study/error.js";
import {decode} from "./decode.js";
import {delimitedTable} from "./delimited.js";
import {jsonTable, looksLikeJson} from "./json.js";
import {checkFileSize} from "./limits.js";
import type {FileOptions} from "./options.js";
import type {FileTable} from "./table.js";

/** A file's rows of cells. Its kind is told by its content, never by its name. */
export async function openTable(bytes: Uint8Array, {sheet, encoding}: FileOptions = {}): Promise<FileTable> {
  checkFileSize(bytes.length);
  if (String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04") {
    const {workbookTable} = await import("./workbook.js");
    return workbookTable(bytes, sheet);
  }
  const notes: string[] = [];
  const text = decode(bytes, encoding, notes);
  if (!/\S/.test(text)) throw new InputError("The file is empty.");
  if (sheet !== undefined) throw new InputError("This file is not a workbook, so it has no sheets. Leave --sheet out.");
  return looksLikeJson(text) ? jsonTable(text, notes) : delimitedTable(text, notes);
}
