import {looksNumeric, roughValue} from "../scores.js";
import {textOf, UNCALCULATED, type Cell} from "../table.js";
import {byLabel, groupSizes, restricted, type Partition} from "./partition.js";

/** A column as IDs. The label of an empty cell is "". */
export interface IdLevels extends Partition {
  labels: string[];
}

/** An ID as text, without outer spaces or invisible marks. */
export function idOf(cell: Cell | undefined): string {
  const text = textOf(cell);
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
    .replaceAll("\u00a0", " ")
    .trim()
    .normalize("NFC");
}

export interface Heading {
  index: number;
  /** Distinct among the columns. */
  name: string;
  /** As the file has it: empty or repeated, perhaps. */
  written: string;
}

/** One column below the header. Each distinct cell is held, cleaned and parsed once; what is derived waits until used. */
export class SheetColumn implements Heading {
  readonly index: number;
  readonly name: string;
  readonly written: string;
  private cachedLevels?: IdLevels;
  private cachedNumbers?: {values: Float64Array; count: number; words: number; isWhole: boolean};

  constructor(
    heading: Heading,
    readonly cells: readonly Cell[],
    /** Each row's index into `cells`. */
    readonly codes: Int32Array,
    private readonly isMissing: (text: string) => boolean
  ) {
    ({index: this.index, name: this.name, written: this.written} = heading);
  }

  textAt(i: number): string {
    return textOf(this.cells[this.codes[i]]);
  }

  hasGapAt(i: number): boolean {
    return this.isMissing(this.textAt(i));
  }

  only(rows: Int32Array): SheetColumn {
    const {codes, from} = restricted({codes: this.codes, size: this.cells.length}, rows);
    return new SheetColumn(
      this,
      from.map((code) => this.cells[code]),
      codes,
      this.isMissing
    );
  }

  /** IDs that are written once, with blanks below, hold for those rows too. */
  get levels(): IdLevels {
    if (this.cachedLevels) return this.cachedLevels;
    const {codes: idCodes, size, labels} = byLabel(this.cells.map(idOf));
    const codes = this.codes.map((code) => idCodes[code]);
    const blank = labels.indexOf("");
    if (blank >= 0 && isWrittenOnce(codes, blank)) {
      for (let i = 1; i < codes.length; i++) if (codes[i] === blank) codes[i] = codes[i - 1];
    }
    const used = restricted({codes, size});
    return (this.cachedLevels = {codes: used.codes, size: used.size, labels: used.from.map((code) => labels[code])});
  }

  get isFilledDown(): boolean {
    return !this.levels.labels.includes("") && this.codes.some((_, i) => this.textAt(i) === "");
  }

  private get numbers() {
    if (this.cachedNumbers) return this.cachedNumbers;
    const uses = groupSizes({codes: this.codes, size: this.cells.length});
    let [count, words, isWhole] = [0, 0, true];
    const parsed = Float64Array.from(this.cells, (cell, code) => {
      const text = textOf(cell);
      if (this.isMissing(text)) return NaN;
      const value = typeof cell === "number" ? cell : roughValue(text);
      // A faulty score still counts, so that it is refused by its row and its reader is not dropped.
      if (!Number.isNaN(value) || cell === UNCALCULATED || looksNumeric(text)) count += uses[code];
      else words += uses[code];
      if (uses[code] > 0 && value % 1) isWhole = false;
      return value;
    });
    const values = new Float64Array(this.codes.length);
    for (let i = 0; i < values.length; i++) values[i] = parsed[this.codes[i]];
    return (this.cachedNumbers = {values, count, words, isWhole});
  }

  /** Each row's number, roughly; NaN where it has none. */
  get values(): Float64Array {
    return this.numbers.values;
  }

  get isEmpty(): boolean {
    return this.numbers.count + this.numbers.words === 0;
  }

  /** Whether it holds mostly numbers. A long column of remarks is known by its first cells, without parsing the rest. */
  get isNumeric(): boolean {
    if (this.cells.length > 5000 && !this.cells.slice(0, 1000).some((cell) => looksNumeric(textOf(cell)))) return false;
    return this.numbers.count > 0 && this.numbers.count >= this.numbers.words / 2;
  }

  get hasFractions(): boolean {
    return this.isNumeric && !this.numbers.isWhole;
  }
}

/** The first row is filled, a good share are blank, and an ID is seldom written twice running. One slip is not that. */
function isWrittenOnce(codes: Int32Array, blank: number): boolean {
  let [blanks, repeats] = [0, 0];
  for (let i = 1; i < codes.length; i++) {
    if (codes[i] === blank) blanks++;
    else if (codes[i] === codes[i - 1]) repeats++;
  }
  return codes[0] !== blank && blanks >= 2 && blanks >= codes.length / 5 && repeats <= blanks / 20;
}
