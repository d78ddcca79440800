import {studentQuantile} from "../../math/distributions.js";
import {dot, sum} from "../../math/vectors.js";
import {varianceOver, WeightedFit} from "../../math/weighted-fit.js";
import {caseWeights, type CaseSummary} from "./case-summary.js";
import {bentShapes, columnsOf, FLAT, STRAIGHT, type Shape} from "./shapes.js";

/** The mean difference, as a function of the score. */
export interface BiasCurve {
  at(score: number): number;
  /** The variance that the fit leaves in it, beside that of its overall level. */
  doubtAt(score: number): number;
  /** The slope of a straight line, and whether the bias is shown not to be constant. */
  readonly slope: number;
  readonly varies: boolean;
}

export const NO_BIAS: BiasCurve = {at: () => 0, doubtAt: () => 0, slope: 0, varies: false};

const FALSE_ALARMS = {line: 0.008, bend: 0.003};

/** A curve takes in a slope or a bend on less evidence than a check needs, since leaving one out costs coverage. */
const WORTH_FITTING = {line: 1.5, bend: 2.5};

/** Least squares on the cases' mean differences, with the jackknife over independent units and over readers. */
function fitShape(shape: Shape, summary: CaseSummary, weights: Float64Array) {
  const {level, mean, units} = summary;
  const fit = new WeightedFit(columnsOf(shape, level), weights);
  if (!fit.isFull) return;
  const coefficients = fit.coefficientsOf(mean);
  const residuals = fit.fitted(coefficients).map((x, k) => mean[k] - x);
  const groups = units.length > fit.size + 1 ? units : Array.from(level, (_, k) => [k]);
  const influence = Array.from(level, (_, k) => fit.influenceOf(k));
  const byReader = new Map<number, Float64Array>();
  summary.forEachMove((k, reader, move) => {
    const total = byReader.get(reader) ?? byReader.set(reader, new Float64Array(fit.size)).get(reader)!;
    for (let c = 0; c < total.length; c++) total[c] += move * influence[k][c];
  });
  const [ofUnits, ofReaders] = [fit.jackknife(residuals, groups), [...byReader.values()]];
  const varianceOf = (row: Float64Array): number =>
    Math.max(fit.plainVariance(residuals, row), varianceOver(ofUnits, row), varianceOver(ofReaders, row));
  const rowAt = (score: number): Float64Array => fit.rowAt(shape.features(score));
  return {
    residuals,
    influence,
    last: coefficients.at(-1)!,
    // A fit that is exact but for rounding shows nothing.
    error: Math.sqrt(varianceOf(coefficients.map((_, c) => +(c === fit.size - 1)))) + 1e-12,
    critical: (falseAlarms: number): number =>
      studentQuantile(1 - falseAlarms / 2, Math.max(1, groups.length - fit.size)),
    at: (score: number): number => dot(coefficients, rowAt(score)),
    doubtAt: (score: number): number => varianceOf(rowAt(score).with(0, 0))
  };
}

/** The straight line through the cases' mean differences, with nothing else asked of it. */
export function plainLine(summary: CaseSummary): (score: number) => number {
  const fit = new WeightedFit([summary.level], caseWeights(summary));
  const coefficients = fit.coefficientsOf(summary.mean);
  return (score) => dot(coefficients, fit.rowAt([score]));
}

/**
 * A case's mean score and its mean difference share their errors, so the two slope against each other if one modality
 * scatters more, with no bias at all (Taffé 2018). Giving all the scatter to one modality, and then all to the other,
 * bounds that slope (Frisch 1934). Only what lies beyond those bounds counts as evidence. See docs/profile.md#bias.
 */
export function fitBias(summary: CaseSummary, spread: (score: number) => number): BiasCurve {
  const {level, firstShare, sorted} = summary;
  const weights = caseWeights(summary).map((weight, k) => weight / spread(level[k]) ** 2);
  const [flat, line] = [FLAT, STRAIGHT].map((shape) => fitShape(shape, summary, weights)!);

  const centre = dot(weights, level) / sum(weights);
  const sxx = dot(
    weights,
    level.map((x) => (x - centre) ** 2)
  );
  const noise = (share: (k: number) => number): number =>
    dot(
      weights,
      line.residuals.map((r, k) => share(k) * r * r)
    ) / sxx;
  // The residuals have lost the part that slopes, so the bound b solves b = share × (noise + b²).
  const bound = (share: (k: number) => number): number =>
    noise(share) +
    (dot(
      weights,
      level.map((_, k) => share(k))
    ) /
      sum(weights)) *
      Math.min(
        line.last ** 2,
        noise(() => 1)
      );
  const spurious = line.last > 0 ? bound((k) => firstShare[k]) : bound((k) => 1 - firstShare[k]);
  const lineScore = Math.max(0, Math.abs(line.last) - spurious) / line.error;

  const bends = bentShapes(sorted, spread).flatMap((shape) => fitShape(shape, summary, weights) ?? []);
  const scoreOf = ({last, error}: typeof line): number => Math.abs(last) / error;
  const isBent = bends.length > 0 && scoreOf(bends[0]) > bends[0].critical(FALSE_ALARMS.bend);
  const bend = bends.toSorted((a, b) => scoreOf(b) - scoreOf(a)).find((each) => scoreOf(each) > WORTH_FITTING.bend);
  const chosen = bend ?? (lineScore > WORTH_FITTING.line ? line : flat);
  return {
    at: chosen.at,
    doubtAt: (chosen === flat ? line : chosen).doubtAt,
    slope: line.last,
    varies: isBent || lineScore > line.critical(FALSE_ALARMS.line)
  };
}
