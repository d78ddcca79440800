import type {Topic} from "../../agreement/topics.js";
import {brief, formatNumber} from "../../format/numbers.js";
import type {Interval} from "../../math/interval.js";
import {shown} from "../../study/scale.js";
import type {ReviewSettings} from "../settings.js";

/** A margin as it was given, to six digits where it is a reciprocal. */
export function marginText(margin: Interval): string {
  return margin.map((bound) => brief(bound, 6)).join(" to ");
}

/** Writes differences of one comparison. */
export interface Writer {
  one(difference: number): string;
  pair(interval: Interval): string;
  span(interval: Interval): string;
}

/**
 * Writes differences with the decimals that give four digits to the widest of some limits: so a column lines up, and
 * a limit near zero shows no false precision. A wider interval gets fewer. On a log scale they become ratios.
 */
export function writerOf(
  results: readonly {limits: Interval | null}[],
  settings: ReviewSettings,
  intervalDigits = 4
): Writer {
  const halfWidth = ([low, high]: Interval) => (high - low) / 2;
  const usual = Math.max(0, ...results.map(({limits}) => (limits ? halfWidth(limits) : 0)));
  function write(difference: number, size: number, digits = 4): string {
    const decimals = digits - 1 - Math.floor(Math.log10(size));
    const x = shown(difference, settings);
    if (x === Infinity) return "∞";
    if (settings.log || !(decimals <= 9) || Math.abs(x) >= 1e12) return formatNumber(x, digits);
    const text = x.toFixed(Math.max(0, decimals));
    return text.replace("-", Number(text) === 0 ? "" : "−");
  }
  const ends = (interval: Interval, digits?: number) =>
    interval.map((end) => write(end, Math.max(usual, halfWidth(interval)), digits));
  return {
    one: (difference) => write(difference, usual),
    pair: (interval) => `(${ends(interval, intervalDigits).join(", ")})`,
    span: (interval) => ends(interval).join(" to ")
  };
}

/** "A − B", or on a log scale "A ÷ B". */
export function contrast(modalities: readonly string[], {log}: ReviewSettings): string {
  return modalities.join(log ? " ÷ " : " − ");
}

export function topicName({comparison, modalities}: Topic, settings: ReviewSettings): string {
  return `${comparison} ${contrast(modalities, settings)}`;
}
