/** What the headings of the score columns can name. The items of a questionnaire are added up into one score. */
export const HEADING_ROLES = ["reader", "case", "modality", "replicate", "measure", "item"] as const;
export type HeadingRole = (typeof HEADING_ROLES)[number];

/** The parts that a column can play. Each is also an option, and a flag, that names the column. */
export const ROLES = [
  "reader",
  "case",
  "modality",
  "differences",
  "score",
  "replicate",
  "measure",
  "item",
  "cluster",
  "reference",
  "by"
] as const;
export type Role = (typeof ROLES)[number];

/** How scores are arranged: one to a row, or side by side, under headings whose parts have these roles in turn. */
export type Layout = "long" | `by-${string}`;

export function layoutBy(roles: readonly HeadingRole[]): Layout {
  return roles.length === 0 ? "long" : `by-${(new Set(roles).size === 1 ? [roles[0]] : roles).join("-")}`;
}

/** What the parts of a layout's headings name, in their order. */
export function headingRoles(layout: Layout): HeadingRole[] {
  return layout.split("-").slice(1) as HeadingRole[];
}

export function isLayout(text: string): text is Layout {
  return new RegExp(`^(long|by(-(${HEADING_ROLES.join("|")})){1,5})$`).test(text);
}

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

/** Given in place of a column's name, it says that no column plays that role. */
export const NO_COLUMN = "none";

/** Given in place of a column's name, it numbers the rows that nothing else tells apart, from the top. */
export const ROW_ORDER = "row-order";

/** How to turn a file's bytes into tables. What is left out is recognised from the file. */
export interface FileOptions {
  /** A workbook's sheet or sheets, by name or by number from 1. */
  sheet?: string | readonly string[];
  /** A WHATWG encoding label, for text without a byte-order mark. */
  encoding?: string;
}

/** How to turn a table into readings. A role takes the name of its column, "none" or "row-order". */
export interface ColumnOptions extends Partial<Record<Exclude<Role, "case">, string>> {
  /** One column, or several that name a case together. */
  case?: string | readonly string[];
  /** The row that names the columns, counted from 1; 0 if none does. */
  headerRow?: number;
  layout?: Layout;
  /** The columns that hold scores, in a wide layout. */
  wide?: readonly string[];
  decimal?: Decimal;
  /** More texts that stand for a missing score. */
  missingValue?: readonly string[];
  /** What to leave out, as a spreadsheet numbers it: "7", "7-9", the cell "D7", or "bob.csv:7" among several sheets. */
  skipRows?: readonly string[];
  /** Rows that are cases, though they look like summaries. */
  keepRows?: readonly string[];
  /** Ask about every role that neither an option nor a name settles, and guess none. */
  ask?: boolean;
}

export interface InputOptions extends FileOptions, ColumnOptions {}

/** An option that may be given once or several times, as a list. */
export function listed(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === "string" ? [value] : (value ?? []);
}
