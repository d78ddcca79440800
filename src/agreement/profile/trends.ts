import {once} from "../../math/once.js";
import {dot, sum} from "../../math/vectors.js";
import {WeightedFit} from "../../math/weighted-fit.js";
import {comparedOf, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import {fitBias, NO_BIAS, plainLine, type BiasCurve} from "./bias.js";
import {caseWeights, squaresAbout, type CaseSummary} from "./case-summary.js";
import {fitSpread, spreadVaries, type SpreadCurve} from "./spread.js";

/** How a comparison's differences change with the score. */
export interface Trends {
  readonly bias: BiasCurve;
  readonly spreadVaries: boolean;
  spread(): SpreadCurve;
}

/** No trend can be judged on fewer cases. */
export const FEWEST_FOR_TRENDS = 6;

/** Undefined where there are too few cases, or their scores are all alike. */
export function trendsOf(
  {comparison}: ComparedReadings,
  summary: CaseSummary,
  range?: readonly number[]
): Trends | undefined {
  const {level} = summary;
  if (level.length < FEWEST_FOR_TRENDS || !new WeightedFit([level], caseWeights(summary)).isFull) return;
  const isSigned = isBetween("modality", comparison);
  // The spread is judged about a line, so that a sloped bias does not pass for a spread that grows at both ends.
  const aboutLine = squaresAbout(summary, isSigned ? plainLine(summary) : NO_BIAS.at);
  const isExact = sum(aboutLine) <= 1e-20 * dot(level, level);
  const varies = !isExact && spreadVaries(summary, aboutLine);
  const first = varies && isSigned ? fitSpread(summary, aboutLine, false, range).at : (): number => 1;
  const bias = isSigned ? fitBias(summary, first) : NO_BIAS;
  const squares = (): Float64Array => squaresAbout(summary, bias.at).map((square) => square + Number.MIN_VALUE ** 0.5);
  return {bias, spreadVaries: varies, spread: once(() => fitSpread(summary, squares(), !varies, range))};
}

/**
 * The readings with the trends taken out: each one's distance from its case's mean, less its share of the bias, in units
 * of the spread at that score. The cases stay as far apart as they were, so the study's own model fits these too.
 */
export function standardised(
  {comparison, readings}: ComparedReadings,
  {levelOf, sorted}: CaseSummary,
  trends: Trends
): ComparedReadings {
  const {kase, modality} = readings;
  // A case with no difference may lie beyond the curves' range.
  const within = levelOf.map((score) => Math.min(sorted.at(-1)!, Math.max(sorted[0], score)));
  const [bias, spread] = [trends.bias, trends.spread()].map((curve) => within.map(curve.at));
  const typical = trends.spread().at(sorted[sorted.length >> 1]);
  const [sizes, seconds] = [0, 0].map(() => new Float64Array(levelOf.length));
  kase.forEach((k, n) => {
    sizes[k]++;
    seconds[k] += modality[n];
  });
  const scores = readings.scores.map((score, n) => {
    const k = kase[n];
    const shift = bias[k] * (seconds[k] / sizes[k] - modality[n]);
    return levelOf[k] / typical + (score - levelOf[k] - shift) / spread[k];
  });
  return comparedOf(comparison, {...readings, scores});
}
