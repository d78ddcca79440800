import {formatList} from "../format/words.js";
import type {Interval} from "../math/interval.js";
import {InputError} from "../study/error.js";
import {analysed, isLog, type ScaleOptions} from "../study/scale.js";
import {ALL_COMPARISONS, type Comparison} from "./comparisons.js";
import {METHODS, type Method} from "./methods.js";

export interface AnalyzeOptions extends ScaleOptions {
  /** The modalities to analyse. A difference is the first minus the second. Default: all, in sorted order. */
  modalities?: readonly string[];
  /** Readers to leave out. */
  excludeReaders?: readonly string[];
  /** Default: the five moment methods. */
  methods?: readonly Method[];
  /** Default: every comparison that the data support. */
  comparisons?: readonly Comparison[];
  /** The share of differences that the limits should hold. Default 0.95. */
  level?: number;
  /** Adds standard errors and confidence intervals. Default false. */
  intervals?: boolean;
  /** The confidence of those intervals. Default 0.95. */
  confidence?: number;
  /** A modality, reader or column with one value for each case. Adds the comparison `reference`. */
  reference?: string;
  /** Adds `answers`: for each comparison, the one result to report, with its checks. Default false. */
  answers?: boolean;
  /** Gives each answer its limits as a function of the score, even where constant ones hold. Implies `answers`. */
  profile?: boolean;
  /** Scores at which to give the limits. Implies `profile`. */
  at?: readonly number[];
  /** The largest acceptable difference either way, or the lowest and the highest; ratios on a log scale. Implies `answers`. */
  margin?: number | readonly number[];
  /** The largest acceptable ratio of `interchange`, such as 1.2. Gives each a verdict. Implies `answers`. */
  maxRatio?: number;
}

function checkList(name: string, list: unknown, allowed?: readonly string[]): void {
  if (list === undefined) return;
  if (!Array.isArray(list)) throw new InputError(`The option ${name} must be an array.`);
  if (list.length === 0 && name !== "excludeReaders") throw new InputError(`The option ${name} must not be empty.`);
  const unknown = allowed ? list.filter((item) => !allowed.includes(item)) : [];
  if (unknown.length > 0) {
    throw new InputError(`“${unknown[0]}” is not among the ${name}. Choose from ${formatList(allowed!, "or")}.`);
  }
}

function checkShare(name: string, share: unknown): void {
  if (share === undefined || (typeof share === "number" && share > 0 && share < 1)) return;
  throw new InputError(`The ${name} must be a number between 0 and 1, such as 0.95, not “${String(share)}”.`);
}

function checkNumbers(name: string, list: unknown): void {
  if (list === undefined || (Array.isArray(list) && list.every(Number.isFinite))) return;
  throw new InputError(`The option ${name} must be an array of numbers.`);
}

function checkScale(options: AnalyzeOptions): void {
  const {range, at = [], logOffset = 0} = options;
  checkNumbers("range", range);
  checkNumbers("at", at);
  if (!Number.isFinite(logOffset)) throw new InputError("The option logOffset must be a number.");
  if (range && !(range.length === 2 && range[0] < range[1])) {
    throw new InputError("The range is the lowest and then the highest possible score, such as 0,100.");
  }
  const isOff = (x: number) => (range && (x < range[0] || x > range[1])) || !Number.isFinite(analysed(x, options));
  const off = at.find(isOff);
  if (off !== undefined) throw new InputError(`There can be no limits at ${off}: the scale has no such score.`);
}

/** The acceptable differences, from lowest to highest; ratios on a log scale. */
export function marginOf(options: AnalyzeOptions): Interval | undefined {
  if (options.margin === undefined) return;
  const [given, log] = [[options.margin].flat(), isLog(options)];
  const [low, high] = given.length > 1 ? given : [log ? 1 / given[0] : -given[0], given[0]];
  if (given.length <= 2 && given.every(Number.isFinite) && low < high && (!log || low > 0)) return [low, high];
  throw new InputError(
    log
      ? "On a log scale the margin is a ratio above 1, such as 1.25, or a low and then a high ratio."
      : "The margin is a number above 0, such as 10, or a low and then a high difference."
  );
}

/** Throws an InputError for the first option that makes no sense. */
export function checkOptions(options: AnalyzeOptions): void {
  const {modalities, maxRatio} = options;
  checkList("modalities", modalities);
  checkList("excludeReaders", options.excludeReaders);
  checkList("methods", options.methods, METHODS);
  checkList("comparisons", options.comparisons, ALL_COMPARISONS);
  checkShare("level", options.level);
  checkShare("confidence", options.confidence);
  checkScale(options);
  marginOf(options);
  if (maxRatio !== undefined && !(Number.isFinite(maxRatio) && maxRatio > 0)) {
    throw new InputError(`The largest ratio must be a number above 0, such as 1.2, not “${String(maxRatio)}”.`);
  }
  if (modalities && new Set(modalities).size < modalities.length) {
    throw new InputError("A modality is named twice. Name each one once; WRWM compares a modality with itself.");
  }
}
