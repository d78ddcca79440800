import {fixed} from "../../engine/format/numbers.js";
import {COVERAGE_GOAL} from "../../engine/notebook/experiments/coverage/score-card.js";
import {element} from "./element.js";

/** A share in percent, marked by colour and by an arrow where it is outside the goal. */
export function markedShare(share: number, {low, high}: {low: number; high: number} = COVERAGE_GOAL): HTMLElement {
  const [tone, arrow] = share < low ? ["bad", "▼ "] : share > high ? ["case", "▲ "] : [];
  return element("span", {class: tone}, arrow, fixed(100 * share));
}
