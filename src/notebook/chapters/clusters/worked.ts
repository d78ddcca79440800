/** One slide study worked through, and the term lists of other designs. */
import {comparedIn, countDifferences} from "../../../agreement/compared.js";
import {ALL_COMPARISONS, isBetween, unsharedVariance, type Comparison} from "../../../agreement/comparisons.js";
import type {FitParts} from "../../../agreement/fit.js";
import {NOMINAL, varianceInterval} from "../../../agreement/intervals/intervals.js";
import {termsFor} from "../../../agreement/mixed.js";
import {Cases} from "../../../mixed/cases.js";
import {zeroByTerm} from "../../../mixed/factorisation.js";
import {fitReml} from "../../../mixed/fit.js";
import {Likelihood} from "../../../mixed/likelihood.js";
import {strataOf} from "../../../mixed/strata.js";
import {treeOf} from "../../../mixed/tree.js";
import {Random} from "../../../simulation/random.js";
import {designOf} from "../../../study/design.js";
import {studyOf} from "../../../study/study.js";
import type {ByComponent, MixedComponent} from "../../../study/terms.js";
import {realisticRows} from "../../experiments/coverage/studies.js";
import {inTenths, workedAnswer, type WorkedAnswer} from "../worked-answer.js";
import {SLIDE_SETTINGS, slideRows} from "./slides.js";

/** Three answers on one study, with WRBM's differences, strata and parts. */
export interface WorkedSlides extends Record<"BRBM" | "BRWM" | "WRBM", WorkedAnswer> {
  differences: Record<"reader" | "cluster" | "case" | "value", number>[];
  strata: {term: MixedComponent; df: number; fitted: number; observed: number}[];
  parts: FitParts["variance"];
  /** The engine's values for the chapter's cells. */
  engine: object;
}

/** The engine's S for a case that the first reader scored in both modalities, and the second in A alone. */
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
      // The engine's come from difference quotients, and are good to about four digits.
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
