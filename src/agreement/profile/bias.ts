import {studentQuantile} from "../../math/distributions.js";
import {oncePer} from "../../math/once.js";
import {varianceOver, WeightedFit} from "../../math/weighted-fit.js";
import {caseWeights, withinClusters, type CaseSummary} from "./case-summary.js";
import {bentShapes, columnsOf, FLAT, STRAIGHT, type Shape} from "./shapes.js";

/** The mean difference, as a function of the score. */
export interface BiasCurve {
  at(score: number): number;
  /** The sampling variance of the curve at a score, leaving out that of the intercept. */
  samplingVarianceAt(score: number): number;
  /** The slope of a straight line, and whether the bias is shown not to be constant. */
  readonly slope: number;
  readonly varies: boolean;
}

export const NO_BIAS: BiasCurve = {at: () => 0, samplingVarianceAt: () => 0, slope: 0, varies: false};

const FALSE_ALARMS = {line: 0.008, bend: 0.003, withinClusters: 0.005};

/** A curve takes in a slope or a bend at these values of t, which are less than the check needs: a study may be too small to find a real one. */
const WORTH_FITTING = {line: 1, bend: 2.5};

/** Least squares of the cases' mean differences on a shape of `level`, with the jackknife over independent units and over readers. */
function fitShape(shape: Shape, level: Float64Array, summary: CaseSummary, weights: Float64Array) {
  const {mean, units} = summary;
  const fit = new WeightedFit(columnsOf(shape, level), weights);
  if (!fit.isFull) return;
  const coefficients = fit.coefficientsOf(mean);
  const residuals = fit.fitted(coefficients).map((x, k) => mean[k] - x);
  const groups = units.length > fit.size + 1 ? units : Array.from(level, (_, k) => [k]);
  const ofUnits = fit.jackknife(residuals, groups);
  const ofReaders = summary.readerMoves().map(({cases, moves}) => fit.moveFor(cases, moves));
  const varianceOf = (row: Float64Array): number =>
    Math.max(fit.plainVariance(residuals, row), varianceOver(ofUnits, row), varianceOver(ofReaders, row));
  const rowAt = (score: number): Float64Array => fit.rowAt(shape.features(score));
  const error = Math.sqrt(varianceOf(coefficients.map((_, c) => +(c === fit.size - 1))));
  return {
    last: coefficients.at(-1)!,
    // Where the fit is exact, rounding alone must not pass for evidence.
    t: coefficients.at(-1)! / (error + 1e-12),
    at: (score: number): number => fit.valueAt(coefficients, shape.features(score)),
    samplingVarianceAt: (score: number): number => varianceOf(rowAt(score).with(0, 0))
  };
}

/** The straight line through the cases' mean differences, with nothing else asked of it. */
export function plainLine(summary: CaseSummary): (score: number) => number {
  const fit = new WeightedFit([summary.level], caseWeights(summary));
  const coefficients = fit.coefficientsOf(summary.mean);
  return (score) => fit.valueAt(coefficients, [score]);
}

/**
 * A case's mean score and its mean difference share their errors, so the two slope against each other if one modality
 * scatters more, with no bias at all (Taffé 2018). Regressing on the first modality's scores gives all the scatter to
 * the second, and the other way round; the true trend lies between the two (Frisch 1934). So a trend counts only as far
 * as both show it. A reference is taken as the true score, and needs one regression. See docs/profile.md#bias.
 */
export function fitBias(summary: CaseSummary, spread: (score: number) => number): BiasCurve {
  const {level, mean, firstShareOf, cases, sorted, units} = summary;
  const within = (score: number): number => Math.min(sorted.at(-1)!, Math.max(sorted[0], score));
  // Weights that followed the mean score would bring its errors back in, so each regression has its own.
  const weightsAt = oncePer((scores: Float64Array) =>
    caseWeights(summary).map((weight, k) => weight / spread(within(scores[k])) ** 2)
  );
  const sides = summary.isByReference ? [0] : [1, 0];
  const modalities = sides.map((side) => level.map((score, k) => score + (side - firstShareOf[cases[k]]) * mean[k]));
  function shownByBoth(tOf: (scores: Float64Array) => number | undefined): number {
    const [first, second = first] = modalities.map((scores) => tOf(scores) ?? 0);
    return first * second > 0 ? Math.min(Math.abs(first), Math.abs(second)) : 0;
  }
  const evidenceFor = (shape: Shape): number =>
    shownByBoth((scores) => fitShape(shape, scores, summary, weightsAt(scores))?.t);

  // A few clusters can show little between them, so a line is also tried within the clusters.
  const dfWithin = level.length - units.length - 1;
  function slopeWithin(scores: Float64Array): number | undefined {
    const weights = weightsAt(scores);
    const [x, y] = [scores, mean].map((values) => withinClusters(summary, values, weights));
    const fit = fitShape(STRAIGHT, x, {...summary, mean: y, units: []}, weights);
    return fit && fit.t * Math.sqrt(dfWithin / (level.length - 2));
  }
  const isSlopedWithin =
    dfWithin > 0 && shownByBoth(slopeWithin) > studentQuantile(1 - FALSE_ALARMS.withinClusters / 2, dfWithin);
  const critical = (falseAlarms: number, size: number): number =>
    studentQuantile(1 - falseAlarms / 2, Math.max(1, (units.length > 1 ? units : level).length - size));

  const shapes = bentShapes(sorted, spread);
  const [ofLine, ofBend] = [STRAIGHT, shapes[0]].map(evidenceFor);
  const fitted = (candidates: Shape[]) =>
    candidates.flatMap((shape) => fitShape(shape, level, summary, weightsAt(level)) ?? []);
  const [flat, line = flat] = fitted([FLAT, STRAIGHT]);
  const [bend] = fitted(ofBend > WORTH_FITTING.bend ? shapes : []).sort((a, b) => Math.abs(b.t) - Math.abs(a.t));
  const chosen = bend ?? (isSlopedWithin || ofLine > WORTH_FITTING.line ? line : flat);
  return {
    at: chosen.at,
    samplingVarianceAt: (bend ?? line).samplingVarianceAt,
    slope: line === flat ? 0 : line.last,
    varies: isSlopedWithin || ofLine > critical(FALSE_ALARMS.line, 2) || ofBend > critical(FALSE_ALARMS.bend, 3)
  };
}
