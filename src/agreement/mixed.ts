/** The two methods that fit by REML: `mixed`, with every term that the study has, and `REML`, with the paper's. */
import {sumsOfSquares, truncatedComponents, weightsFor} from "../anova/moments.js";
import {formatCount} from "../format/numbers.js";
import {formatList} from "../format/words.js";
import {once, oncePer} from "../math/once.js";
import {innerProduct} from "../math/vectors.js";
import {aliasesOf, type Alias} from "../mixed/confounding.js";
import {fitReml, type RemlFit} from "../mixed/fit.js";
import {Likelihood} from "../mixed/likelihood.js";
import {strataOf, type Strata} from "../mixed/strata.js";
import {costOf, treeOf} from "../mixed/tree.js";
import type {Design, Readings} from "../study/design.js";
import {hasReplicates, levelCounts} from "../study/margins.js";
import {factorsOf, MIXED_COMPONENTS, MIXED_SOURCES, type ByComponent, type MixedComponent} from "../study/terms.js";
import {isConstant, type Anova} from "./anova.js";
import {countDifferences, type ComparedReadings} from "./compared.js";
import {isBetween, unsharedVariance, VARIANCE} from "./comparisons.js";
import {estimatorOf} from "./estimator.js";
import {MEAN_NOT_IDENTIFIED, type Fit} from "./fit.js";
import {partsFromStrata, totalOf, type VariancePart} from "./intervals/parts.js";
import {limitsOf} from "./limits.js";
import {NO_ERROR_VARIATION, unestimable, whyNoDifference, type Unestimable} from "./reasons.js";
import type {AnovaRow, Confounded} from "./report.js";
import {responseResiduals} from "./residuals.js";

/** The largest model that is fitted: one step's multiplications, and the bytes that it keeps. A fit takes some 25 steps. */
export const MIXED_LIMITS = {operations: 2e10, bytes: 5e8} as const;

/** Every term that the design has the factors for. Without replicates, the one that has them all is the error. */
export function termsFor(design: Design): MixedComponent[] {
  const {readers, clusters} = levelCounts(design);
  const has = {reader: readers > 1, cluster: clusters > 1, case: true, modality: design.modalities === 2};
  const terms = MIXED_COMPONENTS.filter((term) => factorsOf(term).every((factor) => has[factor]));
  return hasReplicates(design) ? terms : terms.toSpliced(-2, 1);
}

const aliasesIn = oncePer((design: Design) => aliasesOf(treeOf(design), termsFor(design)));

/** The maximum of the likelihood of some readings. */
interface Maximum extends RemlFit {
  readonly design: Design;
  readonly terms: MixedComponent[];
  /** The mean difference by generalised least squares, and what a unit of each variance adds to its variance. */
  readonly mean: {value: number; loadings: ByComponent};
  strata(): Strata;
}

export interface MixedOptions {
  /** A first guess at the components, which saves steps. */
  start?: ByComponent;
  /** As for `fitReml`. */
  tolerance?: number;
  onStep?: () => void;
}

function maximumOf(response: Readings, {start, tolerance, onStep}: MixedOptions): Maximum {
  const {design} = response;
  const terms = termsFor(design).filter((term) => !aliasesIn(design).some((alias) => alias.term === term));
  const likelihood = new Likelihood(response, terms);
  const found = fitReml(likelihood, {start: start && terms.map((term) => start[term] ?? 0), tolerance, onStep});
  const {value, loadings} = likelihood.meanEffect();
  const mean = {value, loadings: Object.fromEntries(terms.map((term, t) => [term, loadings[t]]))};
  return {...found, design, terms, mean, strata: once(() => strataOf(likelihood, found.variances, onStep))};
}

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

/** Why a sum of components is not identified: it weights some term differently from those that it is confounded with. */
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

