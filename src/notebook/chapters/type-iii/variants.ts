/** Ways to estimate the BRBM variance, each with its exact bias and its simulated distribution. */
import {VARIANCE} from "../../../agreement/comparisons.js";
import {estimatorOf, type ComparedDesign, type Estimator} from "../../../agreement/estimator.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {
  combine,
  equationsOf,
  evaluate,
  sumsOfSquares,
  weightsFor,
  type Equation,
  type ExpectationRule
} from "../../../anova/moments.js";
import {expectationOf, type Rss} from "../../../anova/regressions.js";
import {THREE_WAY, type AnovaTable, type MomentMethod} from "../../../anova/tables.js";
import type {Simulated} from "../../../simulation/monte-carlo.js";
import {trueComponents, trueVariance, type Components} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import {drawStudy} from "../../../simulation/study.js";
import {biasAndCv} from "../../../simulation/tally.js";
import type {Work} from "../../../simulation/work.js";
import type {Design, Readings} from "../../../study/design.js";
import {caseCounts, countPresent} from "../../../study/margins.js";
import {sumToZeroReaderSs} from "./sum-to-zero.js";

/** On a given design, E[V̂] / V − 1 = fixed + perSquaredShift × shift². */
interface ExactBias {
  fixed: number;
  perSquaredShift: number;
}

/**
 * The relative bias of a BRBM estimator, with no simulation: the estimate is a weighted sum of sums of squares, so
 * its mean is the same sum of their complete expectations. Only the scores' covariances enter, not their shape.
 */
function exactBias({regressions}: ComparedDesign, {table, weights}: Estimator, components: Components): ExactBias {
  const truth = evaluate(VARIANCE.BRBM, components);
  const bias = {fixed: -1, perSquaredShift: 0};
  equationsOf(regressions, table, "complete").forEach(({coefficients}, r) => {
    bias.fixed += (weights[r] * evaluate(coefficients, components)) / truth;
    bias.perSquaredShift += (weights[r] * coefficients.modality) / truth;
  });
  return bias;
}

export function biasAt({fixed, perSquaredShift}: ExactBias, shift: number): number {
  return fixed + perSquaredShift * shift ** 2;
}

/** The choices within Type III. The paper's are treatment coding, its own expectation, and case 0. */
export interface TypeIii {
  coding: "treatment" | "sum";
  rule: ExpectationRule;
  /** If nobody read this case, the next case that somebody read is used, as it would be in a file of the study. */
  referenceCase: number;
}

/** The relative bias of Type III with the paper's expectation, in any design in which `cases` cases are read. */
export function typeIiiBias(components: Components, coding: TypeIii["coding"], cases: number): number {
  const [byCase, byModality] = coding === "sum" ? [cases, 2] : [1, 1];
  const excess = components["reader:case"] / byCase + components["reader:modality"] / byModality;
  return (2 * excess) / evaluate(VARIANCE.BRBM, components);
}

/** A way to estimate the BRBM variance: a method, any table of sums of squares, or Type III with other choices. */
type Variant = MomentMethod | {table: AnovaTable} | TypeIii;

interface VariantEstimate {
  variance: number;
  /** For scores with the given components, on this design. */
  bias: ExactBias;
}

/** Estimates one study by any variant; null where the variant's own table cannot. Variants share their regressions. */
export function variantsOn(study: Readings, components: Components): (variant: Variant) => VariantEstimate | null {
  const brbm: ComparedDesign = {comparison: "BRBM", regressions: threeWay(study.design)};
  const rss = brbm.regressions.fit(study.scores);

  function byTable(on: ComparedDesign, sums: Rss, table: AnovaTable, rule?: ExpectationRule): VariantEstimate | null {
    const estimator = estimatorOf(on, table, rule);
    return estimator.estimable
      ? {variance: estimator.variance(sums), bias: exactBias(on, estimator, components)}
      : null;
  }

  return (variant) => {
    if (typeof variant === "string") return byTable(brbm, rss, THREE_WAY[variant]);
    if ("table" in variant) return byTable(brbm, rss, variant.table);
    if (variant.coding === "sum") return bySumToZero(study, brbm, rss, variant.rule, components);
    const coded = withReference(study.design, variant.referenceCase);
    return byTable(coded, coded.regressions.fit(study.scores), THREE_WAY.III, variant.rule);
  };
}

