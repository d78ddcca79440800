import {quote} from "../format/words.js";
import {InputError} from "../study/error.js";
import type {ColumnOptions, Decimal} from "./options.js";
import {textOf, type Cell} from "./table.js";

const MISSING = ["", "na", "n/a", "#n/a", ".", "null", "nan"];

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
  return (text) => marks.has(text.toLowerCase());
}

/** Whether a cell was meant as a score, even a faulty one such as "<5". */
export function looksNumeric(text: string): boolean {
  return /^[<>≤≥~=+\-− ]*[.,]?\d[\d.,' \u00a0\u202f]*(e[+\-−]?\d+)?\s?%?$/i.test(text);
}

interface Place {
  row: number;
  column: string;
  text: string;
}

const at = ({row, column, text}: Place) => `Row ${row}, column ${quote(column)}: ${quote(text)}`;

function notANumber(place: Place, decimal: Decimal | undefined): InputError {
  const cure = `or treat it as missing with --missing-value ${quote(place.text)}.`;
  if (/^[<>≤≥]/.test(place.text)) {
    return new InputError(`${at(place)} is a bound, not a measured score. Put a number in its place, ${cure}`);
  }
  if (/^(\([\d.,]+\)|[\d.,]+-)$/.test(place.text)) {
    return new InputError(`${at(place)} may be a negative number. If it is, write it with a minus sign in front.`);
  }
  const kind = decimal ? `a number with a decimal ${decimal}` : "a number";
  return new InputError(`${at(place)} is not ${kind}. Correct it, ${cure}`);
}

/**
 * Reads a file's scores. "1,234" and "1.234" have two readings, and the other scores must settle which is meant:
 * so `read` gives a provisional value, and `settle` has the last word.
 */
export class ScoreReader {
  private readonly isMissing: (text: string) => boolean;
  private readonly decimal: Decimal | undefined;
  /** The first score of each kind. */
  private readonly first: Partial<Record<Decimal | `${Decimal}?` | "grouped" | "whole" | "percent" | "bare", Place>> =
    {};

  constructor(options: ColumnOptions) {
    this.isMissing = missingTest(options);
    this.decimal = options.decimal;
  }

  /** Null for a missing score. */
  read(cell: Cell | undefined, row: number, column: string): number | null {
    const text = textOf(cell);
    if (this.isMissing(text)) return null;
    const place = {row, column, text};
    const value = typeof cell === "number" ? cell : typeof cell === "object" ? cell.percent : this.parse(place);
    if (!Number.isFinite(value)) throw notANumber(place, this.decimal);
    // Zero is zero with or without a percent sign.
    if (value !== 0) this.first[text.endsWith("%") ? "percent" : "bare"] ??= place;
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
    return this.first.percent !== undefined;
  }

  /**
   * Refuses scores that contradict each other or stay ambiguous. Where some provisional values were wrong, returns
   * the decimal mark with which to read the scores again.
   */
  settle(delimiter: string | undefined): Decimal | undefined {
    const {point, comma, grouped, whole, percent, bare} = this.first;
    if (percent && bare) {
      throw new InputError(
        `${at(bare)} has no percent sign, but ${quote(percent.text)} in row ${percent.row} has one, ` +
          "so their scales may differ. Give the sign to every score or to none."
      );
    }
    if (point && comma) {
      throw new InputError(
        `${at(comma)} has a decimal comma, but ${quote(point.text)} in row ${point.row} has a decimal point. ` +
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
        "Say which mark is the decimal one with --decimal point or --decimal comma."
    );
  }
}
