export const ID_ROLES = ["reader", "case", "modality", "replicate"] as const;
export type IdRole = (typeof ID_ROLES)[number];

/** The parts that a column can play. Each is also an option, and a flag, that names the column. */
export const ROLES = ["reader", "case", "modality", "score", "replicate", "cluster", "reference", "by"] as const;
export type Role = (typeof ROLES)[number];

/** How scores are arranged: one to a row, or side by side, under headings that name one, two or three things. */
export type Layout = "long" | `by-${IdRole}` | `by-${IdRole}-${IdRole}` | `by-${IdRole}-${IdRole}-${IdRole}`;

export function layoutBy(roles: readonly IdRole[]): Layout {
  return roles.length === 0 ? "long" : (`by-${roles.join("-")}` as Layout);
}

/** What the headings of a layout's score columns name, in their order. */
export function headingRoles(layout: Layout): IdRole[] {
  return layout.split("-").slice(1) as IdRole[];
}

const longer = (lists: IdRole[][]) =>
  lists.flatMap((list) => ID_ROLES.filter((role) => !list.includes(role)).map((role) => [...list, role]));
const singles = longer([[]]);
export const LAYOUTS = [[], ...singles, ...longer(singles), ...longer(longer(singles))].map(layoutBy);

export const DECIMALS = ["point", "comma"] as const;
export type Decimal = (typeof DECIMALS)[number];

/** Given in place of a column's name, it says that no column plays that role. */
export const NO_COLUMN = "none";

/** How to turn a file's bytes into tables. What is left out is recognised from the file. */
export interface FileOptions {
  /** A workbook's sheet or sheets, by name or by number from 1. */
  sheet?: string | readonly string[];
  /** A WHATWG encoding label, for text without a byte-order mark. */
  encoding?: string;
}

/** How to turn a table into readings. A role takes the name of its column, or "none". */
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
}

export interface InputOptions extends FileOptions, ColumnOptions {}

/** An option that may be given once or several times, as a list. */
export function listed(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === "string" ? [value] : (value ?? []);
}
