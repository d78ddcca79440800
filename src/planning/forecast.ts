import {estimatorOf} from "../agreement/estimator.js";
import {anovaOf} from "../agreement/anova.js";
import {limitIntervals, varianceInterval} from "../agreement/intervals/intervals.js";
import {precisionOf} from "../agreement/intervals/precision.js";
import {partsFrom} from "../agreement/moment-fit.js";
import {totalOf, type VariancePart} from "../agreement/intervals/parts.js";
import {expectedSums, type Combination} from "../anova/moments.js";
import {normalQuantile} from "../math/distributions.js";
import type {Interval} from "../math/interval.js";
import {once} from "../math/once.js";
import {Random} from "../simulation/random.js";
import type {Design} from "../study/design.js";
import {SOURCES} from "../study/terms.js";
import type {PlanSettings} from "./options.js";

/** Neither a shift between the modalities nor a large case variance disturbs Type II. */
export const PLANNED_METHOD = "II";

/** How precise a design's limits will be. */
export interface Forecast {
  /** The standard error of either limit. */
  limitStandardError: number;
  /** The half-width of a limit's confidence interval, on average over studies. */
  halfWidth: number;
  /** The chance that both limits' intervals lie within the margin; null without one. */
  probability: number | null;
}

const DRAWS = 1000;

/**
 * Normal scores for the mean and for each source: the same quantiles, each in its own order (a Latin hypercube).
 * Every design gets the same ones, so that forecasts change smoothly from one design to the next.
 */
const deviates = once(() => {
  const random = new Random(1);
  const quantiles = Float64Array.from({length: DRAWS}, (_, d) => normalQuantile((d + 0.5) / DRAWS));
  const columns = SOURCES.map((source) => [source, random.shuffle(quantiles.slice())]);
  return {mean: quantiles, of: Object.fromEntries(columns) as Record<string, Float64Array>};
});

/** A part as one study might find it, by Wilson and Hilferty's form of the chi-squared. */
function drawn({source, value, df}: VariancePart, draw: number): VariancePart {
  const spread = 2 / (9 * df);
  const root = Math.max(0, 1 - spread + deviates().of[source][draw] * Math.sqrt(spread));
  return {source, value: value * root * root * root, df};
}

/** The components of the comparison's own model. A paired difference holds each modality term twice. */
function modelComponents({comparison, components: c}: PlanSettings): Combination {
  if (comparison === "BRBM") return c;
  return {reader: 2 * c["reader:modality"], case: 2 * c["case:modality"], error: 2 * c.error};
}

export function isWithin([[lowest], [, highest]]: readonly [Interval, Interval], margin: number): boolean {
  return lowest >= -margin && highest <= margin;
}

/**
 * Forecasts a design without simulating scores: the parts of the two variances are drawn around their expectations,
 * and each draw is given the intervals that an analysis would give. Null if the design gives no intervals.
 */
export function forecastOf(design: Design, settings: PlanSettings): Forecast | null {
  const {comparison, meanDifference, target, confidence} = settings;
  const anova = anovaOf(comparison, {design, scores: new Float64Array(design.reader.length)});
  const estimator = estimatorOf(anova, PLANNED_METHOD);
  if (!estimator.estimable) return null;
  const expected = partsFrom(anova, estimator, expectedSums(estimator.equations, modelComponents(settings)));
  if (typeof expected === "string") return null;

  let widths = 0;
  let within = 0;
  for (let d = 0; d < DRAWS; d++) {
    const parts = expected.variance.map((part) => drawn(part, d));
    const estimates = {
      meanDifference: meanDifference + deviates().mean[d] * Math.sqrt(expected.meanVariance),
      variance: Math.max(0, totalOf(parts)),
      meanVariance: Math.max(0, totalOf(expected.mean.map((part) => drawn(part, d))))
    };
    const intervals = limitIntervals(estimates, varianceInterval(parts, confidence), settings);
    widths += intervals[1][1] - intervals[1][0];
    if ("margin" in target && isWithin(intervals, target.margin)) within++;
  }
  return {
    limitStandardError: precisionOf(
      {meanDifference, variance: totalOf(expected.variance)},
      expected,
      {logVariance: 0, df: 2},
      settings
    ).limitStandardError,
    halfWidth: widths / DRAWS / 2,
    probability: "margin" in target ? within / DRAWS : null
  };
}
