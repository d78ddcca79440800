import {quote} from "../format/words.js";

/** Where a reading stands in its file. `readStudy` puts this on each row. */
export interface Origin {
  row?: number;
  /** The score's column as a spreadsheet letters it, where a row holds several. */
  column?: string;
  sheet?: string;
}

export interface RowNames {
  /** How messages name the row with this index. */
  nameRow(index: number): string;
  /** The same without the word "row", for a list of several. */
  numberRow(index: number): string;
  /** Its row or its cell, as the option `skipRows` takes it, if it came from a file. */
  addressOf(index: number): string | undefined;
}

/** By the file's own numbers where the rows carry them, and otherwise from "row 1" for index 0. */
export function rowNamesOf(originAt: (index: number) => Origin | undefined): RowNames {
  const known = (index: number) => (Number.isInteger(originAt(index)?.row) ? originAt(index) : undefined);
  function numberRow(index: number): string {
    const {row = index + 1, sheet} = known(index) ?? {};
    return typeof sheet === "string" ? `${row} of ${quote(sheet)}` : `${row}`;
  }
  return {
    numberRow,
    nameRow: (index) => `row ${numberRow(index)}`,
    addressOf(index) {
      const {row, column = "", sheet} = known(index) ?? {};
      return row === undefined ? undefined : `${sheet === undefined ? "" : `${sheet}:`}${column}${row}`;
    }
  };
}
