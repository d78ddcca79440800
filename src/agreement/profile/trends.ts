import {floats} from "../../math/arrays.js";
import type {Interval} from "../../math/interval.js";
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

/** How a comparison's differences change with the score. Where no change is found, each curve is still a straight line. */
export interface Trends {
  readonly bias: BiasCurve;
  readonly spreadVaries: boolean;
  /** Whether the spread or the bias was found to change. */
  readonly varies: boolean;
  /** The scores of the lowest and the highest case that the curves were fitted to. */
  readonly extent: Interval;
  spread(): SpreadCurve;
}

/** No trend can be judged on fewer cases. */
export const FEWEST_FOR_TRENDS = 6;

const clamped = (score: number, [low, high]: Interval): number => Math.min(high, Math.max(low, score));

/** A curve at each case's level. A case that it was not fitted to may lie beyond its extent, and takes its end. */
function atCases({levelOf}: CaseSummary, curve: (score: number) => number, extent: Interval): Float64Array {
  return levelOf.map((score) => curve(clamped(score, extent)));
}

/** The scores with the bias taken out, and each case's level left where it was. */
function unbiased(
  {design: {kase, modality}, scores}: Readings,
  summary: CaseSummary,
  bias: Float64Array
): Float64Array {
  const result = floats(scores.length);
  for (let n = 0; n < scores.length; n++) {
    result[n] = scores[n] - bias[kase[n]] * (1 - summary.firstShareOf[kase[n]] - modality[n]);
  }
  return result;
}

/** A line whose slope is not significant is held constant over this share of the cases at either end. */
const OUTERMOST = 0.05;

function levelledOff<Curve extends SpreadCurve>(curve: Curve, {sorted}: CaseSummary): Curve {
  const place = Math.floor(OUTERMOST * sorted.length);
  const inner: Interval = [sorted[place], sorted.at(-1 - place)!];
  return {
    ...curve,
    at: (x) => curve.at(clamped(x, inner)),
    samplingVarianceAt: (x) => curve.samplingVarianceAt(clamped(x, inner))
  };
}

/**
 * Both modalities as one. BRBM's model learns the readers' scatter from every reading, and not only from the cases
 * that were read in both modalities, so the shape of its spread has to come from the same readings.
 */
function pooled({readings}: ComparedReadings, summary: CaseSummary, bias: Float64Array): ComparedReadings {
  return comparedOf("BRWM", merged({...readings, scores: unbiased(readings, summary, bias)}));
}

/** Undefined where there are too few cases, or their scores are all alike. */
export function trendsOf(compared: ComparedReadings, range?: readonly number[]): Trends | undefined {
  const {comparison} = compared;
  const summary = caseSummaryOf(compared);
  const {level, sorted} = summary;
  if (level.length < FEWEST_FOR_TRENDS || !new WeightedFit([level], caseWeights(summary)).isFull) return;
  const isSigned = isBetween("modality", comparison);
  // The spread is judged about a line, so that a sloped bias does not pass for a spread that grows at both ends.
  const aboutLine = squaresAbout(summary, isSigned ? plainLine(summary) : NO_BIAS.at);
  const isExact = sum(aboutLine) <= 1e-20 * dot(level, level);
  const varies = !isExact && spreadVaries(summary, aboutLine);
  const first = varies && isSigned ? fitSpread(summary, aboutLine, "power", range).at : (): number => 1;
  const found = isSigned ? fitBias(summary, first) : NO_BIAS;
  const bias = found.varies ? found : levelledOff(found, summary);
  const extent: Interval = [sorted[0], sorted.at(-1)!];
  const spread = once(() => {
    const own =
      comparison === "BRBM" ? caseSummaryOf(pooled(compared, summary, atCases(summary, bias.at, extent))) : summary;
    const squares = squaresAbout(own, own === summary ? bias.at : NO_BIAS.at);
    const curve = fitSpread(own, isExact ? squares.fill(1) : squares, varies ? "any" : "line", range);
    return varies ? curve : levelledOff(curve, summary);
  });
  return {bias, spreadVaries: varies, varies: varies || bias.varies, extent, spread};
}

/** The spread at the median score. */
export function typicalSpread({spread, extent}: Trends, {sorted}: CaseSummary): number {
  return spread().at(clamped(sorted[sorted.length >> 1], extent));
}

/**
 * The readings with the trends taken out: each one's distance from its case's level, less its share of the bias, in units
 * of the spread at that score. The cases' levels are all divided by the typical spread, so the study's own model fits these too.
 */
export function standardised(compared: ComparedReadings, trends: Trends): ComparedReadings {
  const [{comparison, readings}, summary] = [compared, caseSummaryOf(compared)];
  const [bias, spread] = [trends.bias, trends.spread()].map(({at}) => atCases(summary, at, trends.extent));
  const [{levelOf}, {kase}, typical] = [summary, readings.design, typicalSpread(trends, summary)];
  const scores = unbiased(readings, summary, bias);
  for (let n = 0; n < scores.length; n++) {
    scores[n] = levelOf[kase[n]] / typical + (scores[n] - levelOf[kase[n]]) / spread[kase[n]];
  }
  return comparedOf(comparison, {...readings, scores});
}
