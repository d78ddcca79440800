import type {Assessment, Check} from "../report.js";

/**
 * What a failed check does to a verdict. One that is not listed withholds `met`.
 *
 * - "withholds both": the differences are not the ones that the user has in mind, and may be smaller or larger.
 * - "doubts the normal": the normal distribution may then bound the share only if the margin holds nearly every difference.
 * - "needs a profile": it withholds `met` only if there is no profile, which is the cure for it.
 * - "none": the bounds allow for it already.
 */
export const BEARINGS: Readonly<Record<string, Bearing>> = {
  "steady-values": "withholds both",
  "unselected-readings": "withholds both",
  "normal-tails": "doubts the normal",
  "even-readers": "doubts the normal",
  "gross-errors": "doubts the normal",
  "fine-scores": "doubts the normal",
  "constant-spread": "needs a profile",
  "constant-bias": "needs a profile",
  "enough-readers": "none",
  "enough-clusters": "none",
  "possible-scores": "none"
};

export type Bearing = "withholds met" | "withholds both" | "doubts the normal" | "needs a profile" | "none";

export function bearingOf(code: string): Bearing {
  return BEARINGS[code] ?? "withholds met";
}

/** An answer's failed checks that have any of these bearings. */
export function failedWith({checks}: Pick<Assessment, "checks">, ...bearings: Bearing[]): Check[] {
  return checks.filter(({code, passed}) => !passed && bearings.includes(bearingOf(code)));
}
