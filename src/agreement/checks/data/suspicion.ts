import type {Readings} from "../../../study/design.js";
import type {Remedy} from "../../../study/message.js";
import type {Study} from "../../../study/study.js";

/** The readings of one comparison, as a detector sees them. */
export interface Inspected {
  study: Study;
  readings: Readings;
  /** As the file has them, even where their logarithms are analysed. */
  scores: Float64Array;
  /** Whether a reading is the reference's, which has no reader. */
  isReference(n: number): boolean;
  /** The first few of some readings, by their rows. */
  rowsText(indices: readonly number[]): string;
}

/** Some readings that may be faults of the file. They are analysed as they are written. */
export interface Suspicion {
  code: string;
  /** Their indices among the inspected readings. */
  suspects: number[];
  /** What was seen, and what to do about it. */
  seen: string;
  advice: string;
  remedy?: Remedy;
}
