/** Forecasts a design without simulating scores: the mean squares behind its intervals are drawn around their expectations. */
import {anovaOf} from "../agreement/anova.js";
import {comparedOf} from "../agreement/compared.js";
import {unsharedVariance} from "../agreement/comparisons.js";
import {estimatorOf} from "../agreement/estimator.js";
import type {FitParts} from "../agreement/fit.js";
import {partsFromStrata, totalOf, type VariancePart} from "../agreement/intervals/parts.js";
import {limitPrecisionOf, precisionOf} from "../agreement/intervals/precision.js";
import {
  readerDoubtFrom,
  SCATTER_TERMS,
  unevennessOf,
  type ReaderDoubt
} from "../agreement/intervals/unequal-readers.js";
import {termsFor} from "../agreement/mixed.js";
import {partsFrom} from "../agreement/moment-fit.js";
import {residualsOf} from "../agreement/residuals.js";
import {expectedSums} from "../anova/moments.js";
import {formatNumber} from "../format/numbers.js";
import {normalQuantile} from "../math/distributions.js";
import {once} from "../math/once.js";
import {dot, sum} from "../math/vectors.js";
import {Likelihood} from "../mixed/likelihood.js";
import {strataOf} from "../mixed/strata.js";
import {Random} from "../simulation/random.js";
import type {Design, Readings} from "../study/design.js";
import {levelCounts} from "../study/margins.js";
import {MIXED_SOURCES} from "../study/terms.js";
import {drawScatters, fittedComponents} from "./model.js";
import type {PlanSettings} from "./options.js";
import {roomFinder} from "./room.js";

/** How precise a design's limits will be. */
export interface Forecast {
  /** The standard error of either limit. */
  limitStandardError: number;
  /** The half-width of a limit's confidence interval, on average over studies. */
  halfWidth: number;
  /** The chance that the verdict on the margin is `met`; null without one. */
  probability: number | null;
}

/** The figure that the target is about. */
export function targetFigure({halfWidth, probability}: Forecast): string {
  return probability === null ? formatNumber(halfWidth, 3) : `${Math.floor(100 * probability + 1e-9)}%`;
}

/** A forecast that has yet to be calibrated against the verdict. */
export interface Outlook extends Omit<Forecast, "probability"> {
  /** With a margin, each draw's room, in rising order: see room.ts. */
  room: Float64Array;
}

const DRAWS = 1000;

const DEVIATES = [...MIXED_SOURCES, "evenness", "biasTrend", "spreadTrend"] as const;

/**
 * Normal scores for each thing that varies: the same quantiles, each in its own order (a Latin hypercube). Every design
 * gets the same ones, so that forecasts change smoothly from one design to the next. The mean has those of `modality`.
 */
const deviates = once(() => {
  const random = new Random(1);
  const quantiles = Float64Array.from({length: DRAWS}, (_, d) => normalQuantile((d + 0.5) / DRAWS));
  const columns = DEVIATES.map((name) => [name, random.shuffle(quantiles.slice())]);
  return Object.fromEntries(columns) as Record<(typeof DEVIATES)[number], Float64Array>;
});

/** A chi-squared over its df, at a normal score, by Wilson and Hilferty's form. */
function chiSquaredRatio(df: number, deviate: number): number {
  const spread = 2 / (9 * df);
  const root = Math.max(0, 1 - spread + deviate * Math.sqrt(spread));
  return root * root * root;
}

/** The parts that an analysis expects, by the method that its answer would choose; none if it gives no intervals. */
function expectedParts(readings: Readings, response: Readings, settings: PlanSettings): FitParts | undefined {
  const {comparison, clusterSize, maxReaders} = settings;
  const terms = termsFor(response.design);
  const components = fittedComponents(settings, terms);
  if (clusterSize === 1 && maxReaders > 1) {
    const anova = anovaOf(comparison, readings);
    const estimator = estimatorOf(anova, "II");
    const parts = estimator.estimable && partsFrom(anova, estimator, expectedSums(estimator.equations, components));
    return typeof parts === "object" ? parts : undefined;
  }
  const likelihood = new Likelihood(response, terms);
  const variances = terms.map((term) => components[term]!);
  likelihood.moveTo(variances);
  const loadings = comparison === "BRWM" ? terms.map(() => 0) : likelihood.meanEffect().loadings;
  const strata = strataOf(likelihood, variances);
  const unshared = unsharedVariance(comparison, terms);
  const coefficients = terms.map((term) => (comparison === "WRBM" ? 1 : (unshared[term] ?? 0)));
  const [variance, mean] = [coefficients, loadings].map((own) => partsFromStrata(strata, terms, own, "fitted"));
  return totalOf(variance) > 0 ? {variance, mean, meanVariance: totalOf(mean)} : undefined;
}

