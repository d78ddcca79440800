import type {Message} from "../study/message.js";

/** Text, a number that the file stores as one, or a workbook's number that is shown as a percentage (15 for 15%). */
export type Cell = string | number | {percent: number};

/** Stands in for a formula that the workbook's writer never calculated. */
export const UNCALCULATED = "(a formula with no saved result)";

/** Rows are counted from 1, as a spreadsheet shows them. Return false to stop. */
export type RowVisitor = (cells: readonly (Cell | undefined)[], row: number) => boolean | void;

/** A file as rows of cells, before anything is known of their meaning. */
export interface FileTable {
  format: "text" | "imrmc" | "xlsx" | "json" | "xpt";
  /** Visits each row. Text is parsed afresh at each call, so that a large file is never held as cells. */
  scan(visit: RowVisitor): void;
  /** The names of the columns, where no row holds them. */
  header?: string[];
  delimiter?: string;
  /** The name of its file, if that is known. */
  file?: string;
  /** The name of this sheet, in a file that has sheets. */
  sheet?: string;
  /** All the sheets of that file. */
  sheets?: string[];
  /** The cells that have their value from a merged cell above them. Columns are counted from 0. */
  mergedDown?: {row: number; column: number}[];
  /** What was assumed in order to read the file. */
  notes: Message[];
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell.trim();
  if (cell === undefined) return "";
  return typeof cell === "number" ? String(cell) : `${cell.percent}%`;
}

export function isBlank(cells: readonly (Cell | undefined)[]): boolean {
  return !cells.some((cell) => textOf(cell) !== "");
}

export interface TextRow {
  row: number;
  cells: string[];
}
