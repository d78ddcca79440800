import type {Interval} from "../agreement/report.js";
import {formatNumber} from "../format.js";
import {shown, type Settings} from "../review/settings.js";
import type {Topic} from "../review/topics.js";

/** Four significant digits, with a true minus sign. */
export function number(x: number, digits = 4): string {
  return formatNumber(x, digits).replace(/^-/, "−");
}

/** At most four significant digits, without trailing zeros: 30, 0.8333. */
export function brief(x: number): string {
  return String(Number(formatNumber(x))).replace(/^-/, "−");
}

/** A level as it was given: 95%, 97.5%. */
export function levelText(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}

/** Writes differences of one comparison. */
export interface Writer {
  one(difference: number): string;
  pair(interval: Interval): string;
  span(interval: Interval): string;
}

/**
 * Differences get the decimals that give `size`, a typical one, four digits: so a column lines up, and a limit near
 * zero shows no false precision. On a log scale they become ratios.
 */
export function writerFor(size: number, settings: Settings): Writer {
  const decimals = 3 - Math.floor(Math.log10(size));
  function one(difference: number): string {
    const x = shown(difference, settings);
    if (settings.log || !(decimals <= 9) || Math.abs(x) >= 1e12) return number(x);
    const text = x.toFixed(Math.max(0, decimals));
    return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
  }
  return {
    one,
    pair: ([low, high]) => `(${one(low)}, ${one(high)})`,
    span: ([low, high]) => `${one(low)} to ${one(high)}`
  };
}

/** The writer that suits the widest of some limits. */
export function writerOf(results: readonly {limits: Interval | null}[], settings: Settings): Writer {
  return writerFor(Math.max(0, ...results.map(({limits}) => (limits ? (limits[1] - limits[0]) / 2 : 0))), settings);
}

/** "A − B", or on a log scale "A ÷ B". */
export function contrast(modalities: readonly string[], {log}: Settings): string {
  return modalities.join(log ? " ÷ " : " − ");
}

export function topicName({comparison, modalities}: Topic, settings: Settings): string {
  return `${comparison} ${contrast(modalities, settings)}`;
}
