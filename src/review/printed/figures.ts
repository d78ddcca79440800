import {ALL_COMPARISONS, type Comparison} from "../../agreement/comparisons.js";
import {capitalised, formatList, quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {COMPONENTS, componentsFor, SOURCES, without, sourceName, type Source} from "../../study/terms.js";
import {printedNumber, sumOfRounded, type PrintedNumber, type Rounded} from "./rounding.js";

/** Text keeps its last zeros, which say how it was rounded: "180.0" is more exact than 180. */
type Numeral = string | number;

/** Whatever a paper prints about one comparison. */
export interface PrintedFigures {
  /** The comparison that the paper says its limits describe. */
  comparison?: Comparison;
  readers?: Numeral;
  cases?: Numeral;
  /** All the scores, of both modalities. */
  readings?: Numeral;
  meanDifference?: Numeral;
  /** Of the differences. */
  sd?: Numeral;
  variance?: Numeral;
  limits?: readonly Numeral[];
  /** The confidence intervals of the lower limit, of the upper limit and of the mean difference. */
  lowerInterval?: readonly Numeral[];
  upperInterval?: readonly Numeral[];
  meanInterval?: readonly Numeral[];
  /** Three, four or six variances, in the order of the sources. */
  components?: readonly Numeral[];
  /** A fully crossed study's ANOVA table, in the order of the sources. */
  meanSquares?: readonly Numeral[];
  /** The table's degrees of freedom, or the one number that the paper gives for its limits. */
  df?: readonly Numeral[];
  level?: Numeral;
  confidence?: Numeral;
}

export type PrintedField = keyof PrintedFigures;

const NAMES: Record<PrintedField, string> = {
  comparison: "the comparison",
  readers: "the number of readers",
  cases: "the number of cases",
  readings: "the number of readings",
  meanDifference: "the mean difference",
  sd: "the SD",
  variance: "the variance",
  limits: "the limits",
  lowerInterval: "the lower limit's interval",
  upperInterval: "the upper limit's interval",
  meanInterval: "the mean difference's interval",
  components: "the variance components",
  meanSquares: "the mean squares",
  df: "the degrees of freedom",
  level: "the level",
  confidence: "the confidence"
};

/** The rows that a paper's table may have. Their number tells which it is. */
export const TABLE_ROWS = {
  twoWay: componentsFor(1),
  replicated: without("modality", SOURCES),
  components: COMPONENTS,
  threeWay: SOURCES
} as const;

export type PrintedPair = [low: PrintedNumber, high: PrintedNumber];
export type PrintedColumn = ReadonlyMap<Source, PrintedNumber>;

/** The figures, read and found possible. */
export interface Printed {
  comparison?: Comparison;
  readers?: number;
  cases?: number;
  readings?: number;
  meanDifference?: PrintedNumber;
  sd?: PrintedNumber;
  variance?: PrintedNumber;
  limits?: PrintedPair;
  lowerInterval?: PrintedPair;
  upperInterval?: PrintedPair;
  meanInterval?: PrintedPair;
  components?: PrintedColumn;
  meanSquares?: PrintedColumn;
  df?: PrintedColumn;
  singleDf?: PrintedNumber;
  level: number;
  confidence: number;
}

export function pairText([low, high]: PrintedPair): string {
  return `${low.text} to ${high.text}`;
}

/** The decimals of the more exact of two numbers. */
export function decimalsOf(pair: PrintedPair): number {
  return Math.min(20, Math.max(0, ...pair.map(({range: [low, high]}) => Math.round(-Math.log10(high - low)))));
}

export function middleOf(pair: PrintedPair): Rounded {
  return sumOfRounded([0.5, 0.5], pair);
}

/** An error whose `settings` name the field at fault. */
export function fieldError(field: PrintedField, message: string): InputError {
  return new InputError(capitalised(message), {settings: [field]});
}

function numberIn(field: PrintedField, numeral: Numeral, name: string = NAMES[field]): PrintedNumber {
  const text = String(numeral ?? "").trim();
  if (text === "") throw fieldError(field, `${name} is missing.`);
  try {
    const number = printedNumber(text);
    if (Math.abs(number.value) < 1e100) return number;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw fieldError(
    field,
    `${name} must be a number such as 24.9, with a decimal point and no unit, not ${quote(text)}.`
  );
}

function notNegative(field: PrintedField, numeral: Numeral, name: string = NAMES[field]): PrintedNumber {
  const number = numberIn(field, numeral, name);
  if (number.value < 0) throw fieldError(field, `${name} cannot be negative, but is ${number.text}.`);
  return number;
}

function countIn(field: PrintedField, numeral: Numeral): number {
  const count = Number(String(numeral).replace(/[,\s](?=\d{3}\b)/g, ""));
  const least = field === "readers" ? 1 : 2;
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw fieldError(field, `${NAMES[field]} must be a whole number, ${least} or more, not ${quote(String(numeral))}.`);
}

function shareIn(field: PrintedField, numeral: Numeral): number {
  const {value} = numberIn(field, numeral);
  if (value > 0 && value < 1) return value;
  throw fieldError(field, `${NAMES[field]} must lie between 0 and 1, such as 0.95.`);
}

function pairIn(field: PrintedField, numerals: readonly Numeral[]): PrintedPair {
  if (!Array.isArray(numerals) || numerals.length !== 2) {
    throw fieldError(field, `give two numbers for ${NAMES[field]}, the lower one first.`);
  }
  const [low, high] = ["lower", "upper"].map((side, i) =>
    numberIn(field, numerals[i], field === "limits" ? `the ${side} limit` : `the ${side} end of ${NAMES[field]}`)
  );
  if (low.value <= high.value) return [low, high];
  throw fieldError(
    field,
    `the two numbers for ${NAMES[field]} are in the wrong order: ${low.text} is above ${high.text}. ${low.value > 0 ? `Did you mean −${low.text}? If not, give` : "Give"} the lower one first.`
  );
}

function columnIn(field: PrintedField, numerals: readonly Numeral[]): PrintedColumn {
  const forms = Object.values(TABLE_ROWS).filter((rows) => field !== "components" || rows !== TABLE_ROWS.threeWay);
  const rows = Array.isArray(numerals) && forms.find(({length}) => length === numerals.length);
  if (!rows) {
    const lists = forms.map((form) => `${form.length} (${form.join(", ")})`);
    throw fieldError(field, `${NAMES[field]} must be a list of ${formatList(lists, "or")}.`);
  }
  const noun = field === "components" ? "variance component" : field === "df" ? "df" : "mean square";
  // The method of moments can put any component below zero but the error's.
  const numbers = rows.map((source, i) =>
    (field === "components" && source !== "error" ? numberIn : notNegative)(
      field,
      numerals[i],
      `the ${noun} for ${sourceName(source)}`
    )
  );
  // A bare 0 among 0.12 and 0.35 stands for 0.00.
  const coarsest = Math.max(...numbers.map(({value, range}) => (value === 0 ? 0 : range[1] - value)));
  return new Map(
    numbers.map((number, i) => {
      const isBare = number.value === 0 && coarsest > 0 && coarsest < number.range[1];
      return [rows[i], isBare ? {...number, range: [-coarsest, coarsest]} : number];
    })
  );
}

/** Reads the figures, and throws an `InputError` that names the field if one is impossible. */
export function readPrinted(figures: PrintedFigures): Printed {
  const {comparison, df} = figures;
  const unknown = Object.keys(figures).find((key) => !Object.hasOwn(NAMES, key));
  if (unknown)
    throw new InputError(`There is no figure ${quote(unknown)}. Use ${formatList(Object.keys(NAMES), "or")}.`);
  if (comparison !== undefined && !ALL_COMPARISONS.includes(comparison)) {
    throw fieldError("comparison", `the comparison must be ${formatList(ALL_COMPARISONS, "or")}.`);
  }
  const read = <F extends PrintedField, T>(field: F, reader: (field: F, given: NonNullable<PrintedFigures[F]>) => T) =>
    figures[field] === undefined || figures[field] === null ? undefined : reader(field, figures[field]);
  const printed: Printed = {
    comparison,
    readers: read("readers", countIn),
    cases: read("cases", countIn),
    readings: read("readings", countIn),
    meanDifference: read("meanDifference", numberIn),
    sd: read("sd", notNegative),
    variance: read("variance", notNegative),
    limits: read("limits", pairIn),
    lowerInterval: read("lowerInterval", pairIn),
    upperInterval: read("upperInterval", pairIn),
    meanInterval: read("meanInterval", pairIn),
    components: read("components", columnIn),
    meanSquares: read("meanSquares", columnIn),
    ...(df?.length === 1 ? {singleDf: notNegative("df", df[0], "the df")} : {df: read("df", columnIn)}),
    level: read("level", shareIn) ?? 0.95,
    confidence: read("confidence", shareIn) ?? 0.95
  };
  const {limits, sd, variance, components, meanSquares} = printed;
  if (!(limits || sd || variance || components || meanSquares || df)) {
    throw fieldError("limits", "give the limits, the SD, the variance, the variance components or the mean squares.");
  }
  if (meanSquares && printed.df && printed.df.size !== meanSquares.size) {
    throw fieldError("df", `give degrees of freedom for each of the ${meanSquares.size} mean squares.`);
  }
  return printed;
}
