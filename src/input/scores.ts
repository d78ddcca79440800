import {quote} from "../format/words.js";
import {InputError} from "../study/error.js";
import {DECIMALS, type ColumnOptions, type Decimal} from "./options.js";
import {atPlace, placeOf, type SheetNames} from "./places.js";
import {textOf, UNCALCULATED, type Cell} from "./table.js";

const MISSING = ["", "na", "n/a", "#n/a", ".", "null", "nan"];

const PLAIN = /^-?\d{1,20}(\.\d{1,20})?$/;

const NUMBER: Record<Decimal, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i
};

/** A number with typographic signs and spaces made plain, and without its percent sign. */
function plainForm(text: string): string {
  if (/^[\d.,-]+$/.test(text)) return text;
  return text
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2010-\u2013]/g, "-")
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
    .replaceAll("’", "'")
    .replace(/ ?%$/, "");
}

function valueAs(decimal: Decimal, form: string): number {
  if (!NUMBER[decimal].test(form)) return NaN;
  return Number(decimal === "point" ? form.replace(/[,' ]/g, "") : form.replace(/[.' ]/g, "").replace(",", "."));
}

export function missingTest({missingValue = []}: ColumnOptions): (text: string) => boolean {
  const marks = new Set([...MISSING, ...missingValue.map((mark) => mark.trim().toLowerCase())]);
  const longest = Math.max(...Array.from(marks, (mark) => mark.length));
  // A code of 999 is one when it is written 999.0, too.
  const codes = new Set(
    missingValue.map(roughValue).filter((code, i) => /^[-−\d.,]+$/.test(missingValue[i]) && !Number.isNaN(code))
  );
  return (text) =>
    (text.length <= longest && marks.has(text.toLowerCase())) ||
    (codes.size > 0 && /^[-−]?\d+([.,]00?)?$/.test(text) && codes.has(roughValue(text)));
}

/** A text's number under whichever decimal mark it suggests, or NaN: good enough to judge a column by. */
export function roughValue(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  if (text.length > 40 || !looksNumeric(text)) return NaN;
  const value = Number(text);
  if (Number.isFinite(value)) return value;
  const form = plainForm(text).replace(/^[<>≤≥~= ]+/, "");
  const marks = form.lastIndexOf(",") > form.lastIndexOf(".") ? (["comma", "point"] as const) : DECIMALS;
  return marks.map((mark) => valueAs(mark, form)).find(Number.isFinite) ?? NaN;
}

