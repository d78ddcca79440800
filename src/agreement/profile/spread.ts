import {floats} from "../../math/arrays.js";
import {studentQuantile} from "../../math/distributions.js";
import {once, oncePer} from "../../math/once.js";
import {dot, sum} from "../../math/vectors.js";
import {varianceOver, WeightedFit} from "../../math/weighted-fit.js";
import {alongOf} from "./along.js";
import {caseWeights, withinClusters, type CaseSummary} from "./case-summary.js";
import {columnsOf, spreadShapes, STRAIGHT, type Shape} from "./shapes.js";

/** The standard deviation of a difference, as a function of the score. */
export interface SpreadCurve {
  at(score: number): number;
  /** The sampling variance of the logarithm of its square, leaving out that of the intercept. */
  samplingVarianceAt(score: number): number;
}

/** A study has several spreads and biases to test, and at most one sound study in ten should raise any alarm. */
const FALSE_ALARMS = {line: 0.007, bend: 0.003, withinClusters: 0.005};

/**
 * Whether the cases' mean squares change with the score, along a line or in a bend. Their cube roots are near normal
 * (Wilson and Hilferty 1931), with a mean that depends a little on their df, which is allowed for.
 * A few clusters can show little between them, so a line is also tried within the clusters.
 */
export function spreadVaries(summary: CaseSummary, squares: Float64Array): boolean {
  const {units, df} = summary;
  const along = summary.level.map(alongOf(summary.sorted));
  const [roots, weights] = [squares.map(Math.cbrt), caseWeights(summary)];
  const bySize = [df.map((n) => 1 / n)].filter((column) => new WeightedFit([column], weights).isFull);
  const isClustered = units.length < df.length && units.length > 1;
  const isBeyond = (value: number, variance: number, df: number, falseAlarms: number): boolean =>
    df > 0 && Math.abs(value) > studentQuantile(1 - falseAlarms / 2, df) * Math.sqrt(variance) + 1e-9 * roots[0];

  function isClear(columns: Float64Array[], falseAlarms: number, isWithin = false): boolean {
    const prepared = (values: Float64Array) => (isWithin ? withinClusters(summary, values, weights) : values);
    const [response, last] = [prepared(roots), columns.map(prepared)];
    const fit = [[...bySize.map(prepared), ...last], last]
      .map((all) => new WeightedFit(all, weights))
      .find(({isFull}) => isFull);
    if (!fit) return false;
    const coefficients = fit.coefficientsOf(response);
    const residuals = fit.fitted(coefficients).map((x, k) => response[k] - x);
    const [row, value] = [coefficients.map((_, c) => +(c === fit.size - 1)), coefficients.at(-1)!];
    const left = df.length - fit.size - (isWithin ? units.length - 1 : 0);
    const plain = (fit.plainVariance(residuals, row) * (df.length - fit.size)) / left;
    if (!isBeyond(value, plain, left, falseAlarms)) return false;
    return (
      !isClustered ||
      isWithin ||
      isBeyond(value, varianceOver(fit.jackknife(residuals, units), row), units.length - 1, falseAlarms)
    );
  }
  return (
    isClear([along], FALSE_ALARMS.line) ||
    isClear([along, along.map((u) => u * u)], FALSE_ALARMS.bend) ||
    (isClustered && isClear([along], FALSE_ALARMS.withinClusters, true))
  );
}

/** What a parameter must gain in deviance to be kept: between Akaike's price and Schwarz's. */
const PRICE = 3;
const MOST_STEPS = 30;

/** No stretch of scores is given less than this share of the mean variance, as cases that all agree exactly would ask. */
const LEAST_SQUARE = 1e-4;

/** A mean square of more than this many times the fitted one pulls no harder than that, so one wild case cannot tilt the curve (Huber 1964). */
const MOST_RATIO = 6;

