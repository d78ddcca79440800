/** The scores that a plan expects: normal effects for every term, and readers who may differ in scatter. */
import {isShared} from "../agreement/comparisons.js";
import {SCATTER_TERMS} from "../agreement/intervals/unequal-readers.js";
import {sum} from "../math/vectors.js";
import type {Random} from "../simulation/random.js";
import type {Design} from "../study/design.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../study/terms.js";
import {CLUSTER_TERMS, type PlanSettings} from "./options.js";

/** Each term's variance, with what a cluster's cases have in common split off. A lone reader's bias is the mean difference. */
export function termsOf({
  components,
  clusterSize,
  clusterCorrelation,
  maxReaders
}: PlanSettings): [MixedComponent, number][] {
  const terms: Partial<Record<MixedComponent, number>> = {...components};
  if (maxReaders === 1) terms.reader = terms["reader:modality"] = 0;
  for (const [ofCase, ofCluster] of clusterSize > 1 ? CLUSTER_TERMS : []) {
    terms[ofCluster] = clusterCorrelation[ofCase] * components[ofCase];
    terms[ofCase] = components[ofCase] - terms[ofCluster];
  }
  return Object.entries(terms).filter(([, variance]) => variance > 0) as [MixedComponent, number][];
}

/** The variance of one of the planned differences. */
export function plannedVariance(settings: PlanSettings): number {
  return sum(termsOf(settings).map(([term, variance]) => (isShared(term, settings.comparison) ? 0 : 2 * variance)));
}

/**
 * The variances in the model that an analysis fits, whose terms are `fitted`. A term that it lacks joins the one that
 * it cannot be told from, which is at last the error.
 */
export function fittedComponents(settings: PlanSettings, fitted: readonly MixedComponent[]): ByComponent {
  const {comparison, maxReaders} = settings;
  const isDifferences = comparison === "WRBM";
  const components = Object.fromEntries(fitted.map((term) => [term, 0]));
  for (const [term, variance] of termsOf(settings)) {
    if (isDifferences && isShared(term, comparison)) continue;
    const kept = factorsOf(term).filter(
      (factor) => (factor !== "modality" || comparison === "BRBM") && (factor !== "reader" || maxReaders > 1)
    );
    components[kept.join(":") in components ? kept.join(":") : "error"] += (isDifferences ? 2 : 1) * variance;
  }
  return components;
}

/** What each reader's SD is multiplied by. The factors are lognormal, and their squares have a mean of 1. */
export function drawScatters(readers: number, scatterCv: number, random: Random): Float64Array {
  const variance = readers > 1 ? Math.log1p(scatterCv ** 2) : 0;
  return Float64Array.from({length: readers}, () => Math.exp(Math.sqrt(variance) * random.normal() - variance));
}

/** The function that draws a score for each reading of a design, from new readers, cases and clusters. */
export function scoreDrawer(design: Design, settings: PlanSettings): (random: Random) => Float64Array {
  const {readers, cases, reader, kase, modality, clusterOf} = design;
  const factors = {
    reader: {size: readers, index: reader},
    cluster: {size: 1 + (clusterOf?.at(-1) ?? 0), index: kase.map((k) => clusterOf?.[k] ?? 0)},
    case: {size: cases, index: kase},
    modality: {size: 2, index: modality}
  };
  const terms = termsOf(settings).map(([term, variance]) => {
    const names = term === "error" ? (["reader", "case", "modality"] as const) : factorsOf(term);
    const own = names.map((name) => factors[name]);
    return {
      sd: Math.sqrt(variance),
      isScatter: SCATTER_TERMS.includes(term),
      effectOf: reader.map((_, n) => own.reduce((place, {size, index}) => place * size + index[n], 0)),
      effects: new Float64Array(own.reduce((count, {size}) => count * size, 1))
    };
  });
  return (random) => {
    const scatters = drawScatters(readers, settings.scatterCv, random);
    const scores = new Float64Array(reader.length);
    for (let n = 0; n < scores.length; n++) if (modality[n] === 0) scores[n] = settings.meanDifference;
    for (const {sd, isScatter, effectOf, effects} of terms) {
      for (let e = 0; e < effects.length; e++) effects[e] = sd * random.normal();
      for (let n = 0; n < scores.length; n++) scores[n] += effects[effectOf[n]] * (isScatter ? scatters[reader[n]] : 1);
    }
    return scores;
  };
}
