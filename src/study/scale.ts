import {formatCount} from "../format/numbers.js";
import {formatList, plural} from "../format/words.js";
import {InputError} from "./error.js";

/** The scale on which scores are analysed. */
export interface ScaleOptions {
  /** Analyses the natural logarithms of the scores. `Math.exp` of a limit is then a ratio. */
  log?: boolean;
  /** Added to each score before its logarithm is taken. Implies `log`. */
  logOffset?: number;
  /** The lowest and the highest score that the scale allows. */
  range?: readonly number[];
}

export function isLog({log, logOffset}: ScaleOptions): boolean {
  return log ?? logOffset !== undefined;
}

/** A score as it is analysed. */
export function analysed(score: number, scale: ScaleOptions): number {
  return isLog(scale) ? Math.log(score + (scale.logOffset ?? 0)) : score;
}

/** The score that an analysed one stands for. */
export function asGiven(value: number, scale: ScaleOptions): number {
  return isLog(scale) ? Math.exp(value) - (scale.logOffset ?? 0) : value;
}

/** A difference as the user sees it: itself, or on a log scale the ratio that it stands for. */
export function shown(difference: number, scale: ScaleOptions): number {
  return isLog(scale) ? Math.exp(difference) : difference;
}

const NAMED = 4;

/** Puts scores on the scale, in place. Throws an InputError for those that it cannot hold; `name` gives their rows. */
export function rescale(scores: Float64Array, scale: ScaleOptions, name: (n: number) => string): void {
  const {range, logOffset = 0} = scale;
  function refuse(
    setting: string,
    isBad: (score: number) => boolean,
    message: (count: string, rows: string, bad: number[]) => string
  ) {
    if (!scores.some(isBad)) return;
    const bad = [...scores.keys()].filter((n) => isBad(scores[n]));
    const more = bad.length > NAMED ? [`${formatCount(bad.length - NAMED)} more`] : [];
    const rows = formatList([...new Set(bad.slice(0, NAMED).map(name)), ...more]);
    throw new InputError(message(plural(bad.length, "score is", "scores are"), rows, bad), {settings: [setting]});
  }

  if (range) {
    refuse(
      "range",
      (score) => score < range[0] || score > range[1],
      (count, rows) =>
        `${count} outside the range ${range[0]} to ${range[1]} (${rows}). Correct the scores or the range.`
    );
  }
  if (!isLog(scale)) return;
  refuse(
    "logOffset",
    (score) => score + logOffset <= 0,
    (count, rows, bad) =>
      `A log scale needs scores above zero, but ${count} zero or less` +
      `${logOffset === 0 ? "" : ` after adding ${logOffset}`} (${rows}). A ratio to zero has no meaning, and dropping ` +
      "those scores would bias the limits. Keep the ordinary scale, or add a constant above " +
      `${0 - bad.reduce((least, n) => Math.min(least, scores[n]), 0)} to every score: the limits then ` +
      "depend on that constant."
  );
  for (let n = 0; n < scores.length; n++) scores[n] = analysed(scores[n], scale);
}
