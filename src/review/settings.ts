import type {Comparison} from "../agreement/comparisons.js";
import type {Method} from "../agreement/methods.js";
import type {AnalyzeOptions} from "../agreement/options.js";
import {MOMENT_METHODS} from "../anova/tables.js";
import {INPUT_KEYS} from "../input/flags.js";
import type {InputOptions} from "../input/options.js";

/** Everything that the workbench can set. Each field has a flag of the command: see ../report/command.ts. */
export interface ReviewSettings extends InputOptions, Omit<AnalyzeOptions, "answers"> {
  /** The replicate that every comparison uses, then the one that WRWM sets against it. */
  replicates?: readonly string[];
  /** With `by`: the one level to analyse. */
  subgroup?: string;
  /** A method to set beside the answers, in the plots and the table of quarters. */
  focus?: Method;
  /** Claims stay text, since their digits say how closely they must match. */
  claimLimits?: readonly [low: string, high: string];
  claimVariance?: string;
  /** An ICC or another index of agreement. */
  claimIndex?: string;
  /** The comparison that the claim names. Without it, any may match. */
  claimComparison?: Comparison;
  /** The largest acceptable difference either way, or the lowest and the highest. Ratios on a log scale. */
  margin?: readonly number[];
}

/** The settings that say how a file is read, each present even if it is not set. */
export function readingOptionsOf(settings: ReviewSettings): InputOptions {
  return Object.fromEntries(INPUT_KEYS.map((key) => [key, settings[key]]));
}

export function focusOf({focus, methods}: ReviewSettings): Method {
  // Neither a shift between the modalities nor a large case variance disturbs Type II.
  return focus ?? methods?.[0] ?? "II";
}

export function methodsOf(settings: ReviewSettings): Method[] {
  return [...new Set([...(settings.methods ?? MOMENT_METHODS), focusOf(settings)])];
}
