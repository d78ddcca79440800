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

const MOST_WORDS = 5;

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
  private cachedUses?: Int32Array;
  private cachedValues?: Float64Array;
  private cachedLevels?: IdLevels & {isFilledDown: boolean};
  private cachedNumbers?: {parsed: Float64Array; count: number; words: number; wordCodes: number[]; isWhole: boolean};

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

  /** How many rows have each of `cells`. */
  private get uses(): Int32Array {
    return (this.cachedUses ??= groupSizes({codes: this.codes, size: this.cells.length}));
  }

  /** IDs that are written once, with blanks below, hold for those rows too. */
  get levels(): IdLevels & {isFilledDown: boolean} {
    if (this.cachedLevels) return this.cachedLevels;
    const {uses} = this;
    const filler = idOf(this.cells[this.codes[0]]);
    const {
      codes: idCodes,
      size,
      labels
    } = byLabel(this.cells.map((cell, code) => (uses[code] > 0 ? idOf(cell) : filler)));
    const codes = new Int32Array(this.codes.length);
    for (let i = 0; i < codes.length; i++) codes[i] = idCodes[this.codes[i]];
    const blank = labels.indexOf("");
    if (blank < 0 || !isWrittenOnce(codes, blank))
      return (this.cachedLevels = {codes, size, labels, isFilledDown: false});
    for (let i = 1; i < codes.length; i++) if (codes[i] === blank) codes[i] = codes[i - 1];
    const {from, ...filled} = restricted({codes, size});
    return (this.cachedLevels = {...filled, labels: from.map((code) => labels[code]), isFilledDown: true});
  }

  get isFilledDown(): boolean {
    return this.levels.isFilledDown;
  }

  private get numbers() {
    if (this.cachedNumbers) return this.cachedNumbers;
    const {cells, uses} = this;
    const parsed = new Float64Array(cells.length).fill(NaN);
    let [count, words, isWhole] = [0, 0, true];
    const wordCodes: number[] = [];
    for (let code = 0; code < cells.length; code++) {
      const cell = cells[code];
      const text = textOf(cell);
      if (uses[code] === 0 || this.isMissing(text)) continue;
      const value = (parsed[code] = typeof cell === "number" ? cell : roughValue(text));
      // A faulty score still counts, so that it is refused by its row and its reader is not dropped.
      if (!Number.isNaN(value) || cell === UNCALCULATED || looksNumeric(text)) count += uses[code];
      else {
        words += uses[code];
        if (wordCodes.length <= MOST_WORDS) wordCodes.push(code);
      }
      if (value % 1) isWhole = false;
    }
    return (this.cachedNumbers = {parsed, count, words, wordCodes, isWhole});
  }

  /** A row's number, roughly; NaN where it has none. */
  valueAt(i: number): number {
    return this.numbers.parsed[this.codes[i]];
  }

  /** The same for every row. */
  get values(): Float64Array {
    if (this.cachedValues) return this.cachedValues;
    const [{parsed}, {codes}] = [this.numbers, this];
    const values = new Float64Array(codes.length);
    for (let i = 0; i < values.length; i++) values[i] = parsed[codes[i]];
    return (this.cachedValues = values);
  }

  get isEmpty(): boolean {
    return this.cells.every((cell, code) => this.isMissing(textOf(cell)) || this.uses[code] === 0);
  }

  /** The different words among its numbers, such as "ND", by their index into `cells`. None if there are many. */
  get strayWords(): number[] {
    return this.numbers.wordCodes.length > MOST_WORDS ? [] : this.numbers.wordCodes;
  }

  /** Whether it holds mostly numbers, or several beside a few words that recur. A long column of remarks is known by its first cells, without parsing the rest. */
  get isNumeric(): boolean {
    if (this.cells.length > 500 && !this.cells.slice(0, 200).some((cell) => looksNumeric(textOf(cell)))) return false;
    const {count, words} = this.numbers;
    const {length} = this.strayWords;
    return count > 0 && (count >= words / 2 || (length > 0 && this.cells.length - length > MOST_WORDS));
  }

  get hasFractions(): boolean {
    return this.isNumeric && !this.numbers.isWhole;
  }
}

/** Whether IDs are written once, with blanks below: the first row is filled, a good share are blank, and an ID seldom stands twice running. */
function isWrittenOnce(codes: Int32Array, blank: number): boolean {
  let [blanks, repeats] = [0, 0];
  for (let i = 1; i < codes.length; i++) {
    if (codes[i] === blank) blanks++;
    else if (codes[i] === codes[i - 1]) repeats++;
  }
  return codes[0] !== blank && blanks >= 2 && blanks >= codes.length / 5 && repeats <= blanks / 20;
}
