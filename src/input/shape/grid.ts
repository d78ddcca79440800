import {doubled} from "../../math/arrays.js";
import {checkCount} from "../limits.js";
import type {ColumnOptions} from "../options.js";
import {missingTest} from "../scores.js";
import {isBlank, type Cell} from "../table.js";
import {SheetColumn} from "./column.js";
import type {Sheet} from "./stack.js";

/** The rows below a header that hold something, column by column. */
export interface Grid {
  /** Each row's number in the file. */
  rows: number[];
  columns: SheetColumn[];
  /** The number of cells of each row that has fewer than the header, by the row's number. */
  short: Map<number, number>;
}

/** Past this many distinct cells, a column in which most differ is not searched for repeats. */
const MOST_REMEMBERED = 1 << 16;

class ColumnBuilder {
  readonly cells: Cell[] = [""];
  codes = new Int32Array(8);
  private known: Map<string | number, number> | undefined = new Map();

  set(i: number, cell: Cell): void {
    while (i >= this.codes.length) this.codes = doubled(this.codes);
    // Rows mostly come in runs of one case or one modality.
    if (i > 0 && this.cells[this.codes[i - 1]] === cell) return void (this.codes[i] = this.codes[i - 1]);
    const key = typeof cell === "object" ? `\0${cell.percent}` : cell;
    let code = this.known?.get(key);
    if (code === undefined) {
      code = this.cells.push(cell) - 1;
      this.known?.set(key, code);
      if (code > MOST_REMEMBERED && code > i / 2) this.known = undefined;
    }
    this.codes[i] = code;
  }
}

/** The only pass over the file. */
export function gridOf({header, scan}: Sheet, options: ColumnOptions): Grid {
  const builders = header.names.map(() => new ColumnBuilder());
  const rows: number[] = [];
  const short = new Map<number, number>();
  scan((cells, row, written) => {
    if (isBlank(cells)) return;
    const i = rows.push(row) - 1;
    checkCount("cells", rows.length * builders.length);
    if (written !== undefined && written < builders.length) short.set(row, written);
    for (let c = Math.min(cells.length, builders.length) - 1; c >= 0; c--) {
      const cell = cells[c];
      if (cell !== undefined && cell !== "") builders[c].set(i, cell);
    }
  });
  const isMissing = missingTest(options);
  const columns = builders.map(({cells, codes}, index) => {
    while (codes.length < rows.length) codes = doubled(codes);
    const all = codes.subarray(0, rows.length);
    return new SheetColumn({index, name: header.names[index], written: header.written[index]}, cells, all, isMissing);
  });
  return {rows, columns, short};
}
