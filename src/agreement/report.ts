import type {Interval} from "../math/interval.js";
import type {Warning} from "../study/error.js";
import type {SetAside} from "../study/rows.js";
import type {Component, Source, Term} from "../study/terms.js";
import type {Comparison} from "./comparisons.js";
import type {Method} from "./methods.js";

/** What `analyze` returns and `mrmc-loa analyze --json` prints. Numbers are unrounded. */
export interface Report {
  schemaVersion: 1;
  /** The scored readings left after the choice of modalities and readers, replicates included. */
  study: {readings: number; readers: number; cases: number; modalities: string[]};
  /** How many rows were left out, by cause. */
  setAside: SetAside;
  /** The share of differences that the limits are meant to hold. */
  level: number;
  /** The confidence of the intervals; present when they were asked for. */
  confidence?: number;
  results: Result[];
  /** Limits from the differences of case means. They leave reader variability out: for contrast only. */
  consensus: Consensus[];
  warnings: Warning[];
}

export type Result = {comparison: Comparison; modalities: string[]; method: Method} & (Estimate | Refusal);

export interface Estimate extends Partial<Precision> {
  estimable: true;
  /** How many differences of this kind the study holds. */
  pairs: number;
  meanDifference: number;
  variance: number;
  limits: Interval;
  anova: AnovaRow[];
  /** The regressions behind the sums of squares. Empty under REML. */
  models: ModelRow[];
  /** Components that the design cannot tell apart. Each is null in `anova`; their sum stands here. */
  confounded?: Confounded[];
  /** WRWM only: the error component alone, which is the variance that the paper's discussion names. */
  errorOnlyVariance?: number;
  /** REML only. */
  reml?: {criterion: number; converged: boolean; iterations: number; atZero: Component[]};
  /** Why there are no intervals, though they were asked for. */
  noIntervalReason?: string;
}

export interface Precision {
  meanDifferenceVariance: number;
  meanDifferenceInterval: Interval;
  varianceStandardError: number;
  varianceInterval: Interval;
  /** The standard error of either limit. */
  limitStandardError: number;
  /** The intervals of the lower and of the upper limit. */
  limitIntervals: [lower: Interval, upper: Interval];
}

export interface Refusal {
  estimable: false;
  /** The cause, and what data would cure it. */
  reason: string;
  meanDifference: null;
  variance: null;
  limits: null;
  anova: [];
  models: [];
}

export interface AnovaRow {
  source: Source;
  /** Null under REML. */
  df: number | null;
  ss: number | null;
  /** Null for the fixed modality effect, and for a component that the design does not identify. */
  component: number | null;
}

export interface ModelRow {
  /** The terms beside the intercept. */
  terms: Term[];
  /** Residual degrees of freedom. */
  df: number;
  rss: number;
  /** The coefficient of each component in E[RSS], as the method takes it. */
  expectation: Partial<Record<Component, number>>;
}

export interface Confounded {
  sources: Component[];
  component: number;
}

export type Consensus = {modalities: string[]; cases: number} & (
  | {estimable: true; meanDifference: number; variance: number; limits: Interval}
  | {estimable: false; reason: string; meanDifference: null; variance: null; limits: null}
);
