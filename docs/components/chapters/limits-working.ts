import type {Interval} from "../../engine/math/interval.js";
import {lit, raw} from "../ui/math.js";
import {range} from "../ui/numbers.js";
import {working} from "../ui/working.js";

/** Limits, with what a cell made them from. */
export interface WorkedLimits {
  readonly mean: number;
  readonly z: number;
  readonly variance: number;
  readonly limits: Interval;
}

/** The last step of every derivation: from a mean and a variance to the limits. */
export function limitsWorking(name: string, {mean, z, variance, limits}: WorkedLimits): HTMLElement {
  return working({
    name,
    of: raw`\text{limits}`,
    symbols: raw`\bar d \pm ${z}\sqrt{${lit("limits", "\\hat V")}}`,
    numbers: raw`${mean} \pm ${z}\sqrt{${variance}}`,
    result: range(limits)
  });
}
