import {multiplier} from "../math/distributions.js";
import type {Interval} from "../math/interval.js";

/** Mean ± z√variance, which holds the share `level` of normal differences (Table 2). */
export function limitsOf(mean: number, variance: number, level: number): Interval {
  const half = multiplier(level) * Math.sqrt(variance);
  return [mean - half, mean + half];
}
