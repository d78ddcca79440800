/**
 * When a failed check keeps a margin from being called met. A check that is not listed always does.
 *
 * - "on constant limits": unless there is a profile, which is the cure for it.
 * - "on the tails": unless the margin holds the `bulk` of the observed differences, far more than the limits need to.
 * - "never": the intervals allow for it already.
 */
export const BEARINGS: Readonly<Record<string, "always" | "on constant limits" | "on the tails" | "never">> = {
  "constant-spread": "on constant limits",
  "constant-bias": "on constant limits",
  "normal-tails": "on the tails",
  "even-readers": "on the tails",
  "enough-readers": "never",
  "enough-clusters": "never"
};

const LEAST_SERIOUS =
  "no-drift constant-bias constant-spread normal-tails even-readers enough-cases too-few-readers too-few-clusters enough-readers enough-clusters".split(
    " "
  );

/** A rank to sort checks by, the most serious first: faults of the data or of the fit, then of the model, then of size. */
export function seriousness(code: string): number {
  return LEAST_SERIOUS.indexOf(code);
}
