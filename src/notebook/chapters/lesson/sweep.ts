import {estimatorOf} from "../../../agreement/estimator.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {THREE_WAY} from "../../../anova/tables.js";
import type {Simulated} from "../../../simulation/monte-carlo.js";
import {trueVariance} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import {drawStudy} from "../../../simulation/study.js";
import {biasAndCv} from "../../../simulation/tally.js";
import type {Work} from "../../../simulation/work.js";
import {dfSpreadOf, FULL_MODEL, type DfSpread} from "../missingness.js";
import {SHARES} from "./settings.js";

export const COMPARED_TYPES = ["II", "III"] as const;

/** The histograms' bins, in units of the true variance. */
export const BINS = {count: 45, top: 3};

/** One method's estimates of the BRBM variance. A study with no estimate takes part in none of these. */
export interface Estimates {
  estimated: number;
  /** How many fell in each bin. The rest were off the scale. */
  counts: number[];
  bias: Simulated | null;
  cv: Simulated | null;
}

export interface SweepPoint {
  missing: number;
  studies: number;
  df: DfSpread;
  /** In the order of `COMPARED_TYPES`. */
  estimates: Estimates[];
}

/** At each step, the missing shares that are on the screen get this many new studies, and the others get one. */
const HASTE = 10;

/**
 * Simulates studies at every missing share at once, so that the slider need only look its results up. The settings'
 * own share, and 0, are done first; the final result does not depend on that.
 */
export function sweepShares(settings: SimulationSettings): Work<SweepPoint[]> {
  const truth = trueVariance(settings.model, "BRBM");
  const points = SHARES.map((missing) => ({
    missing,
    dfs: [] as number[],
    ratios: COMPARED_TYPES.map((): number[] => [])
  }));
  const onShow = [points[0], pointAt(points, settings.missing)];

  function addStudy({missing, dfs, ratios}: (typeof points)[number]): void {
    const {design, scores} = drawStudy({...settings, missing}, dfs.length);
    const regressions = threeWay(design);
    dfs.push(regressions.of(FULL_MODEL).expectation.error);
    const rss = regressions.fit(scores);
    COMPARED_TYPES.forEach((type, t) => {
      const estimator = estimatorOf({comparison: "BRBM", regressions}, THREE_WAY[type]);
      if (estimator.estimable) ratios[t].push(estimator.variance(rss) / truth);
    });
  }

  return {
    steps: settings.trials,
    step(index) {
      for (const point of points) {
        const due = Math.min(settings.trials, (index + 1) * (onShow.includes(point) ? HASTE : 1));
        while (point.dfs.length < due) addStudy(point);
      }
    },
    result: () =>
      points.map(({missing, dfs, ratios}) => ({
        missing,
        studies: dfs.length,
        df: dfSpreadOf(dfs),
        estimates: ratios.map(estimatesOf)
      }))
  };
}

function estimatesOf(ratios: readonly number[]): Estimates {
  const counts = new Array<number>(BINS.count).fill(0);
  for (const ratio of ratios) if (ratio >= 0 && ratio < BINS.top) counts[Math.floor((ratio / BINS.top) * BINS.count)]++;
  return {estimated: ratios.length, counts, ...biasAndCv(ratios)};
}

export function pointAt<Point extends {missing: number}>(points: readonly Point[], missing: number): Point {
  return points.find((point) => Math.abs(point.missing - missing) < 1e-9)!;
}

/**
 * A simulated bias is shown only if its Monte Carlo error is at most this. A noisier one would suggest a change where
 * there is none.
 */
const MOST_ERROR = 0.08;

export const isClear = (bias: Simulated | null): bias is Simulated => bias !== null && bias.error <= MOST_ERROR;
