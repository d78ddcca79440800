/** The coverage of the intervals of a mean difference, a variance and their limits. */
import {isShared, type Comparison} from "../../../agreement/comparisons.js";
import {NOMINAL} from "../../../agreement/intervals/intervals.js";
import {withIntervals} from "../../../agreement/intervals/precision.js";
import {limitsOf} from "../../../agreement/limits.js";
import type {Method} from "../../../agreement/methods.js";
import type {Precision} from "../../../agreement/report.js";
import {comparisonsIn} from "../../../agreement/study-comparison.js";
import {group} from "../../../math/group.js";
import type {Interval} from "../../../math/interval.js";
import {sum} from "../../../math/vectors.js";
import {Random} from "../../../simulation/random.js";
import {trueComponents} from "../../../simulation/score-models.js";
import {studyOf} from "../../../study/study.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../../study/terms.js";
import {scoreIntervals, type Coverage} from "./scores.js";
import {paperRows, realisticRows, SCORE_KINDS, type PaperStudy, type RealisticStudy} from "./studies.js";

export type IntervalSetting = PaperStudy | RealisticStudy;

type TrueValues = Record<"mean" | "variance" | "lower" | "upper", number>;

/**
 * What the intervals should hold when the modalities agree on average. The variance is worked out from those that
 * generate the scores, and not by the engine's own sum.
 */
export function trueValuesOf(components: ByComponent, comparison: Comparison): TrueValues {
  function timesDrawn(term: MixedComponent): number {
    const isOfReader = term === "error" || factorsOf(term).includes("reader");
    return comparison === "reference" && isOfReader ? 1 : isShared(term, comparison) ? 0 : 2;
  }
  const variance = sum(Object.entries(components).map(([term, own]) => timesDrawn(term as MixedComponent) * own));
  const [lower, upper] = limitsOf(0, variance, NOMINAL.level);
  return {mean: 0, variance, lower, upper};
}

/** The variances of the terms that a setting's studies have. */
export function variancesIn(setting: IntervalSetting): ByComponent {
  if ("design" in setting) return trueComponents(SCORE_KINDS[setting.scores]);
  const isPresent = (term: MixedComponent): boolean => setting.clusters > 0 || !factorsOf(term).includes("cluster");
  return Object.fromEntries(Object.entries(setting.components).filter(([term]) => isPresent(term as MixedComponent)));
}

/**
 * Scores the intervals of some estimates. A width is a multiple of the true SD, or of the true variance if the interval
 * is a variance's. Between readers in one modality the mean is 0 by symmetry and the limits are mirror images, so
 * within a modality only the variance and the upper limit are scored.
 */
function scoreEstimates(estimates: readonly Precision[], truth: TrueValues, hasMean: boolean): Coverage["of"] {
  const score = (quantity: keyof TrueValues, intervalOf: (estimate: Precision) => Interval) =>
    scoreIntervals(
      estimates.map(intervalOf),
      truth[quantity],
      quantity === "variance" ? truth.variance : Math.sqrt(truth.variance)
    );
  return {
    ...(hasMean && {
      mean: score("mean", (each) => each.meanDifferenceInterval),
      lower: score("lower", (each) => each.limitIntervals[0])
    }),
    variance: score("variance", (each) => each.varianceInterval),
    upper: score("upper", (each) => each.limitIntervals[1])
  };
}

/** Type III has no intervals in a three-way model. In a two-way model, I-modality is I-reader and III is II. */
function methodsFor(setting: IntervalSetting, comparison: Comparison): Method[] {
  if (!("design" in setting)) return ["mixed"];
  return comparison === "BRBM" ? ["I-reader", "I-case", "II", "I-modality"] : ["I-reader", "I-case", "II"];
}

/** An answer has the intervals of its method, Type II or `mixed`, so scoring the methods scores the answers too. */
export function intervalCoverage(setting: IntervalSetting, trials: number, seed: number): {results: Coverage[]} {
  const reference = "hasReference" in setting && setting.hasReference ? "reference" : undefined;
  const found: {comparison: Comparison; method: Method; hasMean: boolean; estimate: Precision}[] = [];
  for (let trial = 0; trial < trials; trial++) {
    const random = new Random(seed, trial);
    const rows = "design" in setting ? paperRows(setting, random) : realisticRows(setting, random);
    const study = studyOf(rows, {reference});
    for (const each of comparisonsIn(study)) {
      const {comparison, modalities} = each;
      // The second modality's BRWM and WRWM would only repeat the test of the first's.
      if (modalities[0] !== study.modalities[0].name) continue;
      for (const method of methodsFor(setting, comparison)) {
        const fit = each.fitBy(method);
        const estimate = fit.estimable && withIntervals(fit, NOMINAL);
        if (!estimate || !estimate.limitIntervals) continue;
        found.push({comparison, method, hasMean: modalities.length > 1, estimate: estimate as Precision});
      }
    }
  }
  const results = Array.from(group(found, ({comparison, method}) => `${comparison} ${method}`).values(), (own) => {
    const [{comparison, method, hasMean}] = own;
    const estimates = own.map(({estimate}) => estimate);
    const truth = trueValuesOf(variancesIn(setting), comparison);
    return {comparison, method, trials: own.length, of: scoreEstimates(estimates, truth, hasMean)};
  });
  return {results};
}