/** Whether a cell was meant as a score, even a faulty one such as "<5". */
export function looksNumeric(text: string): boolean {
  return /^[<>≤≥~=+\- ]*[.,]?\d[\d.,' ]*(e[+-]?\d+)?$/i.test(plainForm(text));
}

interface Place {
  row: number;
  column: string;
  text: string;
  sheets: SheetNames;
}

const at = ({row, column, text, sheets}: Place) => `${atPlace(row, sheets)}, column ${quote(column)}: ${quote(text)}`;

function notANumber(place: Place, decimal: Decimal | undefined): InputError {
  if (place.text === UNCALCULATED) {
    return new InputError(
      `${atPlace(place.row, place.sheets)}, column ${quote(place.column)} is a formula with no saved result. ` +
        "Open the workbook in a spreadsheet program, let it calculate, and save it."
    );
  }
  if (/^\d{4}-\d\d-\d\d/.test(place.text)) {
    return new InputError(`${at(place)} is a date, not a number. Format the cell as a number, and check its value.`);
  }
  const actions = {remedy: {missingValue: [place.text]}};
  if (/^[<>≤≥]/.test(place.text)) {
    return new InputError(
      `${at(place)} is a bound, not a measured score. Put a number in its place, or treat it as missing.`,
      actions
    );
  }
  if (/^(\([\d.,]+\)|[\d.,]+-)$/.test(place.text)) {
    return new InputError(`${at(place)} may be a negative number. If it is, write it with a minus sign in front.`);
  }
  const kind = decimal ? `a number with a decimal ${decimal}` : "a number";
  return new InputError(`${at(place)} is not ${kind}. Correct it, or treat it as missing.`, actions);
}

/**
 * Reads a file's scores. "1,234" and "1.234" have two readings, and the other scores must settle which is meant:
 * so `read` gives a provisional value, and `settle` has the last word.
 */
export class ScoreReader {
  private readonly isMissing: (text: string) => boolean;
  private readonly decimal: Decimal | undefined;
  /** The first score of each kind. */
  private readonly first: Partial<Record<Decimal | `${Decimal}?` | "grouped" | "whole", Place>> = {};
  /** For each measure, its first score with a percent sign and its first without. */
  private readonly signs = new Map<string, {percent?: Place; bare?: Place}>();

  constructor(
    options: ColumnOptions,
    private readonly sheets: SheetNames
  ) {
    this.isMissing = missingTest(options);
    this.decimal = options.decimal;
  }

  /** Null for a missing score. */
  read(cell: Cell | undefined, row: number, column: string, measure = ""): number | null {
    const text = textOf(cell);
    if (this.isMissing(text)) return null;
    const signs = this.signs.get(measure) ?? this.signs.set(measure, {}).get(measure)!;
    // Once the file has shown its decimal point, a plain number has nothing more to tell.
    if (this.first.point && signs.bare && PLAIN.test(text)) return Number(text);
    const place = {row, column, text, sheets: this.sheets};
    const value = typeof cell === "number" ? cell : typeof cell === "object" ? cell.percent : this.parse(place);
    if (!Number.isFinite(value)) throw notANumber(place, this.decimal);
    // Zero is zero with or without a percent sign.
    if (value !== 0) signs[text.endsWith("%") ? "percent" : "bare"] ??= place;
    return value;
  }

  private parse(place: Place): number {
    const form = plainForm(place.text);
    if (this.decimal) return valueAs(this.decimal, form);
    const hasComma = form.includes(",");
    const hasPoint = form.includes(".");
    if (!hasComma && !hasPoint) {
      this.first.whole ??= place;
      return valueAs("point", form);
    }
    const mark = form.lastIndexOf(",") > form.lastIndexOf(".") ? "comma" : "point";
    const other = mark === "comma" ? "point" : "comma";
    const value = valueAs(mark, form);
    if (Number.isNaN(value) || (hasComma && hasPoint)) {
      // "1,234.5" and "1,234,567" can be read in one way only, and show that the file groups thousands.
      this.first.grouped ??= place;
      this.first[Number.isNaN(value) ? other : mark] ??= place;
      return Number.isNaN(value) ? valueAs(other, form) : value;
    }
    this.first[NUMBER[other].test(form) ? (`${mark}?` as const) : mark] ??= place;
    return value;
  }

  get hasPercentSigns(): boolean {
    return [...this.signs.values()].some(({percent}) => percent);
  }

  /**
   * Refuses scores that contradict each other or stay ambiguous. Where some provisional values were wrong, returns
   * the decimal mark with which to read the scores again.
   */
  settle(delimiter: string | undefined): Decimal | undefined {
    const {point, comma, grouped, whole} = this.first;
    for (const {percent, bare} of this.signs.values()) {
      if (!percent || !bare) continue;
      throw new InputError(
        `${at(bare)} has no percent sign, but ${quote(percent.text)} in ${placeOf(percent.row, this.sheets)} has one, ` +
          "so their scales may differ. Give the sign to every score or to none."
      );
    }
    if (point && comma) {
      throw new InputError(
        `${at(comma)} has a decimal comma, but ${quote(point.text)} in ${placeOf(point.row, this.sheets)} has a decimal point. ` +
          "Use one mark throughout."
      );
    }
    const unsure = {comma: this.first["comma?"], point: this.first["point?"]};
    // Semicolons are how a spreadsheet with decimal commas separates its cells.
    const usual = delimiter === ";" ? (whole ? undefined : unsure.comma ? "comma" : "point") : "point";
    const decimal = point ? "point" : comma ? "comma" : usual;
    const odd =
      decimal === "point" ? unsure.comma : decimal === "comma" ? unsure.point : (unsure.comma ?? unsure.point);
    if (!odd) return;
    if (grouped) return decimal;
    const form = plainForm(odd.text);
    throw new InputError(
      `${at(odd)} could be ${valueAs("point", form)} or ${valueAs("comma", form)}. ` +
        "Say whether the decimal mark is the point or the comma.",
      {settings: ["decimal"]}
    );
  }
}