/** What a comparison takes from the maximum: its variance as a sum of the components, and its mean. */
function fitFrom(
  maximum: Maximum,
  wanted: Pick<Fit, "residuals"> & {coefficients: ByComponent; mean: Maximum["mean"]; pairs: number; level: number}
): Fit {
  const {design, terms, components, criterion, converged, iterations, strata} = maximum;
  const {coefficients, mean, pairs, level, residuals} = wanted;
  const along = (sum: ByComponent): number[] => terms.map((term) => sum[term] ?? 0);
  const variance = innerProduct(along(coefficients), along(components));
  const confounded = confoundedIn(aliasesIn(design), components);
  const all = termsFor(design);
  const anova = MIXED_SOURCES.flatMap((source): AnovaRow[] => {
    const isFixed = source === "modality";
    if (isFixed ? design.modalities === 1 : !all.includes(source)) return [];
    const isOwn = !isFixed && !confounded.some(({sources}) => sources.includes(source));
    return [{source, df: null, ss: null, component: isOwn ? (components[source] ?? null) : null}];
  });
  const partsOf = (sum: ByComponent): VariancePart[] => partsFromStrata(strata(), terms, along(sum), "observed");
  /** A variance needs parts whose sum is above zero. The fitted mean squares always give that. */
  function positiveParts(sum: ByComponent): VariancePart[] {
    const observed = partsOf(sum);
    return totalOf(observed) > 0 ? observed : partsFromStrata(strata(), terms, along(sum), "fitted");
  }
  return {
    estimable: true,
    estimate: {
      estimable: true,
      pairs,
      meanDifference: mean.value,
      variance,
      limits: limitsOf(mean.value, variance, level),
      anova,
      models: [],
      ...(confounded.length > 0 && {confounded}),
      reml: {criterion, converged, iterations, atZero: terms.filter((term) => components[term] === 0)}
    },
    components,
    parts: () => ({
      variance: positiveParts(coefficients),
      mean: positiveParts(mean.loadings),
      meanVariance: innerProduct(along(mean.loadings), along(components))
    }),
    identifies: (coefficientOf) =>
      !ambiguous(aliasesIn(design), Object.fromEntries(all.map((term) => [term, coefficientOf(term)]))),
    partsOf,
    residuals
  };
}

/** The fit to each set of readings is kept, since BRWM and WRWM are two sums of the same fitted components. */
const maxima = new WeakMap<Readings, Maximum>();

/** Method `mixed`. A difference's variance sums the terms that do not cancel, and its mean is the model's own. */
export function fitMixed(compared: ComparedReadings, level: number, options: MixedOptions = {}): Fit | Unestimable {
  const {comparison, readings, response, isDifferences} = compared;
  const {design, scores} = response;
  const tooMuch = scores.length > 0 && tooLarge(costOf(treeOf(design)));
  if (tooMuch) return unestimable(tooMuch);
  const pairs = countDifferences(compared);
  if (pairs < 2) return unestimable(whyNoDifference(comparison, pairs, levelCounts(readings.design).readers));
  if (isConstant(scores, readings.scores, design.modality)) return unestimable(NO_SCATTER);

  const terms = termsFor(design);
  const coefficients: ByComponent = isDifferences
    ? Object.fromEntries(terms.map((term) => [term, 1]))
    : unsharedVariance(comparison, terms);
  const reason = ambiguous(aliasesIn(design), coefficients);
  if (reason) return unestimable(reason);

  const maximum = maxima.get(response) ?? maxima.set(response, maximumOf(response, options)).get(response)!;
  const mean = isBetween("modality", comparison) ? maximum.mean : {value: 0, loadings: {}};
  const fit = fitFrom(maximum, {coefficients, mean, pairs, level, residuals: () => responseResiduals(compared)});
  return fit.estimate.variance > 0 ? fit : unestimable(NO_SCATTER);
}

/** Below this share of the total, the residual is lost in the rounding of the likelihood. */
const LEAST_RESIDUAL = 1e-12;

/** Method `REML`. It needs of the design what the method of moments does, starts from that, and keeps the paper's mean. */
export function fitByReml(anova: Anova, level: number): Fit | Unestimable {
  const estimator = estimatorOf(anova, "I-modality");
  if (!estimator.estimable) return estimator;
  const {comparison, regressions, response, rss, pairs, residuals} = anova;
  const {equations} = estimator;
  const sums = sumsOfSquares(equations, rss);
  const last = equations.findLastIndex(({df}) => df > 0);
  if (sums[last] <= LEAST_RESIDUAL * rss(equations[0].contrast.without)) return unestimable(NO_ERROR_VARIATION);

  const start = {...truncatedComponents(equations, sums), error: sums[last] / equations[last].df};
  const maximum = maximumOf({design: regressions.design, scores: response}, {start});
  const mean = {value: anova.meanDifference, loadings: anova.meanVariance()};
  const fit = fitFrom(maximum, {coefficients: VARIANCE[comparison], mean, pairs, level, residuals});
  if (comparison === "WRWM") fit.estimate.errorOnlyVariance = fit.components.error;
  return weightsFor(equations, mean.loadings) ? fit : {...fit, parts: () => MEAN_NOT_IDENTIFIED};
}
