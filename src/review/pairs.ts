/** A pair of readers is shown like any answer, with the two readers in the place of two modalities. */
import {pairAsAnswer} from "../agreement/answers/reader-pairs.js";
import type {Answer, Report} from "../agreement/report.js";
import {isAbout, type ComparisonId} from "../agreement/comparison-id.js";
import {oncePer} from "../math/once.js";

/** A comparison, or a pair of readers. */
export interface Shown extends ComparisonId {
  /** For a pair of readers: the modality in which they read. `modalities` then holds the two readers. */
  pairIn?: string;
}

export function isSameShown(a: Shown, b: Shown): boolean {
  return a.pairIn === b.pairIn && isAbout(a, b);
}

/** An answer's pairs of readers. Each call gives the same objects, so that they can be compared by identity. */
export const readerPairsOf = oncePer(({readerPairs = [], modalities}: Answer): (Answer & Shown)[] =>
  readerPairs.map((pair) => ({...pairAsAnswer(pair), pairIn: modalities[0]}))
);

/** The answer for readers in general that a pair belongs to. */
export function generalAnswerOf({pairIn}: Shown, {answers = []}: Report): Answer | undefined {
  return answers.find(({comparison, modalities}) => comparison === "BRWM" && modalities[0] === pairIn);
}
