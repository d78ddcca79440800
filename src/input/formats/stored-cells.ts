import {doubled} from "../../math/arrays.js";
import {countBelow} from "../../math/search.js";
import type {Cell, RowVisitor} from "../table.js";

/** A worksheet has at most this many columns. */
export const SHEET_COLUMNS = 16_384;

/** Past this many texts, a sheet's are taken not to repeat. */
const MOST_TEXTS = 100_000;

/**
 * The cells of a worksheet, in typed arrays. With a list for each row and a string for each cell, most of the time to
 * read a large sheet goes on garbage collection. Cells may be set in any order, and the last value for one holds.
 */
export class StoredCells {
  private count = 0;
  /** Each cell's place, counted along the rows. */
  private places = new Float64Array(64);
  /** A cell's number, or else its index in `others`. */
  private numbers = new Float64Array(64);
  private isOther = new Int32Array(64);
  private readonly others: Cell[] = [];
  private readonly indexOf = new Map<Cell, number>();
  private isInOrder = true;

  set(row: number, column: number, value: Cell): void {
    const n = this.count++;
    if (n === this.places.length)
      [this.places, this.numbers, this.isOther] = [doubled(this.places), doubled(this.numbers), doubled(this.isOther)];
    this.places[n] = row * SHEET_COLUMNS + column;
    if (n > 0 && this.places[n] < this.places[n - 1]) this.isInOrder = false;
    this.isOther[n] = +(typeof value !== "number");
    this.numbers[n] = typeof value === "number" ? value : (this.indexOf.get(value) ?? this.added(value));
  }

  get(row: number, column: number): Cell | undefined {
    const place = row * SHEET_COLUMNS + column;
    const last = this.countBefore(place + 1) - 1;
    return this.places[last] === place ? this.valueAt(last) : undefined;
  }

  hasRow(row: number): boolean {
    return this.countBefore((row + 1) * SHEET_COLUMNS) > this.countBefore(row * SHEET_COLUMNS);
  }

  /** Visits the rows that have cells, in order. */
  scan(visit: RowVisitor): void {
    this.sort();
    const {places, count} = this;
    for (let n = 0; n < count;) {
      const row = Math.floor(places[n] / SHEET_COLUMNS);
      const first = row * SHEET_COLUMNS;
      const cells: Cell[] = [];
      for (; n < count && places[n] < first + SHEET_COLUMNS; n++) cells[places[n] - first] = this.valueAt(n);
      if (visit(cells, row) === false) return;
    }
  }

  private valueAt(n: number): Cell {
    return this.isOther[n] ? this.others[this.numbers[n]] : this.numbers[n];
  }

  private added(value: Cell): number {
    if (typeof value === "string" && this.indexOf.size < MOST_TEXTS) this.indexOf.set(value, this.others.length);
    return this.others.push(value) - 1;
  }

  private countBefore(place: number): number {
    this.sort();
    return countBelow(this.places.subarray(0, this.count), place);
  }

  private sort(): void {
    if (this.isInOrder) return;
    const {places, numbers, isOther} = this;
    const order = Array.from({length: this.count}, (_, n) => n).sort((a, b) => places[a] - places[b]);
    for (const column of [places, numbers, isOther]) column.set(order.map((n) => column[n]));
    this.isInOrder = true;
  }
}