/** The working residuals and the deviance of some fitted logarithms. */
function departuresFrom(
  logs: Float64Array,
  squares: Float64Array,
  weights: Float64Array
): {residuals: Float64Array; deviance: number} {
  const residuals = floats(logs.length);
  let deviance = 0;
  for (let k = 0; k < logs.length; k++) {
    const ratio = squares[k] * Math.exp(-logs[k]);
    residuals[k] = Math.min(ratio, MOST_RATIO) - 1;
    const beyond = ratio > MOST_RATIO ? MOST_RATIO * Math.log(ratio / MOST_RATIO) : 0;
    deviance += 2 * weights[k] * (residuals[k] + beyond + logs[k]);
  }
  return {residuals, deviance};
}

const logsOf = oncePer((squares: Float64Array) => squares.map(Math.log));

/** Gamma quasi-likelihood with a log link (McCullagh and Nelder 1989), whose weights stay the same from step to step. */
function fitShape(shape: Shape, level: Float64Array, squares: Float64Array, weights: Float64Array) {
  const fit = new WeightedFit(columnsOf(shape, level), weights);
  if (!fit.isFull) return [];
  const at = (coefficients: Float64Array) => ({
    shape,
    fit,
    coefficients,
    ...departuresFrom(fit.fitted(coefficients), squares, weights)
  });
  // Least squares on the logarithms gives the slopes a start, and the level is then set right for them.
  const start = fit.coefficientsOf(logsOf(squares));
  let best = at(start.with(0, start[0] + Math.log1p(dot(weights, at(start).residuals) / sum(weights))));
  for (let step = 0, share = 1; step < MOST_STEPS; step++) {
    const move = fit.coefficientsOf(best.residuals);
    const next = at(best.coefficients.map((x, c) => x + share * move[c]));
    const gain = best.deviance - next.deviance;
    if (gain > 0) best = next;
    else share /= 2;
    if (Math.abs(gain) < 0.05) break;
  }
  return [best];
}

/** The shape that fits the cases' mean squares best for its number of parameters: a `line`, a line or a `power`, or `any`. */
export function fitSpread(
  summary: CaseSummary,
  raw: Float64Array,
  choice: "line" | "power" | "any",
  range?: readonly number[]
): SpreadCurve {
  const {level, sorted, units} = summary;
  const weights = caseWeights(summary);
  const least = (LEAST_SQUARE * dot(weights, raw)) / sum(weights);
  const squares = raw.map((square) => square + least);
  const fits = fitShape(STRAIGHT, level, squares, weights);
  if (choice !== "line") {
    const {powers, others} = spreadShapes(sorted, fits[0].coefficients[1] > 0, range);
    for (const shape of choice === "any" ? [...powers, ...others] : powers)
      fits.push(...fitShape(shape, level, squares, weights));
  }
  const closest = fits.reduce((a, b) => (b.deviance < a.deviance ? b : a));
  const dispersion =
    dot(
      weights,
      closest.residuals.map((r) => r * r)
    ) /
    (level.length - closest.fit.size);
  const cost = ({deviance, shape}: typeof closest): number => deviance + PRICE * dispersion * shape.parameters;
  const best = fits.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  const {shape, fit, residuals} = best;
  const moves = once(() =>
    fit.jackknife(residuals, units.length > fit.size + 1 ? units : Array.from(level, (_, k) => [k]))
  );
  const logAt = (own: typeof best, score: number): number =>
    own.fit.valueAt(own.coefficients, own.shape.features(score));
  const support = fits.map((own) => Math.exp((cost(best) - cost(own)) / (2 * dispersion) || 0));
  return {
    at: (score) => Math.exp(logAt(best, score) / 2),
    samplingVarianceAt(score) {
      const row = fit.rowAt(shape.features(score)).with(0, 0);
      // Another shape might have been chosen. Each adds its squared distance, by its support (Buckland et al. 1997).
      const chosen = logAt(best, score);
      const ofChoice = sum(fits.map((own, f) => support[f] * (logAt(own, score) - chosen) ** 2)) / sum(support);
      return Math.max(varianceOver(moves(), row), fit.plainVariance(residuals, row)) + ofChoice;
    }
  };
}
