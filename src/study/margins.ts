import {integers} from "../math/arrays.js";
import type {Design} from "./design.js";

/** How many readings each reader has. */
export function readerCounts({readers, reader}: Design): Int32Array {
  const counts = integers(readers);
  for (let n = 0; n < reader.length; n++) counts[reader[n]]++;
  return counts;
}

/** How many readings each case has. */
export function caseCounts({cases, modalities, start}: Design): Int32Array {
  const counts = integers(cases);
  for (let k = 0; k < cases; k++) counts[k] = start[(k + 1) * modalities] - start[k * modalities];
  return counts;
}

/** How many levels have a reading. */
export function countPresent(counts: Int32Array): number {
  let present = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] > 0) present++;
  return present;
}
