import {formatCount} from "../format/numbers.js";
import {formatList} from "../format/words.js";
import {once} from "../math/once.js";
import {aliasesOf, type Alias} from "../mixed/confounding.js";
import {fitReml, type RemlFit} from "../mixed/fit.js";
import {Likelihood} from "../mixed/likelihood.js";
import {strataOf, type Strata} from "../mixed/strata.js";
import {costOf, treeOf} from "../mixed/tree.js";
import {hasReplicates, levelCounts, type LongReadings} from "../study/long.js";
import {factorsOf, MIXED_COMPONENTS, MIXED_SOURCES, type ByComponent, type MixedComponent} from "../study/terms.js";
import {countDifferences, type ComparedReadings} from "./compared.js";
import {isBetween, unsharedVariance} from "./comparisons.js";
import type {Unestimable} from "./estimator.js";
import type {Fitted} from "./fitted.js";
import {basisFromStrata, partsFromStrata} from "./intervals/strata.js";
import {limitsOf} from "./limits.js";
import {whyNoDifference} from "./reasons.js";
import type {AnovaRow, Confounded} from "./report.js";

/** The largest model that is fitted: one step's multiplications, and the bytes that it keeps. A fit takes some 25 steps. */
export const MIXED_LIMITS = {operations: 2e10, bytes: 5e8} as const;

/** Every term that the readings have the factors for. Without replicates, the one that has them all is the error. */
export function termsFor(readings: LongReadings): MixedComponent[] {
  const {readers, clusters} = levelCounts(readings);
  const has = {reader: readers > 1, cluster: clusters > 1, case: true, modality: readings.modalities === 2};
  const terms = MIXED_COMPONENTS.filter((term) => factorsOf(term).every((factor) => has[factor]));
  return hasReplicates(readings) ? terms : terms.toSpliced(-2, 1);
}

interface MixedFit extends RemlFit {
  terms: MixedComponent[];
  mean: {value: number; loadings: number[]};
  strata(): Strata;
}

/** BRWM and WRWM are two sums over one fit. */
const fits = new WeakMap<LongReadings, MixedFit>();

const refused = (reason: string): Unestimable => ({estimable: false, reason});

const NO_SCATTER =
  "These differences do not vary at all, so there is no scatter to set limits by. Check that scores were not copied.";

function tooLarge({operations, numbers}: ReturnType<typeof costOf>): string | undefined {
  if (operations <= MIXED_LIMITS.operations && 8 * numbers <= MIXED_LIMITS.bytes) return;
  const size = (work: number, bytes: number): string =>
    `${formatCount(Math.ceil(work / 1e9))} billion multiplications a step and ${formatCount(Math.ceil(bytes / 1e6))} MB`;
  return (
    `The mixed model is too large: it needs ${size(operations, 8 * numbers)}, and the limit is ` +
    `${size(MIXED_LIMITS.operations, MIXED_LIMITS.bytes)}. The work grows as the clusters times the cube of the ` +
    `readers in each. Analyse fewer readers at a time, or use Type II, which ignores clusters and later replicates.`
  );
}

/** An alias whose variance would count for more or less in the sum, depending on which term it is given to. */
function ambiguous(aliases: readonly Alias[], coefficients: ByComponent): string | undefined {
  const alias = aliases.find(({term, shares}) => {
    const through = Object.entries(shares).map(
      ([other, share]) => share * (coefficients[other as MixedComponent] ?? 0)
    );
    return Math.abs(through.reduce((rest, x) => rest - x, coefficients[term] ?? 0)) > 1e-3;
  });
  if (!alias) return;
  const others = formatList(Object.keys(alias.shares)) || "the mean";
  return (
    `The design cannot tell ${alias.term} from ${others}, and the limits depend on which it is. ` +
    `Have at least two readers read the same two or more cases, in each modality.`
  );
}

