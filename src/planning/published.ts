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
  /**
   * Of the rest, the share that is the same for every reader of a case, as when a slide scans badly: case:modality.
   * Default 0.3. It applies to several readers in two modalities.
   */
  caseShare?: number;
}

export const DEFAULT_READER_SHARE = 0.25;
export const DEFAULT_CASE_SHARE = 0.3;

/** Only the search for a trend depends on how far apart the cases lie, so the SD of the differences may stand alone. */
const USUAL_ICC = 0.9;

/** The variances of what two readings of a case share, and of what they do not. */
function splitVariance({scoreSd, icc, differenceSd}: PublishedFigures): {shared: number; unshared: number} {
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

/** The kind of study that is planned. One reader has no biases, and no case:modality apart from the error. */
export type StudyKind = "BRBM" | "WRBM" | "BRWM" | "one reader";

const hasCaseShare = (kind: StudyKind): boolean => kind === "BRBM" || kind === "WRBM";

export function componentsFromPaper(figures: PublishedFigures, kind: StudyKind): Record<Component, number> {
  const {shared, unshared} = splitVariance(figures);
  const biases = kind === "one reader" ? 0 : (figures.readerShare ?? DEFAULT_READER_SHARE) * unshared;
  const ofCases = hasCaseShare(kind) ? (figures.caseShare ?? DEFAULT_CASE_SHARE) * (unshared - biases) : 0;
  return {
    reader: kind === "WRBM" ? 0 : biases,
    case: shared,
    "reader:case": 0,
    "reader:modality": kind === "WRBM" ? biases : 0,
    "case:modality": ofCases,
    error: unshared - biases - ofCases
  };
}

/** What a plan has to guess, since a paper's figures do not say. */
export function guessedShares({readerShare, caseShare}: PublishedFigures, kind: StudyKind): Message[] {
  const guesses: Message[] = [];
  if (readerShare === undefined && kind !== "one reader") {
    guesses.push({
      code: "reader-share",
      finding:
        `An SD and an ICC do not say how much of the disagreement comes from readers who always score high or low. ` +
        `The plan takes it to be ${percent(DEFAULT_READER_SHARE, 0)}. A larger share needs more readers.`,
      settings: ["readerShare"]
    });
  }
  if (caseShare === undefined && hasCaseShare(kind)) {
    guesses.push({
      code: "case-share",
      finding:
        `Some cases may look different in one modality to every reader, as a badly scanned slide does. The plan takes ` +
        `that to cause ${percent(DEFAULT_CASE_SHARE, 0)} of the disagreement that is left after readers' biases. A larger share needs more cases.`,
      settings: ["caseShare"]
    });
  }
  return guesses;
}