/** The readers of one draw: their mean variance as a multiple of that of all readers, and their squared CV about it. */
function readerPanels(readers: number, scatterCv: number): {mean: number; squaredCv: number}[] {
  const random = new Random(2);
  return Array.from({length: DRAWS}, () => {
    if (scatterCv === 0) return {mean: 1, squaredCv: 0};
    const variances = drawScatters(readers, scatterCv, random).map((factor) => factor * factor);
    const mean = sum(variances) / readers;
    return {mean, squaredCv: dot(variances, variances) / readers / mean ** 2 - 1};
  });
}

/** The doubt about readers' scatter that an analysis finds in a draw. Its test statistic is a noncentral chi-squared. */
function doubtDrawer(response: Readings): (squaredCv: number, draw: number) => ReaderDoubt {
  const sets = residualsOf(response).map((residuals) => {
    const {weights, concentration} = unevennessOf(residuals);
    const df = weights.filter((weight) => weight > 0).length - 1;
    return {ownShare: residuals.ownShare, weight: residuals.df, concentration, df};
  });
  return (squaredCv, draw) =>
    readerDoubtFrom(
      sets.map(({ownShare, weight, concentration, df}) => {
        const noncentrality = (weight / 2) * ownShare * squaredCv;
        // Patnaik (1949) matches a central chi-squared to its mean and its variance.
        const matchedDf = (df + noncentrality) ** 2 / (df + 2 * noncentrality);
        const statistic = ownShare * (df + noncentrality) * chiSquaredRatio(matchedDf, deviates().evenness[draw]);
        return {ownShare, weight, concentration, df, statistic};
      })
    );
}

/** Null if the design gives no intervals. */
export function outlookOf(design: Design, settings: PlanSettings): Outlook | null {
  const {comparison, meanDifference, target, scatterCv} = settings;
  const readings = {design, scores: new Float64Array(design.reader.length)};
  const {response} = comparedOf(comparison, readings);
  const expected = expectedParts(readings, response, settings);
  if (!expected) return null;
  const {readers, cases} = levelCounts(response.design);
  const [panels, doubtAt, z] = [readerPanels(readers, scatterCv), doubtDrawer(response), deviates()];

  const roomIn = "margin" in target && roomFinder(target.margin, expected, cases, settings);
  const room = new Float64Array(roomIn ? DRAWS : 0);
  let widths = 0;
  for (let d = 0; d < DRAWS; d++) {
    const drawn = ({source, value, df}: VariancePart): VariancePart => ({
      source,
      value: value * chiSquaredRatio(df, z[source][d]) * (SCATTER_TERMS.includes(source) ? panels[d].mean : 1),
      df
    });
    const parts = {variance: expected.variance.map(drawn), mean: expected.mean.map(drawn)};
    const estimate = {
      meanDifference: meanDifference + z.modality[d] * Math.sqrt(expected.meanVariance),
      variance: Math.max(0, totalOf(parts.variance))
    };
    const doubt = doubtAt(panels[d].squaredCv, d);
    const [, [low, high]] = limitPrecisionOf(estimate, parts, doubt, settings).limitIntervals;
    widths += high - low;
    if (roomIn) room[d] = roomIn({estimate, parts, doubt, biasTrend: z.biasTrend[d], spreadTrend: z.spreadTrend[d]});
  }
  const truth = {meanDifference, variance: totalOf(expected.variance)};
  const ofReaders = {varianceOfLog: readers > 1 ? ((1 + scatterCv ** 2) ** 4 - 1) / readers : 0, df: 2};
  return {
    limitStandardError: precisionOf(truth, expected, ofReaders, settings).limitStandardError,
    halfWidth: widths / DRAWS / 2,
    room: room.sort()
  };
}
