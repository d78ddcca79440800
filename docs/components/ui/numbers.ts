import {formatNumber} from "../../engine/format/numbers.js";
import type {Interval} from "../../engine/math/interval.js";

/** Scores have two decimals, so anything smaller than this is what rounding left of a zero. */
const NOISE = 1e-9;

export function isZero(x: number): boolean {
  return Math.abs(x) < NOISE;
}

/** A number in a derivation: whole if it is, and else with digits enough to check the arithmetic by hand. */
export function num(x: number): string {
  const size = Math.abs(x);
  const isWhole = isZero(size - Math.round(size));
  const digits =
    size < 1 && !isWhole
      ? formatNumber(size).replace(/^(0\.\d*?)0+$/, "$1")
      : size.toFixed(isWhole || size >= 1e6 ? 0 : 2);
  return x <= -NOISE ? `−${digits}` : digits;
}

/** A number in at most five characters and a sign, for a cell of a grid. */
export function compact(x: number, decimals: number = 1): string {
  const size = Math.abs(x);
  const rounded = Number((size < 1e4 ? size : size / 1e3).toFixed(size < 100 ? decimals : 0));
  return `${x < 0 && rounded > 0 ? "−" : ""}${rounded}${size < 1e4 ? "" : "k"}`;
}

export function range([low, high]: Interval): string {
  return `${num(low)} to ${num(high)}`;
}
