import {fixed, formatNumber} from "../../engine/format/numbers.js";
import type {Interval} from "../../engine/math/interval.js";

/** A number smaller than this is taken for a zero with rounding error. */
const NOISE = 1e-9;

export function isZero(x: number): boolean {
  return Math.abs(x) < NOISE;
}

/** A number in a derivation: whole if it is, and else with digits enough to check the arithmetic by hand. */
export function num(exact: number): string {
  // Drop floating-point noise first, so that two calculations of 11.575 are not rounded in different directions.
  const x = Number(exact.toPrecision(12));
  const isWhole = isZero(x - Math.round(x));
  if (Math.abs(x) < 1 && !isWhole) return formatNumber(x).replace(/^(−?0\.\d*?)0+$/, "$1");
  // A comma would be read as punctuation in a formula.
  return fixed(x, isWhole || Math.abs(x) >= 1e6 ? 0 : 2).replaceAll(",", "");
}

/** A number in at most five characters and a sign, for a cell of a grid. */
export function compact(x: number, decimals: number = 1): string {
  if (Math.abs(x) >= 1e4) return `${compact(x / 1e3, 0)}k`;
  return fixed(Number(x.toPrecision(12)), Math.abs(x) < 100 ? decimals : 0).replace(/,|\.0+$|(?<=\.\d*[1-9])0+$/g, "");
}

export function range([low, high]: Interval): string {
  return `${num(low)} to ${num(high)}`;
}
