import {InputError} from "../../study/error.js";
import {normalised, roleOf} from "../names/roles.js";
import {listed, ROLES, type ColumnOptions} from "../options.js";
import {isBlank, textOf, type FileTable, type TextRow} from "../table.js";
import {filledCells, isDataRow} from "./row-kinds.js";
import {headerRowsAround, tiersOf} from "./tiers.js";

const ROWS_SEARCHED = 60;
/** How many columns with no heading are looked at, beyond the last that has one. */
const MOST_UNHEADED = 20;

export interface Header {
  /** Its last row; 0 where no row names the columns. */
  row: number;
  /** One distinct name for each column. */
  names: string[];
  /** The names as the file has them: empty or repeated, perhaps. */
  written: string[];
  /** Where it takes several rows: each one's label for each column, from the top. */
  tiers?: string[][];
  /** What each of those rows stands for, where the sheet says so. */
  tierNames?: string[];
  /** The rows above it that hold something. */
  above: number[];
  /** The last of those, if it is a single cell. */
  title?: string;
  /** The first rows below it. */
  sample: TextRow[];
}

/** The first `count` rows that are not blank. */
function firstRows(table: FileTable, count: number): TextRow[] {
  const rows: TextRow[] = [];
  table.scan((cells, row) => {
    if (!isBlank(cells)) rows.push({row, cells: Array.from(cells, textOf)});
    return rows.length < count;
  });
  return rows;
}

/** The first row that names the most roles; failing that, the first that is about as wide as the widest. */
function likeliestHeader(rows: TextRow[], options: ColumnOptions): number {
  const named = new Set([...ROLES.flatMap((role) => listed(options[role])), ...(options.wide ?? [])].map(normalised));
  named.delete("");
  const widths = rows.map(filledCells);
  const widest = Math.max(...widths);
  let isBelowData = false;
  const credits = rows.map(({cells}, i) => {
    const roles = new Set(
      cells.slice(0, 200).flatMap((cell) => (named.has(normalised(cell)) ? cell : (roleOf(cell)?.role ?? [])))
    );
    const isFull = widths[i] >= widest - 1;
    // A line such as "Method, ELISA" above the table names a role too, but is narrow. So does a modality "device" in it.
    const counts = (widths[i] >= 3 || widths[i] === widest) && (!isBelowData || roles.size > 1);
    isBelowData ||= isFull && widths[i] >= 3 && isDataRow(rows, i);
    return counts ? roles.size + (isFull ? 0.5 : 0) : 0;
  });
  let best = credits.indexOf(Math.max(...credits));
  // A header with gaps is narrower than its data, and so are the first rows of a study with gaps.
  while (best >= 0 && credits[best] < 2 && isDataRow(rows, best)) best--;
  return best;
}

/** R's write.table gives its row names no cell in the header. */
function hasUnnamedRowNames(names: string[], sample: TextRow[]): boolean {
  return (
    sample.every(({cells}) => cells.length === names.length + 1 && /^\d+$/.test(cells[0])) &&
    sample.some(({cells}) => cells.at(-1) !== "") &&
    new Set(sample.map(({cells}) => cells[0])).size === sample.length
  );
}

export function distinctNames(written: string[]): string[] {
  const seen = new Set<string>();
  return written.map((name, i) => {
    const distinct = name === "" ? `column ${i + 1}` : seen.has(name) ? `${name} (column ${i + 1})` : name;
    seen.add(name);
    return distinct;
  });
}

/** The rows of the header, which are none if the file starts with its data. */
function headerRowsOf(rows: TextRow[], options: ColumnOptions): {own: TextRow[]; start: number} {
  const {headerRow} = options;
  if (headerRow === 0) return {own: [], start: 0};
  const top = headerRow === undefined ? likeliestHeader(rows, options) : rows.findIndex(({row}) => row === headerRow);
  if (top < 0 && headerRow)
    throw new InputError(`Row ${headerRow} is empty, so it cannot be the header.`, {settings: ["headerRow"]});
  if (
    top < 0 ||
    (headerRow === undefined &&
      filledCells(rows[top]) === 1 &&
      rows[top + 1]?.cells.length > 1 &&
      isDataRow(rows, top + 1))
  ) {
    return {own: [], start: top + 1};
  }
  const [first, last] = headerRowsAround(rows, top, headerRow === undefined);
  return {own: rows.slice(first, last + 1), start: last + 1};
}

export function findHeader(table: FileTable, options: ColumnOptions): Header {
  const rows = firstRows(table, ROWS_SEARCHED + (options.headerRow ?? 0));
  if (rows.length === 0) throw new InputError("The file holds no rows of data.");
  const {own, start} = table.header ? {own: [], start: 0} : headerRowsOf(rows, options);
  const row = own.at(-1)?.row ?? 0;
  const sample = rows.slice(start);
  if (sample.length === 0) {
    throw new InputError(`The file has no rows of data below row ${row}, which was taken as its header.`);
  }
  const above = rows.slice(0, start - own.length).map(({row}) => row);
  const widest = Math.max(...sample.map(({cells}) => cells.length));
  if (own.length > 1) {
    const {joined, ...rest} = tiersOf(own, table.format === "xlsx" ? widest : 0);
    return {row, names: distinctNames(joined), above, sample, ...rest};
  }
  let written = table.header?.map((name) => name.trim()) ?? own[0]?.cells;
  written ??= distinctNames(Array(widest).fill(""));
  if (table.format === "text" && hasUnnamedRowNames(written, sample)) written = ["", ...written];
  const unheaded = table.format === "text" ? 0 : Math.max(0, Math.min(widest - written.length, MOST_UNHEADED));
  written = [...written, ...Array<string>(unheaded).fill("")];
  const before = rows[start - 2];
  const title = before && filledCells(before) === 1 ? before.cells.join("") : undefined;
  return {row, names: distinctNames(written), written, above, title, sample};
}
