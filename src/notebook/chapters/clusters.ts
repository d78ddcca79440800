/** The calculations of the chapter on clusters: a synthetic slide study, repeated many times and worked through once. */
import {analyze} from "../../agreement/analyze.js";
import {comparedIn, countDifferences} from "../../agreement/compared.js";
import {ALL_COMPARISONS, isBetween, isShared, unsharedVariance, type Comparison} from "../../agreement/comparisons.js";
import type {FitParts} from "../../agreement/fit.js";
import {NOMINAL, varianceInterval} from "../../agreement/intervals/intervals.js";
import {limitsOf} from "../../agreement/limits.js";
import {termsFor} from "../../agreement/mixed.js";
import type {Estimate} from "../../agreement/report.js";
import type {Interval} from "../../math/interval.js";
import {sum} from "../../math/vectors.js";
import {Cases} from "../../mixed/cases.js";
import {zeroByTerm} from "../../mixed/factorisation.js";
import {fitReml} from "../../mixed/fit.js";
import {Likelihood} from "../../mixed/likelihood.js";
import {strataOf} from "../../mixed/strata.js";
import {treeOf} from "../../mixed/tree.js";
import {Random} from "../../simulation/random.js";
import type {Work} from "../../simulation/work.js";
import {designOf} from "../../study/design.js";
import type {Row} from "../../study/rows.js";
import {studyOf} from "../../study/study.js";
import type {ByComponent, MixedComponent} from "../../study/terms.js";
import {realisticRows} from "../experiments/coverage/studies.js";
import {isInside} from "./shared/differences.js";
import {DIFFERENCES_IN_R, gridsInR, lmerInR, rScript} from "./shared/r-script.js";
import {inTenths, workedAnswer, type WorkedAnswer} from "./shared/worked-answer.js";

export const SLIDE_STUDY = {readers: 6, clusters: 12, cases: 120, replicates: 1, missing: 0};

interface SlideSettings {
  /** How much of each of the three terms of a case belongs to its cluster. */
  share: number;
  comparison: "WRBM" | "BRBM";
  trials: number;
}

export const SLIDE_SETTINGS: SlideSettings = {share: 0.8, comparison: "WRBM", trials: 400};
export const SLIDE_METHODS = ["II", "mixed"] as const;

/**
 * The true components. `share` moves variance from cases to clusters and leaves the total alone, so the true limits do
 * not depend on it.
 */
function slideComponents(share: number): ByComponent {
  const ofCases = Object.entries({case: 30, "reader:case": 5, "case:modality": 2.5});
  const split = ofCases.flatMap(([term, variance]) => [
    [term.replace("case", "cluster"), share * variance],
    [term, (1 - share) * variance]
  ]);
  return {reader: 1, "reader:modality": 0.1, error: 2, ...Object.fromEntries(split)};
}

export function slideRows(share: number, trial: number): Row[] {
  return realisticRows({...SLIDE_STUDY, components: slideComponents(share)}, new Random(1, trial));
}

export interface SlideRepeats {
  settings: SlideSettings;
  studies: number;
  /** The true upper limit. */
  truth: number;
  /** In the order of `SLIDE_METHODS`. */
  methods: {
    /** The upper limit and its interval in the first studies, and its mean over all. */
    shown: {upper: number; interval: Interval}[];
    meanUpper: number;
    covered: Record<"mean" | "variance" | "upper", number>;
  }[];
}

export const SLIDES_SHOWN = 50;

/** Each study is analysed twice: by Type II, which ignores the clusters, and with their terms. */
export function repeatSlides(settings: SlideSettings): Work<SlideRepeats> {
  const {share, comparison, trials} = settings;
  const terms = Object.entries(slideComponents(share)) as [MixedComponent, number][];
  const variance = 2 * sum(terms.map(([term, own]) => (isShared(term, comparison) ? 0 : own)));
  const [, truth] = limitsOf(0, variance, 0.95);
  const found = SLIDE_METHODS.map((): Required<Estimate>[] => []);
  return {
    steps: trials,
    step(trial) {
      const options = {comparisons: [comparison], methods: SLIDE_METHODS, intervals: true};
      analyze(slideRows(share, trial), options).results.forEach((result, m) => {
        if (!result.estimable) throw new Error(result.reason);
        found[m].push(result as Required<Estimate>);
      });
    },
    result: () => ({
      settings,
      studies: found[0].length,
      truth,
      methods: found.map((all) => {
        const holding = (x: number, intervalOf: (each: Required<Estimate>) => Interval): number =>
          all.filter((each) => isInside(x, intervalOf(each))).length / all.length;
        return {
          shown: all.slice(0, SLIDES_SHOWN).map((each) => ({upper: each.limits[1], interval: each.limitIntervals[1]})),
          meanUpper: sum(all.map(({limits}) => limits[1])) / all.length,
          covered: {
            mean: holding(0, (each) => each.meanDifferenceInterval),
            variance: holding(variance, (each) => each.varianceInterval),
            upper: holding(truth, (each) => each.limitIntervals[1])
          }
        };
      })
    })
  };
}

