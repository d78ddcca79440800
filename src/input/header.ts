import {InputError} from "../study/error.js";
import {ROLES, type ColumnOptions} from "./options.js";
import {normalised, roleOf} from "./roles.js";
import {firstRows, type FileTable, type TextRow} from "./table.js";

const ROWS_SEARCHED = 60;

export interface Header {
  /** 0 where the format itself names the columns. */
  row: number;
  /** One distinct name for each column. */
  names: string[];
  /** The names as the file has them: empty or repeated, perhaps. */
  written: string[];
  /** The rows above it that hold something. */
  above: number[];
  /** The first rows below it. */
  sample: TextRow[];
}

const filled = ({cells}: TextRow) => cells.filter((cell) => cell !== "").length;

/** The first row that names the most roles; failing that, the first that is about as wide as the widest. */
function likeliestHeader(rows: TextRow[], options: ColumnOptions): TextRow {
  const named = new Set([...ROLES.flatMap((role) => options[role] ?? []), ...(options.wide ?? [])].map(normalised));
  named.delete("");
  const widest = Math.max(...rows.map(filled));
  const credits = rows.map((row) => {
    const roles = new Set(
      row.cells.flatMap((cell) => (named.has(normalised(cell)) ? cell : (roleOf(cell)?.role ?? [])))
    );
    const wide = filled(row) >= 3 || filled(row) === widest;
    // A line such as "Method, ELISA" above the table names a role too, but is narrow.
    return wide ? roles.size + (filled(row) >= widest - 1 ? 0.5 : 0) : 0;
  });
  return rows[credits.indexOf(Math.max(...credits))];
}

/** R's write.table gives its row numbers no cell in the header. */
function hasUnnamedRowNumbers(names: string[], sample: TextRow[]): boolean {
  return (
    sample.every(({cells}) => cells.length === names.length + 1 && /^\d+$/.test(cells[0])) &&
    sample.some(({cells}) => cells.at(-1) !== "") &&
    new Set(sample.map(({cells}) => cells[0])).size === sample.length
  );
}

function distinctNames(written: string[]): string[] {
  const seen = new Set<string>();
  return written.map((name, i) => {
    const distinct = name === "" ? `column ${i + 1}` : seen.has(name) ? `${name} (column ${i + 1})` : name;
    seen.add(name);
    return distinct;
  });
}

export function findHeader(table: FileTable, options: ColumnOptions): Header {
  const {headerRow} = options;
  const rows = firstRows(table, ROWS_SEARCHED + (headerRow ?? 0));
  if (rows.length === 0) throw new InputError("The file holds no rows of data.");
  const top = table.header
    ? {row: 0, cells: table.header.map((name) => name.trim())}
    : headerRow === undefined
      ? likeliestHeader(rows, options)
      : rows.find(({row}) => row === headerRow);
  if (!top) throw new InputError(`Row ${headerRow} is empty, so it cannot be the header. Check --header-row.`);
  const sample = rows.filter(({row}) => row > top.row);
  if (sample.length === 0) {
    throw new InputError(`The file has no rows of data below row ${top.row}, which was taken as its header.`);
  }
  const written = table.format === "text" && hasUnnamedRowNumbers(top.cells, sample) ? ["", ...top.cells] : top.cells;
  const above = rows.filter(({row}) => row < top.row).map(({row}) => row);
  return {row: top.row, names: distinctNames(written), written, above, sample};
}
