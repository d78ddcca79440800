import {estimatorOf} from "../../agreement/estimator.js";
import {setupOf} from "../../agreement/setup.js";
import {THREE_WAY} from "../../anova/tables.js";
import type {Simulated} from "../../simulation/monte-carlo.js";
import {trueVariance} from "../../simulation/score-models.js";
import type {SimulationSettings} from "../../simulation/settings.js";
import {drawStudy} from "../../simulation/study.js";
import {biasAndCv} from "../../simulation/tally.js";
import type {Work} from "../../simulation/work.js";
import {dfSpreadOf, FULL_MODEL, type DfSpread} from "../experiments/missingness.js";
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

/** Simulates studies at every missing share at once, so that the slider need only look its results up. */
export function sweepShares(settings: SimulationSettings): Work<SweepPoint[]> {
  const truth = trueVariance(settings.model, "BRBM");
  const points = SHARES.map((missing) => ({
    missing,
    dfs: [] as number[],
    ratios: COMPARED_TYPES.map((): number[] => [])
  }));
  return {
    steps: settings.trials,
    step(trial) {
      for (const {missing, dfs, ratios} of points) {
        const {design, scores} = drawStudy({...settings, missing}, trial);
        const setup = setupOf("BRBM", design);
        dfs.push(setup.regressions.of(FULL_MODEL).expectation.error);
        const rss = setup.regressions.fit(scores);
        COMPARED_TYPES.forEach((type, t) => {
          const estimator = estimatorOf(setup, THREE_WAY[type]);
          if (estimator.estimable) ratios[t].push(estimator.variance(rss) / truth);
        });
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
