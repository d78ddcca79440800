/** How scores are arranged: one to a row, or side by side in columns named after readers, modalities or both. */
export const LAYOUTS = ["long", "by-reader", "by-modality", "by-reader-modality", "by-modality-reader"] as const;
export type Layout = (typeof LAYOUTS)[number];

export const ID_ROLES = ["reader", "case", "modality", "replicate"] as const;
export type IdRole = (typeof ID_ROLES)[number];

export const ROLES = ["reader", "case", "modality", "score", "replicate"] as const;
export type Role = (typeof ROLES)[number];

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

/** Given in place of a column's name, it says that no column plays that role. */
export const NO_COLUMN = "none";

/** How to turn a file's bytes into a table. What is left out is recognised from the file. */
export interface FileOptions {
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  /** A WHATWG encoding label, for text without a byte-order mark. */
  encoding?: string;
}

/** How to turn a table into readings. A role takes the name of its column. */
export interface ColumnOptions extends Partial<Record<Role, string>> {
  /** The row that names the columns, counted from 1. */
  headerRow?: number;
  layout?: Layout;
  /** The columns that hold scores, in a wide layout. */
  wide?: readonly string[];
  decimal?: Decimal;
  /** More texts that stand for a missing score. */
  missingValue?: readonly string[];
}

export interface InputOptions extends FileOptions, ColumnOptions {}
