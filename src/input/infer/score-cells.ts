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
  /** Each one's column, among `columns`. */
  readonly column: Partition;
  private readonly known = new Map<SheetColumn, IdLevels>();
  private cachedScores?: Float64Array;

  constructor(readonly columns: SheetColumn[]) {
    let count = 0;
    for (const {values} of columns) for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
    if (count > LIMITS.readings) {
      throw new InputError(
        `The file holds more than ${formatCount(LIMITS.readings)} readings, which is the limit. Analyse it in parts.`
      );
    }
    this.count = count;
    this.row = new Int32Array(count);
    this.column = {codes: new Int32Array(count), size: columns.length};
    let n = 0;
    columns.forEach(({values}, m) => {
      for (let i = 0; i < values.length; i++) {
        if (Number.isNaN(values[i])) continue;
        this.row[n] = i;
        this.column.codes[n++] = m;
      }
    });
  }

  get values(): Float64Array {
    const [values, all] = [new Float64Array(this.count), this.columns.map((column) => column.values)];
    for (let n = 0; n < values.length; n++) values[n] = all[this.column.codes[n]][this.row[n]];
    return values;
  }

  /** The values, with any wild ones pulled in. */
  get scores(): Float64Array {
    return (this.cachedScores ??= tamed(this.values));
  }

  /** The cells, grouped by a column's IDs. */
  by(column: SheetColumn): IdLevels {
    if (this.columns.length === 1 && this.count === column.codes.length) return column.levels;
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
    return restricted({codes: this.row, size: this.columns[0].codes.length});
  }

  /** How many of them these columns tell apart. */
  toldApartBy(ids: readonly SheetColumn[]): number {
    const headings = this.columns.length > 1 || ids.length === 0 ? [restricted(this.column)] : [];
    return jointly([...headings, ...ids.map((column) => this.by(column))]).size;
  }
}
