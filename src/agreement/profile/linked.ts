/**
 * Replicates are "linked" when those with one label were taken together, and the subject's true value moved between
 * one label and the next (Carstensen et al. 2008). A subject's mean score then says little of its true score on any one occasion.
 */
import {oncePer} from "../../math/once.js";
import {forEachCell, type Readings} from "../../study/design.js";
import {hasReplicates} from "../../study/margins.js";
import {gather, modalitiesOf, subdesign} from "../../study/subsets.js";
import {comparedOf, type ComparedReadings} from "../compared.js";

/** The correlation that counts as linked, and how many standard errors it must be from zero. */
const LINKED = {correlation: 0.3, standardErrors: 3};

/**
 * Takes each replicate's departure from the mean of its cell, less any drift that its whole session shows. Returns the
 * correlation of two such departures with one case and label, by different readers or in different modalities, if it
 * shows that the replicates are linked.
 */
export function linkageOf(modalities: readonly Readings[]): number | undefined {
  const occasions = new Map<string, {count: number; total: number; squares: number}>();
  for (const {design, scores} of modalities.filter(({design}) => hasReplicates(design))) {
    const departures: {n: number; value: number}[] = [];
    forEachCell(design, (from, to) => {
      const mean = scores.subarray(from, to).reduce((a, b) => a + b) / (to - from);
      if (to - from > 1) for (let n = from; n < to; n++) departures.push({n, value: scores[n] - mean});
    });
    const [drift, counts]: number[][] = [[], []];
    for (const {n, value} of departures) {
      const label = design.replicate![n];
      [drift[label], counts[label]] = [(drift[label] ?? 0) + value, (counts[label] ?? 0) + 1];
    }
    for (const {n, value} of departures) {
      const [label, key] = [design.replicate![n], `${design.kase[n]} ${design.replicate![n]}`];
      const occasion = occasions.get(key) ?? occasions.set(key, {count: 0, total: 0, squares: 0}).get(key)!;
      const own = value - drift[label] / counts[label];
      occasion.count++;
      occasion.total += own;
      occasion.squares += own * own;
    }
  }
  let [products, scale, pairs] = [0, 0, 0];
  for (const {count, total, squares} of occasions.values()) {
    products += total * total - squares;
    scale += (count - 1) * squares;
    pairs += (count * (count - 1)) / 2;
  }
  // With two replicates, a cell's two departures mirror each other, so only half of the pairs are independent.
  const correlation = products / scale;
  return correlation > Math.max(LINKED.correlation, LINKED.standardErrors / Math.sqrt(pairs / 2))
    ? correlation
    : undefined;
}

/** Readings with each case on each occasion as a case of its own. */
export interface ByOccasion extends ComparedReadings {
  /** The original case of each of those. */
  readonly subjectOf?: Int32Array;
}

/** The readings as they are set against the score. Where WRBM's replicates are linked, each label of a case is a case, in that case's cluster. */
export const byOccasion = oncePer((compared: ComparedReadings): ByOccasion => {
  const {design, scores} = compared.readings;
  if (!compared.byLabel || linkageOf(modalitiesOf(compared.readings)) === undefined) return compared;
  const [{kase}, label] = [design, design.replicate!];
  const order = [...scores.keys()].sort((a, b) => kase[a] - kase[b] || label[a] - label[b] || a - b);
  const [occasion, subjects] = [new Int32Array(scores.length), [] as number[]];
  order.forEach((n, at) => {
    const before = order[at - 1];
    if (kase[before] !== kase[n] || label[before] !== label[n]) subjects.push(kase[n]);
    occasion[n] = subjects.length - 1;
  });
  const subjectOf = Int32Array.from(subjects);
  const clusterOf = subjectOf.map((k) => design.clusterOf?.[k] ?? k);
  const split = subdesign({...design, cases: subjects.length, kase: occasion, replicate: undefined, clusterOf}, order);
  return {...comparedOf(compared.comparison, {design: split, scores: gather(scores, order)}), subjectOf};
});
