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

const LEAST_SERIOUS = [
  ...["no-drift", "constant-bias", "constant-spread", "fine-scores", "normal-tails", "even-readers", "possible-scores"],
  ...["enough-cases", "too-few-readers", "too-few-clusters", "enough-readers", "enough-clusters"]
];

/** A rank to sort checks by, the most serious first: faults of the data, the design or the fit, then of the model, then of size. */
export function seriousness(code: string): number {
  return LEAST_SERIOUS.indexOf(code);
}
