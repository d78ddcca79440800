import {countPresent, readerCounts} from "../../study/margins.js";
import type {Observations} from "../estimate.js";
import {excessScatter} from "./scatter.js";

/** With fewer readers than this, uneven scatter costs the intervals much coverage, and the test often misses it. */
export const ENOUGH_READERS = 10;

/** The signs of the studies in which the coverage table shows the intervals to fall short. */
export function doubtsAbout(observations: Observations): {
  readers: number;
  fewReaders: boolean;
  unevenScatter: boolean;
} {
  const readers = countPresent(readerCounts(observations.setup.regressions.design));
  return {readers, fewReaders: readers < ENOUGH_READERS, unevenScatter: excessScatter(observations) > 0};
}
