import type {Method} from "../agreement/methods.js";
import type {AnalyzeOptions} from "../agreement/options.js";
import {MOMENT_METHODS} from "../anova/tables.js";
import {ROLES, type InputOptions} from "../input/options.js";

/** Everything that the workbench can set. Each field has a flag of the command: see ../report/command.ts. */
export interface ReviewSettings extends InputOptions, AnalyzeOptions {
  /** The replicate that every comparison uses, then the one that WRWM sets against it. */
  replicates?: readonly string[];
  /** Analyses the logarithms of the scores, so that limits are ratios. */
  log?: boolean;
  /** Added to each score before its logarithm is taken. */
  logOffset?: number;
  /** The method of the sentences, the plots and the diagnostics. */
  focus?: Method;
  /** Claims stay text, since their digits say how closely they must match. */
  claimLimits?: readonly [low: string, high: string];
  claimVariance?: string;
  /** The largest acceptable difference either way, or the lowest and the highest. Ratios on a log scale. */
  margin?: readonly number[];
}

/** The settings that say how a file is read, each present even if it is not set. */
export function readingOptionsOf(settings: ReviewSettings): InputOptions {
  const keys = [...ROLES, "sheet", "encoding", "headerRow", "layout", "wide", "decimal", "missingValue"] as const;
  return Object.fromEntries(keys.map((key) => [key, settings[key]]));
}

export function focusOf({focus, methods}: ReviewSettings): Method {
  // Neither a shift between the modalities nor a large case variance disturbs Type II.
  return focus ?? methods?.[0] ?? "II";
}

export function methodsOf(settings: ReviewSettings): Method[] {
  return [...new Set([...(settings.methods ?? MOMENT_METHODS), focusOf(settings)])];
}

/** A difference as the user sees it: itself, or on a log scale the ratio that it stands for. */
export function shown(difference: number, {log}: ReviewSettings): number {
  return log ? Math.exp(difference) : difference;
}
