import type {Design} from "../study/design.js";
import {isBetween, type Comparison} from "./comparisons.js";

/**
 * Visits each difference of a comparison as the indices of its two readings, first minus second. The design is the
 * one that `setupOf` takes. BRWM visits each pair of readers once, so its sign is arbitrary.
 */
export function forEachPair(
  comparison: Comparison,
  {cases, start, reader}: Design,
  visit: (first: number, second: number, kase: number) => void
): void {
  const sameReader = !isBetween("reader", comparison);
  for (let k = 0; k < cases; k++) {
    if (comparison === "BRWM") {
      for (let a = start[k]; a < start[k + 1]; a++) for (let b = a + 1; b < start[k + 1]; b++) visit(a, b, k);
      continue;
    }
    for (let a = start[2 * k]; a < start[2 * k + 1]; a++) {
      for (let b = start[2 * k + 1]; b < start[2 * k + 2]; b++) {
        if ((reader[a] === reader[b]) === sameReader) visit(a, b, k);
      }
    }
  }
}
