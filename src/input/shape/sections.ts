/** Tables one below the other, each under a line such as "Glass". */
import {stemOf} from "../names/meaning.js";
import {missingTest} from "../scores.js";
import {SheetColumn} from "./column.js";
import type {Grid} from "./grid.js";
import type {Header} from "./header.js";

const MOST_ROWS = 100_000;

function loneText({columns}: Grid, i: number): string | undefined {
  const own = columns.filter((column) => column.codes[i] > 0 && column.textAt(i) !== "");
  return own.length === 1 && Number.isNaN(own[0].valueAt(i)) ? own[0].textAt(i) : undefined;
}

/** Under one header: lines that start with the first row, between blocks that list the same IDs. A case with no scores is no such line. */
function dividingRows(grid: Grid): number[] {
  if (grid.rows.length < 6 || grid.rows.length > MOST_ROWS || !loneText(grid, 0)) return [];
  const [ids] = grid.columns;
  const filled = new Set([...grid.rows.keys()].filter((i) => !loneText(grid, i)));
  const known = new Set([...filled].map((i) => ids.textAt(i)));
  const forms = new Set([...known].map(stemOf));
  const titles = [...grid.rows.keys()].filter(
    (i) => !filled.has(i) && filled.has(i + 1) && !forms.has(stemOf(loneText(grid, i)!))
  );
  return titles.length > 1 && titles[0] === 0 && known.size <= 0.75 * filled.size ? titles : [];
}

/** The rows of those lines, and a column that gives each row its line. `headers` are the rows that repeat the header. */
export function sectionsOf(
  grid: Grid,
  {title, names}: Header,
  headers: Set<number>
): {titles: number[]; column: SheetColumn} | undefined {
  const isHeaded = headers.size > 0;
  const titles = isHeaded ? [...headers].map((i) => i - 1) : dividingRows(grid);
  if (titles.length === 0 || (isHeaded && (title === undefined || !titles.every((i) => i >= 0 && loneText(grid, i)))))
    return;
  const [cells, starts] = [isHeaded ? ["", title!] : [""], new Set(titles)];
  const codes = Int32Array.from(
    grid.rows,
    (_, i) => (starts.has(i) ? cells.push(loneText(grid, i)!) : cells.length) - 1
  );
  const name = names.includes("section") ? "section heading" : "section";
  return {
    titles,
    column: new SheetColumn({index: grid.columns.length, name, written: ""}, cells, codes, missingTest({}))
  };
}
