import {formatCount} from "../../format/numbers.js";
import {InputError} from "../../study/error.js";
import {LIMITS} from "../../study/limits.js";
import type {SheetColumn, IdLevels} from "../shape/column.js";
import {jointly, restricted, type Partition} from "../shape/partition.js";
import {tamed} from "../shape/statistics.js";

/** The cells that hold a score, whatever they turn out to be scores of. */
export class ScoreCells {
  readonly count: number;
  /** Each one's row of the grid. */
  readonly row: Int32Array;
  /** Each one's column, among `measures`. */
  readonly measure: Partition;
  private readonly known = new Map<SheetColumn, IdLevels>();
  private cachedScores?: Float64Array;

  constructor(readonly measures: SheetColumn[]) {
    let count = 0;
    for (const {values} of measures) for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
    if (count > LIMITS.readings) {
      throw new InputError(
        `The file holds more than ${formatCount(LIMITS.readings)} readings, which is the limit. Analyse it in parts.`
      );
    }
    this.count = count;
    this.row = new Int32Array(count);
    this.measure = {codes: new Int32Array(count), size: measures.length};
    let n = 0;
    measures.forEach(({values}, m) => {
      for (let i = 0; i < values.length; i++) {
        if (Number.isNaN(values[i])) continue;
        this.row[n] = i;
        this.measure.codes[n++] = m;
      }
    });
  }

  get scores(): Float64Array {
    return (this.cachedScores ??= tamed(
      Float64Array.from(this.row, (i, n) => this.measures[this.measure.codes[n]].values[i])
    ));
  }

  /** The same, grouped by a column's IDs. */
  by(column: SheetColumn): IdLevels {
    if (this.measures.length === 1 && this.count === column.codes.length) return column.levels;
    if (!this.known.has(column)) {
      const {codes, size, from} = restricted(column.levels, this.row);
      this.known.set(column, {codes, size, labels: from.map((code) => column.levels.labels[code])});
    }
    return this.known.get(column)!;
  }

  byAll(columns: readonly SheetColumn[]): Partition {
    return jointly(columns.map((column) => this.by(column)));
  }

  get byRow(): Partition {
    return restricted({codes: this.row, size: this.measures[0].codes.length});
  }

  /** How many of them these columns tell apart. */
  toldApartBy(columns: readonly SheetColumn[]): number {
    const headings = this.measures.length > 1 || columns.length === 0 ? [restricted(this.measure)] : [];
    return jointly([...headings, ...columns.map((column) => this.by(column))]).size;
  }
}
