/**
 * When a failed check keeps a margin from being called met. A check that is not listed always does.
 *
 * - "on constant limits": unless there is a profile, which is the cure for it.
 * - "on the tails": unless the margin holds every difference that was observed, the worst included.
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
