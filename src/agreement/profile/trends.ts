import {once} from "../../math/once.js";
import {dot, sum} from "../../math/vectors.js";
import {WeightedFit} from "../../math/weighted-fit.js";
import type {Readings} from "../../study/design.js";
import {merged} from "../../study/subsets.js";
import {comparedOf, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import {fitBias, NO_BIAS, plainLine, type BiasCurve} from "./bias.js";
import {caseSummaryOf, caseWeights, squaresAbout, type CaseSummary} from "./case-summary.js";
import {fitSpread, spreadVaries, type SpreadCurve} from "./spread.js";

/** How a comparison's differences change with the score. */
export interface Trends {
  readonly bias: BiasCurve;
  readonly spreadVaries: boolean;
  spread(): SpreadCurve;
}

/** No trend can be judged on fewer cases. */
export const FEWEST_FOR_TRENDS = 6;

/** A curve at each case's mean score. A case with no difference may lie beyond the curve's range, and takes its end. */
function atCases({levelOf, sorted}: CaseSummary, curve: (score: number) => number): Float64Array {
  return levelOf.map((score) => curve(Math.min(sorted.at(-1)!, Math.max(sorted[0], score))));
}

/** The scores with the bias taken out, and each case's mean left where it was. */
function unbiased({design: {kase, modality}, scores}: Readings, summary: CaseSummary, curve: BiasCurve): Float64Array {
  const bias = atCases(summary, curve.at);
  const [sizes, seconds] = [0, 0].map(() => new Float64Array(bias.length));
  kase.forEach((k, n) => {
    sizes[k]++;
    seconds[k] += modality[n];
  });
  return scores.map((score, n) => score - bias[kase[n]] * (seconds[kase[n]] / sizes[kase[n]] - modality[n]));
}

/**
 * Both modalities as one. BRBM's model learns the readers' scatter from every reading, and not only from the cases
 * that were read in both modalities, so the shape of its spread has to come from the same readings.
 */
function pooled({readings}: ComparedReadings, summary: CaseSummary, bias: BiasCurve): ComparedReadings {
  return comparedOf("BRWM", merged({...readings, scores: unbiased(readings, summary, bias)}));
}

/** Undefined where there are too few cases, or their scores are all alike. */
export function trendsOf(
  compared: ComparedReadings,
  summary: CaseSummary,
  range?: readonly number[]
): Trends | undefined {
  const {comparison} = compared;
  const {level} = summary;
  if (level.length < FEWEST_FOR_TRENDS || !new WeightedFit([level], caseWeights(summary)).isFull) return;
  const isSigned = isBetween("modality", comparison);
  // The spread is judged about a line, so that a sloped bias does not pass for a spread that grows at both ends.
  const aboutLine = squaresAbout(summary, isSigned ? plainLine(summary) : NO_BIAS.at);
  const isExact = sum(aboutLine) <= 1e-20 * dot(level, level);
  const varies = !isExact && spreadVaries(summary, aboutLine);
  const first = varies && isSigned ? fitSpread(summary, aboutLine, false, range).at : (): number => 1;
  const bias = isSigned ? fitBias(summary, first) : NO_BIAS;
  const spread = once(() => {
    const own = comparison === "BRBM" ? caseSummaryOf(pooled(compared, summary, bias)) : summary;
    const squares = squaresAbout(own, own === summary ? bias.at : NO_BIAS.at);
    return fitSpread(own, isExact ? squares.fill(1) : squares, !varies, range);
  });
  return {bias, spreadVaries: varies, spread};
}

/**
 * The readings with the trends taken out: each one's distance from its case's mean, less its share of the bias, in units
 * of the spread at that score. The cases stay as far apart as they were, so the study's own model fits these too.
 */
export function standardised(
  {comparison, readings}: ComparedReadings,
  summary: CaseSummary,
  trends: Trends
): ComparedReadings {
  const {levelOf, sorted} = summary;
  const {at} = trends.spread();
  const [spread, typical] = [atCases(summary, at), at(sorted[sorted.length >> 1])];
  const scores = unbiased(readings, summary, trends.bias).map((score, n) => {
    const k = readings.design.kase[n];
    return levelOf[k] / typical + (score - levelOf[k]) / spread[k];
  });
  return comparedOf(comparison, {...readings, scores});
}
