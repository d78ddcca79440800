import type {Interval} from "../math/interval.js";
import type {Message, Warning} from "../study/message.js";
import type {SetAside} from "../study/rows.js";
import type {Component, MixedComponent, MixedSource, Term} from "../study/terms.js";
import type {Comparison} from "./comparisons.js";
import type {Method} from "./methods.js";

/** What `analyze` returns and `mrmc-loa analyze --json` prints. Numbers are unrounded. */
export interface Report {
  schemaVersion: 1;
  /** The scored readings left after the choice of modalities and readers, replicates included. */
  study: {
    readings: number;
    readers: number;
    cases: number;
    modalities: string[];
    clusters?: number;
    reference?: string;
  };
  /** How many rows were left out, by cause. */
  setAside: SetAside;
  /** The share of differences that the limits are meant to hold. */
  level: number;
  /** The confidence of the intervals; present when they were asked for. */
  confidence?: number;
  results: Result[];
  /** For each comparison, the one result to report. Present when asked for. */
  answers?: Answer[];
  /** Limits from the differences of case means. They leave reader variability out: for contrast only. */
  consensus: Consensus[];
  warnings: Warning[];
}

export type Result = {comparison: Comparison; modalities: string[]; method: Method} & (Estimate | Refusal);

/** A result, with the reason for its method and what is known of its soundness. */
export type Answer = Result & Assessment;

export interface Assessment extends Partial<Evidence> {
  why: string;
  checks: Check[];
  /** These three come with a margin. */
  verdict?: Verdict;
  verdictReason?: VerdictReason;
  /** The share of the observed differences within the margin, and a one-sided bound that allows for readers, cases and clusters. */
  withinMargin?: {share: number; lowerBound: number};
}

/** Why a margin has its verdict. Its sentences call the margin "it". */
export interface VerdictReason extends Message {
  code: "shown" | "too-narrow" | "undecided" | "withheld" | "no-intervals" | "no-limits";
  /** The share of new differences within the margin at the score that decided, with a one-sided bound on each side. */
  weakest?: {score?: number; share: number; bounds: Interval};
  /** Whether those bounds come from the normal distribution, or from counting the differences. */
  by?: "normal" | "count";
  /** The codes of the failed checks that withheld the verdict. */
  checks?: string[];
}

/** How often two scores of a case lie so many points of a coarse scale apart. */
export interface PointsApart {
  points: number;
  /** The same in the scores' own unit. */
  difference: number;
  pairs: number;
  share: number;
}

/** What an estimable answer adds. */
export interface Evidence {
  /** How well the constant `limits` hold the observed differences. */
  held: Held;
  /** Whom the limits speak for, in a sentence or two. */
  scope: string;
  /** The ranges of scores in which the study has enough cases to give limits, or to judge a margin. */
  covered: Interval[];
  /** Coarse scores have this in place of a profile. */
  pointsApart?: PointsApart[];
  /** In rising order of score. Present when asked for, or when the spread or the bias is not constant. */
  profile?: ProfilePoint[];
  /** With a margin and a profile: the stretches of scores over which the margin is met. */
  metRanges?: Interval[];
  /** The intraclass correlation for absolute agreement of single readings: between readers in BRWM, and test–retest in WRWM. */
  icc?: Index;
  /** In place of `icc`, where the design does not identify it. */
  noIccReason?: string;
  /** BRWM only: how far a reading lies from the mean of its case. */
  limitsWithMean?: {halfWidth: number; interval?: Interval; method?: string};
  indices?: Indices;
  /** BRBM, once for each modality as the baseline, and `reference`. */
  interchange?: Interchange[];
  /** BRWM of two to four readers. */
  readerPairs?: ReaderPair[];
}

export interface Index {
  estimate: number;
  interval?: Interval;
  /** How the interval was found. */
  method?: string;
}

/** Other measures of agreement that papers give. On a log scale they are those of the logs. */
export interface Indices {
  /** BRWM: the ICC that forgives a reader's constant bias, ICC(C,1). */
  iccConsistency?: Index;
  /** BRWM: the ICC for absolute agreement of the mean of so many readers, ICC(A,k). */
  iccOfMean?: Index & {readers: number};
  /** WRBM, `reference`, a pair of readers, and BRWM of just two: Lin's concordance correlation. */
  ccc?: Index;
  /** BRWM and WRWM: the standard error of measurement, which is the SD of a difference over √2. */
  sem?: Index;
  /** WRWM: the repeatability coefficient, within which the share `level` of a reader's repeats lie. */
  repeatability?: Index;
}

/** How much further the other modality, or the reference, is from the baseline's readers than they are from each other. */
export type Interchange = {baseline: string; verdict?: Verdict} & (InterchangeRatio | {ratio: null; reason: string});

export interface InterchangeRatio {
  /** `rmsDifference` over `baselineRmsDifference`. */
  ratio: number;
  /** The root mean squared difference of the comparison, and that between two readers in the baseline. */
  rmsDifference: number;
  baselineRmsDifference: number;
  /** How many cases give both kinds of difference. No others are used. */
  cases: number;
  interval?: Interval;
  method?: string;
  noIntervalReason?: string;
}

/** The answer for two particular readers. A difference is the first minus the second. */
export type ReaderPair = {readers: string[]; method: Method} & (Estimate | Refusal) & Assessment;

export interface Check extends Message {
  passed: boolean;
  /** For some failed checks: about how far the fault moves a limit, in the units that are analysed. */
  shift?: number;
  /** The finding, the detail and the advice as one text, for a script to print. */
  message: string;
}

export type Verdict = "met" | "not-met" | "not-shown";

export interface Held {
  share: number;
  /** The range of the central 99% of the differences, for 95% limits. In general it leaves out (1 − level) / 5 of them. */
  bulk: Interval;
  /** By the mean score of the case, or by its reference value. `profileShare` is what the profile's limits hold. */
  bands: {from: number; to: number; pairs: number; share: number; bulk: Interval; profileShare?: number}[];
}

export interface ProfilePoint {
  score: number;
  meanDifference: number;
  variance: number;
  limits: Interval;
  limitIntervals?: [lower: Interval, upper: Interval];
  /** The study has too few cases near this score of `at`. Its limits rest on the fitted curve alone, and are not to be reported. */
  extrapolated?: true;
  verdict?: Verdict;
}

export interface Estimate extends Partial<Precision> {
  estimable: true;
  /** How many differences of this kind the study holds. */
  pairs: number;
  meanDifference: number;
  variance: number;
  limits: Interval;
  anova: AnovaRow[];
  /** The regressions behind the sums of squares. Empty under REML and mixed. */
  models: ModelRow[];
  /** Components that the design cannot tell apart. Each is null in `anova`; their sum stands here. */
  confounded?: Confounded[];
  /** WRWM only: the error component alone, which is the variance that the paper's discussion names. */
  errorOnlyVariance?: number;
  /** REML and mixed only. */
  reml?: {criterion: number; converged: boolean; iterations: number; atZero: MixedComponent[]};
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
  source: MixedSource;
  /** Null under REML and mixed. */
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
  sources: MixedComponent[];
  component: number;
}

export type Consensus = {modalities: string[]; cases: number} & (
  | {estimable: true; meanDifference: number; variance: number; limits: Interval}
  | {estimable: false; reason: string; meanDifference: null; variance: null; limits: null}
);