/** Three answers on one study, with WRBM's differences, strata and parts. */
export interface WorkedSlides extends Record<"BRBM" | "BRWM" | "WRBM", WorkedAnswer> {
  differences: Record<"reader" | "cluster" | "case" | "value", number>[];
  strata: {term: MixedComponent; df: number; fitted: number; observed: number}[];
  parts: FitParts["variance"];
  /** The engine's values for the chapter's cells. */
  engine: object;
}

/**
 * The chapter's S, the inverse covariance matrix of one case's scores, as the engine finds it. The first reader scores
 * the case in both modalities, and the second in A alone.
 */
function precisionOfCase(components: ByComponent): number[][] {
  const tree = treeOf(designOf(2, 1, 2, (reader, _, modality) => reader === 0 || modality === 0));
  const lower = new Float64Array(9);
  new Cases(tree).factor(tree.root, {...zeroByTerm(), ...components}, lower);
  return [0, 1, 2].map((a) => [0, 1, 2].map((b) => lower[3 * Math.max(a, b) + Math.min(a, b)]));
}

export function workedSlides(trial: number): WorkedSlides {
  const rows = inTenths(slideRows(SLIDE_SETTINGS.share, trial));
  const [BRBM, BRWM, WRBM] = (["BRBM", "BRWM", "WRBM"] as const).map((name) => workedAnswer(rows, name));
  const {response} = WRBM.compared;
  const {reader, kase, clusterOf} = response.design;
  const likelihood = new Likelihood(response, termsFor(response.design));
  const {df, fitted, observed} = strataOf(likelihood, fitReml(likelihood).variances);
  const parts = (WRBM.fit.parts() as FitParts).variance;
  const S = precisionOfCase(BRBM.fit.components);
  return {
    BRBM,
    BRWM,
    WRBM,
    differences: Array.from(response.scores, (value, n) => ({
      reader: reader[n],
      cluster: clusterOf![kase[n]],
      case: kase[n],
      value
    })),
    strata: likelihood.terms.map((term, s) => ({term, df: df[s], fitted: fitted[s], observed: observed[s]})),
    parts,
    engine: {
      variance: BRBM.answer.variance,
      meanVariance: WRBM.answer.meanDifferenceVariance,
      icc: BRWM.answer.icc!.estimate,
      withMean: BRWM.answer.limitsWithMean!.halfWidth,
      // The engine finds these df by numerical differentiation, so they are whole numbers only to about four digits.
      df: df.map(Math.round),
      direct: S,
      S,
      interval: varianceInterval(parts, NOMINAL.confidence)
    }
  };
}

export interface TermList {
  comparison: Comparison;
  isDifferences: boolean;
  /** Each term that is fitted, with its coefficient in the variance of a difference. */
  coefficients: ByComponent;
}

/** The engine's terms for each comparison that a small crossed study of this kind has. */
export function termLists(has: Record<"readers" | "clusters" | "replicates", boolean>): TermList[] {
  const size = {readers: has.readers ? 2 : 1, clusters: has.clusters ? 2 : 0, replicates: has.replicates ? 2 : 1};
  return ALL_COMPARISONS.flatMap((comparison) => {
    const hasReference = comparison === "reference";
    const design = {...size, cases: 4, missing: 0, hasReference, components: {error: 1}};
    const study = studyOf(realisticRows(design, new Random(1)));
    const modalities = study.modalities.map(({name}) => name).slice(0, isBetween("modality", comparison) ? 2 : 1);
    const compared = comparedIn(study, {comparison, modalities});
    if (countDifferences(compared) === 0) return [];
    const {isDifferences, response} = compared;
    const terms = termsFor(response.design);
    const unshared = unsharedVariance(comparison, terms);
    const coefficients = Object.fromEntries(terms.map((term) => [term, isDifferences ? 1 : (unshared[term] ?? 0)]));
    return {comparison, isDifferences, coefficients};
  });
}

/** The ANOVA table of the differences, and their components by REML. */
export function rOfSlides({WRBM, strata}: WorkedSlides): string {
  return rScript(
    gridsInR(WRBM.compared.readings),
    DIFFERENCES_IN_R,
    {
      code: `# The cases were dealt to the slides in turn.
d$cluster <- factor((as.integer(d$case) - 1) %% ${SLIDE_STUDY.clusters})
rows <- anova(lm(value ~ reader + cluster + case + reader:cluster, d))
rows`,
      results: {rows$Df: strata.map(({df}) => Math.round(df))}
    },
    lmerInR(
      "value ~ 1",
      "d",
      strata.map(({term}) => term),
      WRBM.fit.components
    )
  );
}
