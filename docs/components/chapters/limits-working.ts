import {multiplier} from "../../engine/math/distributions.js";
import type {Interval} from "../../engine/math/interval.js";
import {LEVEL} from "../../engine/notebook/steps/comparisons.js";
import {raw} from "../ui/math.js";
import {range} from "../ui/numbers.js";
import {working} from "../ui/working.js";

const Z = multiplier(LEVEL);

/** The last step of every derivation: from a mean and a variance to the limits. */
export function limitsWorking(
  name: string,
  {meanDifference, variance, limits}: {meanDifference: number; variance: number; limits: Interval}
): HTMLElement {
  return working({
    name,
    of: raw`\text{limits}`,
    symbols: raw`\bar d \pm ${Z}\sqrt{\hat V}`,
    numbers: raw`${meanDifference} \pm ${Z}\sqrt{${variance}}`,
    result: range(limits)
  });
}
