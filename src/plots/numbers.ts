import {format} from "d3";
import type {Interval} from "../agreement/report.js";

/** A number to some decimals, with a true minus sign and commas between thousands. */
export function fixed(x: number, decimals: number = 1): string {
  return format(`,.${decimals}f`)(x);
}

export function percent(share: number, decimals: number = 0): string {
  return format(`.${decimals}%`)(share);
}

/** "−24.9 to 27.7". */
export function fromTo([low, high]: Interval, decimals: number = 1): string {
  return `${fixed(low, decimals)} to ${fixed(high, decimals)}`;
}
