import {formatList} from "../format/words.js";
import {InputError} from "../study/error.js";
import {COMPARISONS, type Comparison} from "./comparisons.js";
import {METHODS, type Method} from "./methods.js";

export interface AnalyzeOptions {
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

/** Throws an InputError for the first option that makes no sense. */
export function checkOptions(options: AnalyzeOptions): void {
  const {modalities} = options;
  checkList("modalities", modalities);
  checkList("excludeReaders", options.excludeReaders);
  checkList("methods", options.methods, METHODS);
  checkList("comparisons", options.comparisons, COMPARISONS);
  checkShare("level", options.level);
  checkShare("confidence", options.confidence);
  if (modalities && new Set(modalities).size < modalities.length) {
    throw new InputError("A modality is named twice. Name each one once; WRWM compares a modality with itself.");
  }
}
