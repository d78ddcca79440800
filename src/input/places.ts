import {capitalised, formatList, quote, quoteAll, rowRanges} from "../format/words.js";
import {InputError} from "../study/error.js";

/** The names of the sheets or files that were read as one table. Undefined if there was only one. */
export type SheetNames = readonly string[] | undefined;

/** Among several sheets, one number holds both the sheet and the row: row 7 of the second is 2,000,000,007. */
export const SHEET_STRIDE = 1e9;

export const sheetIndexOf = (row: number): number => Math.floor(row / SHEET_STRIDE) - 1;

/** "row 7", or `row 7 of "bob.csv"`. */
export function placeOf(row: number, sheets: SheetNames): string {
  return placesOf([row], sheets);
}

/** The same, to open a sentence. */
export function atPlace(row: number, sheets: SheetNames): string {
  return capitalised(placeOf(row, sheets));
}

/** Ascending rows as a spreadsheet numbers them, in at most `most` runs for each of `most` sheets. */
export function placesOf(rows: readonly number[], sheets: SheetNames, most = Infinity): string {
  const ranges = (own: readonly number[]) => `${own[0] === own.at(-1) ? "row" : "rows"} ${rowRanges(own, most)}`;
  if (!sheets) return ranges(rows);
  const bySheet: number[][] = [];
  for (const row of rows) (bySheet[sheetIndexOf(row)] ??= []).push(row % SHEET_STRIDE);
  const all = bySheet.flatMap((own, i) => `${ranges(own)} of ${quote(sheets[i])}`);
  return formatList(all.length > most ? [...all.slice(0, most), "others"] : all);
}

/** 27 is "AB". */
export function lettersOf(column: number): string {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** A row as `skipRows` takes it. */
export function addressOf(row: number, sheets: SheetNames): string {
  return sheets ? `${sheets[sheetIndexOf(row)]}:${row % SHEET_STRIDE}` : `${row}`;
}

/** With the row as its own sheet numbers it, and that sheet's name. */
export function located<T extends {row: number}>(reading: T, sheets: SheetNames): T & {sheet?: string} {
  return sheets ? {...reading, row: reading.row % SHEET_STRIDE, sheet: sheets[sheetIndexOf(reading.row)]} : reading;
}

export interface RowSpan {
  from: number;
  to: number;
  /** Counted from 0, if one cell is meant. */
  column?: number;
  text: string;
}

/** The reverse of `addressOf`, with ranges such as "7-9". */
export function spanOf(text: string, sheets: SheetNames): RowSpan {
  const [, sheet, letters, from, to = from] =
    /^(?:(.+):)?([A-Z]{1,4})?(\d{1,9})(?:[-–](\d{1,9}))?$/is.exec(text.trim()) ?? [];
  if (from === undefined || +to < +from) {
    throw new InputError(`${quote(text)} names no row. Write a row as 7, several as 7-9, and a cell as D7.`);
  }
  const index = sheets?.indexOf(sheet) ?? -1;
  if (sheets && index < 0) {
    throw new InputError(
      `Say where row ${from} is, as in ${quote(`${sheets[0]}:${from}`)}. There are ${quoteAll(sheets)}.`
    );
  }
  const base = (index + 1) * SHEET_STRIDE;
  const column = letters && [...letters.toUpperCase()].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0);
  return {from: base + +from, to: base + +to, column: column ? column - 1 : undefined, text};
}