function confoundedIn(aliases: readonly Alias[], components: ByComponent): Confounded[] {
  return MIXED_COMPONENTS.flatMap((kept) => {
    const merged = aliases.filter(({shares}) => kept in shares).map(({term}) => term);
    const sources = MIXED_COMPONENTS.filter((term) => term === kept || merged.includes(term));
    return merged.length > 0 ? {sources, component: components[kept]!} : [];
  });
}

/** Whether the response varies by no more than rounding, once each modality's level is set aside. */
function isConstant({response: {scores, modality}, readings}: ComparedReadings): boolean {
  const rounding = 4 * Number.EPSILON * readings.scores.reduce((largest, x) => Math.max(largest, Math.abs(x)), 0);
  const firsts = [0, 1].map((i) => scores[modality.indexOf(i)]);
  return scores.every((y, n) => Math.abs(y - firsts[modality[n]]) <= rounding);
}

/** Method `mixed`: REML with every term that the study has. A difference's variance sums those that do not cancel. */
export function fitMixed(compared: ComparedReadings, level: number, onStep?: () => void): Fitted | Unestimable {
  const {comparison, response, isDifferences} = compared;
  const tree = response.scores.length > 0 ? treeOf(response) : undefined;
  const tooMuch = tree && tooLarge(costOf(tree));
  if (tooMuch) return refused(tooMuch);
  const pairs = countDifferences(compared);
  if (!tree || pairs < 2) return refused(whyNoDifference(comparison, pairs, levelCounts(compared.readings).readers));
  if (isConstant(compared)) return refused(NO_SCATTER);

  const all = termsFor(response);
  const coefficients: ByComponent = isDifferences
    ? Object.fromEntries(all.map((term) => [term, 1]))
    : unsharedVariance(comparison, all);
  const aliases = aliasesOf(tree, all);
  const doubt = ambiguous(aliases, coefficients);
  if (doubt) return refused(doubt);

  if (!fits.has(response)) {
    const terms = all.filter((term) => !aliases.some((alias) => alias.term === term));
    const likelihood = new Likelihood(tree, terms);
    const found = fitReml(likelihood, {onStep});
    const mean = likelihood.meanEffect();
    fits.set(response, {...found, terms, mean, strata: once(() => strataOf(likelihood, found.variances, onStep))});
  }
  const {terms, components, criterion, converged, iterations, mean, strata} = fits.get(response)!;
  const along = (sum: ByComponent): number[] => terms.map((term) => sum[term] ?? 0);
  const variance = terms.reduce((total, term) => total + (coefficients[term] ?? 0) * components[term]!, 0);
  if (variance === 0) return refused(NO_SCATTER);

  const isSigned = isBetween("modality", comparison);
  const meanDifference = isSigned ? mean.value : 0;
  const confounded = confoundedIn(aliases, components);
  const anova = MIXED_SOURCES.flatMap((source): AnovaRow[] => {
    const isFixed = source === "modality";
    if (isFixed ? response.modalities === 1 : !all.includes(source)) return [];
    const isOwn = !isFixed && !confounded.some(({sources}) => sources.includes(source));
    return [{source, df: null, ss: null, component: isOwn ? (components[source] ?? null) : null}];
  });
  const loadings = isSigned ? mean.loadings : along({});
  return {
    estimable: true,
    estimate: {
      estimable: true,
      pairs,
      meanDifference,
      variance,
      limits: limitsOf(meanDifference, variance, level),
      anova,
      models: [],
      ...(confounded.length > 0 && {confounded}),
      reml: {criterion, converged, iterations, atZero: terms.filter((term) => components[term] === 0)}
    },
    components,
    meanVariance: loadings.reduce((total, loading, t) => total + loading * components[terms[t]]!, 0),
    basis: () => basisFromStrata(strata(), terms, along(coefficients), loadings, meanDifference),
    partsOf: (sum) => partsFromStrata(strata(), terms, along(sum))
  };
}
