import {findColumns, type Columns} from "../../input/columns.js";
import {findHeader, type Header} from "../../input/header.js";
import type {ColumnOptions} from "../../input/options.js";
import type {FileReading, Input} from "../../input/readings.js";
import type {FileTable} from "../../input/table.js";
import {levelsOf} from "../../review/selection.js";
import {InputError} from "../../study/error.js";

/** As much of a file's form as could be made out: enough to mend by hand what was not. */
export interface Preview extends Pick<FileTable, "format" | "sheet" | "sheets"> {
  header?: Header;
  columns?: Columns;
}

/** Pass `input` if the table could be read in full. */
export function previewOf(table: FileTable, options: ColumnOptions, input?: Input): Preview {
  const preview: Preview = {format: table.format, sheet: table.sheet, sheets: table.sheets};
  try {
    preview.header = input?.header ?? findHeader(table, options);
    preview.columns = input?.columns ?? findColumns(table, preview.header, options, []);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return preview;
}

/** The IDs that a file offers to choose from, each with its number of scores. */
export type Choices = Record<"readers" | "modalities" | "replicates", [id: string, scores: number][]>;

export function choicesOf(rows: readonly FileReading[]): Choices {
  return {
    readers: [...levelsOf(rows, "readerID")],
    modalities: [...levelsOf(rows, "modalityID")],
    replicates: [...levelsOf(rows, "replicateID")]
  };
}
