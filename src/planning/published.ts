import {percent} from "../format/numbers.js";
import {InputError} from "../study/error.js";
import type {Message} from "../study/message.js";
import type {Component} from "../study/terms.js";

/** What a paper gives, in place of the components. Any two of the first three fix the third. */
export interface PublishedFigures {
  /** The SD of the scores, over cases and readers. */
  scoreSd?: number;
  /** The ICC for absolute agreement of single readings, of the kind that the planned comparison sets against each other. */
  icc?: number;
  /** The SD of the planned differences: the distance between their 95% limits, over 3.92. */
  differenceSd?: number;
  /** The share of the differences' variance that is the readers' constant biases. Default 0.25. One reader has none. */
  readerShare?: number;
}

export const DEFAULT_READER_SHARE = 0.25;

/** Only the search for a trend depends on how far apart the cases lie, so the SD of the differences may stand alone. */
const USUAL_ICC = 0.9;

/** The variances of what two readings of a case share, and of what they do not. */
function halvesOf({scoreSd, icc, differenceSd}: PublishedFigures): {shared: number; unshared: number} {
  if (differenceSd === undefined) {
    if (scoreSd !== undefined && icc !== undefined)
      return {shared: icc * scoreSd ** 2, unshared: (1 - icc) * scoreSd ** 2};
    throw new InputError("Give the SD of the scores and the ICC together, or the SD of the differences.");
  }
  const unshared = differenceSd ** 2 / 2;
  if (scoreSd === undefined) return {shared: unshared / (1 / (icc ?? USUAL_ICC) - 1), unshared};
  if (icc !== undefined) throw new InputError("Give only two of the ICC and the two SDs: they fix the third.");
  if (scoreSd ** 2 > unshared) return {shared: scoreSd ** 2 - unshared, unshared};
  throw new InputError("The SD of the differences must be under √2 times that of the scores. Check which is which.");
}

/** `bias` is the term that holds the readers' biases in the planned comparison, if there are several readers. */
export function componentsFromPaper(figures: PublishedFigures, bias?: Component): Partial<Record<Component, number>> {
  const {shared, unshared} = halvesOf(figures);
  const share = bias ? (figures.readerShare ?? DEFAULT_READER_SHARE) : 0;
  const none = {reader: 0, "reader:case": 0, "reader:modality": 0, "case:modality": 0};
  return {...none, ...(bias && {[bias]: share * unshared}), case: shared, error: (1 - share) * unshared};
}

/** What a plan for several readers has to guess, since a paper's figures do not say. */
export function guessedShare(): Message {
  return {
    code: "reader-share",
    finding:
      `An SD and an ICC do not say how much of the disagreement comes from readers who always score high or low. ` +
      `The plan takes it to be ${percent(DEFAULT_READER_SHARE, 0)}, and the rest to be noise. A larger share needs more readers.`,
    settings: ["readerShare"]
  };
}
