import {quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {ROW_ORDER, type InputOptions} from "../options.js";
import {SHEET_STRIDE, sheetIndexOf} from "../places.js";
import {SheetColumn} from "../shape/column.js";
import {groupSizes, jointly} from "../shape/partition.js";
import type {Sheet} from "../shape/stack.js";

/** What the search for a layout works on. */
export interface Scene {
  sheet: Sheet;
  columns: SheetColumn[];
  /** Each row's number in the file. */
  rows: number[];
  options: InputOptions;
}

export const columnNames = (columns: readonly SheetColumn[]): string[] => columns.map(({name}) => name);

/**
 * A column that numbers the rows which agree in all of `ids`, from the top. Where only the file tells them apart, it
 * counts from each file's header, so that an empty row keeps its place. To match cases by, the lists must be equally long.
 */
export function rowOrderOf({sheet, columns, rows}: Scene, ids: SheetColumn[], mustMatch = false): SheetColumn {
  const all = [...columns.slice(0, sheet.added), ...ids];
  const lists = jointly([{codes: new Int32Array(rows.length), size: 1}, ...all.map(({levels}) => levels)]);
  const isByFile = sheet.headerRows && ids.every(({index}) => index < sheet.added);
  if (mustMatch && !isByFile && new Set(groupSizes(lists)).size > 1)
    throw new InputError(
      `The rows cannot be matched by position, since the values of ${quoteAll(columnNames(all))} have different numbers of rows. ` +
        "Give each a row for every case, with an empty score where it has none."
    );
  const seen = new Int32Array(lists.size);
  const codes = Int32Array.from(rows, (row, i) =>
    isByFile ? (row % SHEET_STRIDE) - sheet.headerRows![sheetIndexOf(row)] : ++seen[lists.codes[i]]
  );
  const cells = Array.from({length: codes.reduce((a, b) => Math.max(a, b)) + 1}, (_, n) => (n === 0 ? "" : `${n}`));
  const index = Math.max(sheet.header.names.length, columns.at(-1)!.index + 1);
  return new SheetColumn({index, name: ROW_ORDER, written: ""}, cells, codes, (text) => text === "");
}

export const isRowOrder = (column?: SheetColumn): boolean => column?.name === ROW_ORDER && column.written === "";
