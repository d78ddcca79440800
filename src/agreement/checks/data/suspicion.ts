import type {Readings} from "../../../study/design.js";
import type {Remedy} from "../../../study/message.js";

/** One modality's readings, or two modalities' together, as a detector sees them. */
export interface Inspected {
  /** With the scores as the file has them, even where their logarithms are analysed. */
  readings: Readings;
  /** See `peersOf`. */
  nearest: Float64Array;
  middle: Float64Array;
}

/** A reading that may be a fault of the file. It is analysed as it is written. */
export interface Suspect {
  /** Its index among the inspected readings. */
  n: number;
  code: "missing-code" | "reader-scale" | "slipped-decimal" | "gross-errors";
  score: number;
  /** What its case's other readings suggest. */
  expected: number;
  /** How many times too large it seems to be, where that is the fault. */
  factor?: number;
}

/** Some suspects of one kind, in words. */
export interface Suspicion {
  code: string;
  /** Their indices among an answer's readings. */
  indices: number[];
  /** What was seen, and what to do about it. */
  seen: string;
  advice: string;
  remedy?: Remedy;
}
