import {capitalised} from "../format/words.js";
import {placesOf, type SheetNames} from "./places.js";

/** Why a row that holds something gave no reading. */
export const SKIP_CAUSES = {
  title: "above the header",
  header: "a repeat of the header",
  heading: "the heading of the rows below",
  truth: "iMRMC's truth, which is not a reader",
  summary: "a total, an average or another summary, not a case",
  short: "fewer cells than the header, and no score",
  note: "no score, and no reader or case",
  asked: "left out on request",
  cell: "a cell that was left out on request"
} as const;
export type SkipCause = keyof typeof SKIP_CAUSES;

export type Skipped = Partial<Record<SkipCause, number[]>>;

/** One sentence for each cause of skipped rows. */
export function describeSkipped({skipped, sheets}: {skipped: Skipped; sheets?: SheetNames}): string[] {
  return Object.entries(skipped).map(([cause, rows]) => {
    const places = placesOf(rows, sheets, 8);
    const which =
      cause === "cell" ? `Part of ${places} was` : `${capitalised(places)} ${rows.length === 1 ? "was" : "were"}`;
    return `${which} set aside: ${SKIP_CAUSES[cause as SkipCause]}.`;
  });
}
