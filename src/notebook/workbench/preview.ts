import type {Columns} from "../../input/columns.js";
import type {InputOptions} from "../../input/options.js";
import type {Input} from "../../input/readings.js";
import type {Header} from "../../input/shape/header.js";
import {sheetOf} from "../../input/shape/stack.js";
import type {FileTable} from "../../input/table.js";
import {levelsOf} from "../../review/selection.js";
import {subgroupsIn} from "../../review/subgroups.js";
import {InputError} from "../../study/error.js";

/** As much of a file's form as could be made out: enough to mend by hand what was not. */
export interface Preview extends Pick<FileTable, "format" | "sheets">, Partial<Pick<Input, "reference">> {
  header?: Header;
  columns?: Columns;
  /** The readers and modalities, any of which could be the reference. */
  levels?: string[];
}

/** Pass `input` if the files could be read in full. */
export function previewOf(files: FileTable[][], options: InputOptions, input?: Input): Preview {
  const [[{format, sheets}]] = files;
  if (input) {
    const {header, columns, reference, rows} = input;
    const levels = [...levelsOf(rows, "modalityID").keys(), ...levelsOf(rows, "readerID").keys()];
    return {format, sheets, header, columns, reference, levels};
  }
  try {
    return {format, sheets, header: sheetOf(files, options).header};
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {format, sheets};
  }
}

/** The IDs that a file offers to choose from, each with its number of scores. */
export type Choices = Record<"readers" | "modalities" | "replicates", [id: string, scores: number][]> & {
  subgroups: string[];
  hasMeasures: boolean;
};

export function choicesOf({rows, hasMeasures}: Input): Choices {
  return {
    readers: [...levelsOf(rows, "readerID")],
    modalities: [...levelsOf(rows, "modalityID")],
    replicates: [...levelsOf(rows, "replicateID")],
    subgroups: subgroupsIn(rows),
    hasMeasures
  };
}
