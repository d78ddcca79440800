/** The constructions that the modified large-sample intervals were tried against. Only the coverage study uses them. */
import type {Solution} from "../../../agreement/estimate.js";
import type {Basis} from "../../../agreement/intervals/basis.js";
import {limitIntervals, meanInterval, type Intervals, type Levels} from "../../../agreement/intervals/intervals.js";
import {satterthwaiteDf, type VariancePart} from "../../../agreement/intervals/parts.js";
import type {Setup} from "../../../agreement/setup.js";
import {truncatedComponents} from "../../../anova/moments.js";
import {chiSquaredQuantile, multiplier} from "../../../math/distributions.js";
import type {Interval} from "../../../math/interval.js";
import type {Random} from "../../../simulation/random.js";
import {drawScores, normalModel, type Components} from "../../../simulation/score-models.js";
import {COMPONENTS} from "../../../study/terms.js";

export const CONSTRUCTIONS = [
  "Satterthwaite",
  "Modified large-sample",
  "Generalised pivots",
  "Parametric bootstrap",
  "Modified large-sample, from REML"
] as const;

/** The whole variance is taken for one chi-squared. */
export function satterthwaite(basis: Basis, levels: Levels): Intervals {
  const df = satterthwaiteDf(basis.varianceParts);
  const tail = (1 - levels.confidence) / 2;
  const bound = (p: number): number => (basis.variance * df) / chiSquaredQuantile(p, df);
  const ofVariance: Interval = [bound(1 - tail), bound(tail)];
  return {
    meanDifferenceInterval: meanInterval(basis, satterthwaiteDf(basis.meanParts), levels.confidence),
    varianceInterval: ofVariance,
    limitIntervals: limitIntervals(basis, ofVariance, levels)
  };
}

/** With 40n − 1 draws, the ends of a 95% interval are draws themselves. */
export const PIVOT_DRAWS = 999;
export const BOOTSTRAP_DRAWS = 199;

type Draw = () => [mean: number, variance: number];

function percentiles(draw: Draw, count: number, {level, confidence}: Levels): Intervals {
  const z = multiplier(level);
  const [means, variances, lower, upper] = Array.from({length: 4}, () => new Float64Array(count));
  for (let d = 0; d < count; d++) {
    const [mean, variance] = draw();
    means[d] = mean;
    variances[d] = Math.max(0, variance);
    lower[d] = mean - z * Math.sqrt(variances[d]);
    upper[d] = mean + z * Math.sqrt(variances[d]);
  }
  const rank = Math.max(1, Math.round(((count + 1) * (1 - confidence)) / 2));
  const ends = (draws: Float64Array): Interval => [draws.sort()[rank - 1], draws[count - rank]];
  return {
    meanDifferenceInterval: ends(means),
    varianceInterval: ends(variances),
    limitIntervals: [ends(lower), ends(upper)]
  };
}

/** Generalised pivots: each part is divided by a chi-squared draw, which gives a plausible true value of it. */
export function generalisedPivots(basis: Basis, levels: Levels, random: Random): Intervals {
  const {meanDifference, meanParts, varianceParts} = basis;
  const dfs = new Map([...varianceParts, ...meanParts].map(({source, df}) => [source, df]));
  const sources = [...dfs.keys()];
  const halfDfs = [...dfs.values()].map((df) => df / 2);
  const values = (parts: readonly VariancePart[]): number[] =>
    sources.map((source) => parts.find((part) => part.source === source)?.value ?? 0);
  const [ofVariance, ofMean] = [values(varianceParts), values(meanParts)];
  function draw(): [number, number] {
    let variance = 0;
    let meanVariance = 0;
    for (let s = 0; s < sources.length; s++) {
      const factor = halfDfs[s] / random.gamma(halfDfs[s]);
      variance += factor * ofVariance[s];
      meanVariance += factor * ofMean[s];
    }
    return [meanDifference + random.normal() * Math.sqrt(Math.max(0, meanVariance)), variance];
  }
  return percentiles(draw, PIVOT_DRAWS, levels);
}

const NO_VARIANCE = Object.fromEntries(COMPONENTS.map((source) => [source, 0])) as Components;

/** The percentile bootstrap for BRBM: new normal scores on the same design, from the estimated components. */
export function parametricBootstrap(
  setup: Setup,
  {estimator, sums}: Solution,
  meanDifference: number,
  levels: Levels,
  random: Random
): Intervals {
  const model = normalModel({...NO_VARIANCE, ...truncatedComponents(estimator.equations, sums)}, meanDifference);
  const {regressions} = setup;
  function draw(): [number, number] {
    const scores = drawScores(model, regressions.design, random);
    return [setup.meanDifference(scores), estimator.variance(regressions.fit(scores))];
  }
  return percentiles(draw, BOOTSTRAP_DRAWS, levels);
}
