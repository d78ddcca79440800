import {trueMinus} from "../../format/numbers.js";
import type {Interval} from "../../math/interval.js";
import {figureOf} from "../claimed.js";

/** A quantity that is known only from rounded figures: its face value, and all that it could have been. */
export interface Rounded {
  value: number;
  range: Interval;
}

/** A number as a paper prints it. */
export interface PrintedNumber extends Rounded {
  text: string;
}

/** A whole number's last zeros may only hold places: 180 stands for 175 to 185. Two digits are taken to be significant. */
export function printedNumber(text: string): PrintedNumber {
  const {value, tolerance} = figureOf(text);
  const zeros = /^\D?[1-9]\d+?(0*)$/.exec(text.trim())?.[1].length ?? 0;
  const half = tolerance * 10 ** zeros;
  return {value, range: [value - half, value + half], text: trueMinus(text.trim())};
}

export function exactly(value: number): Rounded {
  return {value, range: [value, value]};
}

/** Σ weight × quantity. Its range is exact, since each quantity enters once. */
export function sumOfRounded(weights: readonly number[], quantities: readonly Rounded[]): Rounded {
  const total = (of: (quantity: Rounded, weight: number) => number): number =>
    quantities.reduce((sum, quantity, i) => sum + weights[i] * of(quantity, weights[i]), 0);
  return {
    value: total(({value}) => value),
    range: [
      total(({range}, weight) => range[weight < 0 ? 1 : 0]),
      total(({range}, weight) => range[weight < 0 ? 0 : 1])
    ]
  };
}

/** Applies an increasing function to the value and to both ends of the range, with anything below zero taken as zero. */
export function carried({value, range}: Rounded, rising: (x: number) => number): Rounded {
  const at = (x: number): number => rising(Math.max(0, x));
  return {value: at(value), range: [at(range[0]), at(range[1])]};
}

/** Whether two quantities could be the same. The slack lets an exact half round either way. */
export function couldBeEqual({range: a}: Pick<Rounded, "range">, {range: b}: Pick<Rounded, "range">): boolean {
  const slack = 1e-12 * Math.max(...[...a, ...b].map(Math.abs));
  return a[0] <= b[1] + slack && b[0] <= a[1] + slack;
}

/** The quantity, with only the part of its range that lies in all the others' ranges. */
export function narrowed({value, range}: Rounded, others: readonly Rounded[]): Rounded {
  const low = Math.max(range[0], ...others.map((other) => other.range[0]));
  const high = Math.min(range[1], ...others.map((other) => other.range[1]));
  return {value, range: [Math.min(low, high), high]};
}
