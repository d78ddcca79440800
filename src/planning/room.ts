/**
 * A quick imitation of the verdict, which only steers the search. A study's room is the distance from the margin that
 * its estimates need to the margin that is set, as a multiple of what the verdict adds for doubt. So a room of about 1
 * stands for `met`. Simulated studies then set that threshold: see calibration.ts.
 */
import type {FitParts} from "../agreement/fit.js";
import {meanDf, type Levels} from "../agreement/intervals/intervals.js";
import {satterthwaiteDf, totalOf, type VariancePart} from "../agreement/intervals/parts.js";
import {allowingForReaders, type ReaderDoubt} from "../agreement/intervals/unequal-readers.js";
import type {Estimate} from "../agreement/report.js";
import {multiplier, normalCdf, studentQuantile} from "../math/distributions.js";
import {oncePer} from "../math/once.js";
import {factorsOf} from "../study/terms.js";

/** The table of margins has this many steps for each SD of the mean, and ends where the far tail no longer counts. */
const TABLE = {steps: 50, end: 3};

/** The function that gives the least margin, either way, that holds the share `level` of a normal distribution. */
export const marginNeeded = oncePer(({level}: Levels) => {
  const table = Array.from({length: TABLE.steps * TABLE.end + 2}, (_, step) => {
    const mean = step / TABLE.steps;
    let [low, high] = [0, mean + multiplier(level)];
    while (high - low > 1e-9) {
      const middle = (low + high) / 2;
      if (normalCdf(middle - mean) - normalCdf(-middle - mean) < level) low = middle;
      else high = middle;
    }
    return high - mean;
  });
  return (mean: number, sd: number): number => {
    const place = TABLE.steps * Math.min(TABLE.end, Math.abs(mean) / sd);
    const step = Math.floor(place);
    return Math.abs(mean) + sd * (table[step] + (place - step) * (table[step + 1] - table[step]));
  };
});

/** A verdict is weakest at an end of the covered scores, which lies about this many SDs from their middle. */
const END_OF_SCORES = 1.75;

const ofCases = (parts: readonly VariancePart[]): VariancePart[] =>
  parts.filter(({source}) => source === "error" || factorsOf(source).includes("case"));

/** What one study might find. The trends are normal scores, for the slopes that it finds by chance. */
interface Drawn {
  readonly estimate: Pick<Estimate, "meanDifference" | "variance">;
  readonly parts: Pick<FitParts, "variance" | "mean">;
  readonly doubt: ReaderDoubt;
  readonly biasTrend: number;
  readonly spreadTrend: number;
}

export function roomFinder(
  margin: number,
  expected: FitParts,
  cases: number,
  levels: Levels
): (drawn: Drawn) => number {
  const needed = marginNeeded(levels);
  const biasError = END_OF_SCORES * Math.sqrt(Math.max(0, totalOf(ofCases(expected.mean))));
  const spreadError = END_OF_SCORES / Math.sqrt(2 * Math.max(cases, satterthwaiteDf(ofCases(expected.variance)) || 0));
  // The verdict's bounds are one-sided.
  const confidence = Math.max(0.01, 2 * levels.confidence - 1);
  const z = multiplier(confidence);
  const t = expected.mean.length > 0 ? studentQuantile((1 + confidence) / 2, meanDf(expected.mean)) : 0;

  return ({estimate: {meanDifference, variance}, parts, doubt, biasTrend, spreadTrend}) => {
    if (variance === 0) return -Infinity;
    const sd = Math.sqrt(variance);
    const meanReach = Math.hypot(t * Math.sqrt(Math.max(0, totalOf(parts.mean))), z * biasError);
    const [, highest] = allowingForReaders(parts.variance, doubt, confidence);
    const stretch = Math.exp(Math.hypot(Math.log(highest / variance) / 2, z * spreadError));
    let bound = 0;
    for (let end = -1; end <= 1; end += 2) {
      const mean = Math.abs(meanDifference + end * biasError * biasTrend);
      const spread = sd * Math.exp(end * spreadError * spreadTrend);
      const own = needed(mean, spread);
      bound = Math.max(
        bound,
        own + Math.hypot(needed(mean + meanReach, spread) - own, needed(mean, spread * stretch) - own)
      );
    }
    const pooled = needed(meanDifference, sd);
    return (margin - pooled) / (bound - pooled);
  };
}