/** One study's BRBM variance under the paper's Type III, with each case in turn as the reference; null if none. */
export function byReferenceCase(study: Readings): Work<(number | null)[]> {
  const variances: (number | null)[] = [];
  const readings = caseCounts(study.design);
  function step(k: number): void {
    const brbm = withReference(study.design, k);
    const estimator = estimatorOf(brbm, THREE_WAY.III);
    variances.push(
      readings[k] > 0 && estimator.estimable ? estimator.variance(brbm.regressions.fit(study.scores)) : null
    );
  }
  return {steps: study.design.cases, step, result: () => variances};
}

function withReference(design: Design, referenceCase: number): ComparedDesign {
  const next = caseCounts(design).findIndex((count, k) => k >= referenceCase && count > 0);
  return {comparison: "BRBM", regressions: threeWay(design, next < 0 ? {} : {case: next})};
}

/** The Type III reader SS with its complete expectation, under either coding. */
export function readerRow(study: Readings, {coding, referenceCase}: Omit<TypeIii, "rule">): Equation & {ss: number} {
  const [contrast] = THREE_WAY.III;
  if (coding === "treatment") {
    const {regressions} = withReference(study.design, referenceCase);
    const equations = equationsOf(regressions, [contrast], "complete");
    return {...equations[0], ss: sumsOfSquares(equations, regressions.fit(study.scores))[0]};
  }
  const {ss, df, trace} = sumToZeroReaderSs(study);
  // The readers' means that it compares average K reader:case effects and two reader:modality effects.
  const cases = Math.max(1, countPresent(caseCounts(study.design)));
  const traces = {reader: trace, "reader:case": trace / cases, "reader:modality": trace / 2};
  return {contrast, source: "reader", df, coefficients: expectationOf(df, traces), ss};
}

/** The rows for the interactions and the error do not depend on the coding; those for case and modality do not enter V. */
const INTERACTION_ROWS = THREE_WAY.III.slice(3);

function bySumToZero(
  study: Readings,
  {regressions}: ComparedDesign,
  rss: Rss,
  rule: ExpectationRule,
  components: Components
): VariantEstimate | null {
  const others = equationsOf(regressions, INTERACTION_ROWS);
  const row = readerRow(study, {coding: "sum", referenceCase: 0});
  const taken = rule === "complete" ? row.coefficients : expectationOf(row.df, {reader: row.coefficients.reader});
  const weights = weightsFor([{...row, coefficients: taken}, ...others], VARIANCE.BRBM);
  if (!weights) return null;
  const means = [row, ...others].map(({coefficients}) => evaluate(coefficients, components));
  return {
    variance: combine(weights, [row.ss, ...sumsOfSquares(others, rss)]),
    bias: {fixed: combine(weights, means) / evaluate(VARIANCE.BRBM, components) - 1, perSquaredShift: 0}
  };
}

export interface SamplingRequest {
  settings: SimulationSettings;
  variants: readonly Variant[];
}

/** What one variant gave over the trials so far. */
export interface Sampled {
  /** V̂ / V for each trial that could be estimated. */
  ratios: number[];
  estimated: number;
  /** The exact bias, averaged over the designs of those trials; null if there are none. */
  exact: ExactBias | null;
  bias: Simulated | null;
  cv: Simulated | null;
}

/** The sampling distribution of the BRBM variance under each variant. All of them see the same studies. */
export function sampleVariants({settings, variants}: SamplingRequest): Work<Sampled[]> {
  const components = trueComponents(settings.model);
  const truth = trueVariance(settings.model, "BRBM");
  const totals = variants.map(() => ({ratios: [] as number[], fixed: 0, perSquaredShift: 0}));
  return {
    steps: settings.trials,
    step(trial) {
      const estimateBy = variantsOn(drawStudy(settings, trial), components);
      totals.forEach((total, v) => {
        const estimate = estimateBy(variants[v]);
        if (!estimate) return;
        total.ratios.push(estimate.variance / truth);
        total.fixed += estimate.bias.fixed;
        total.perSquaredShift += estimate.bias.perSquaredShift;
      });
    },
    result: () =>
      totals.map(({ratios, ratios: {length: n}, fixed, perSquaredShift}) => ({
        ratios,
        estimated: n,
        exact: n ? {fixed: fixed / n, perSquaredShift: perSquaredShift / n} : null,
        ...biasAndCv(ratios)
      }))
  };
}
