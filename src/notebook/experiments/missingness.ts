import {estimatorOf} from "../../agreement/estimator.js";
import {setupOf} from "../../agreement/setup.js";
import {modelOf} from "../../anova/model.js";
import {THREE_WAY} from "../../anova/tables.js";
import {generateDesign, type DesignName} from "../../simulation/designs.js";
import {simulatedShare, type Simulated} from "../../simulation/monte-carlo.js";
import {Random} from "../../simulation/random.js";
import type {Work} from "../../simulation/work.js";
import {TERMS} from "../../study/terms.js";

export interface MissingnessRequest {
  designs: readonly DesignName[];
  readers: number;
  cases: number;
  shares: readonly number[];
  trials: number;
  seed: number;
}

export interface MissingnessPoint {
  design: DesignName;
  missing: number;
  /** The error df's mean, and the bounds of its middle 90%. */
  df: {mean: number; low: number; high: number};
  /** The chance that Table 5 gives a BRBM variance, under Types I and II (which need the same) and under Type III. */
  chance: Simulated;
  typeIiiChance: Simulated;
}

const FULL = modelOf(TERMS);

/** Draws designs at each missing share. No scores are needed: what can be estimated depends on the design alone. */
export function missingness(request: MissingnessRequest): Work<MissingnessPoint[]> {
  const {designs, readers, cases, shares, trials, seed} = request;
  const points = designs.flatMap((design) =>
    shares.map((missing) => ({design, missing, dfs: [] as number[], byTypeIii: 0}))
  );
  return {
    steps: trials,
    step(trial) {
      for (const point of points) {
        const {design, missing} = point;
        const setup = setupOf("BRBM", generateDesign({design, readers, cases, missing}, new Random(seed, trial)));
        const df = setup.regressions.of(FULL).expectation.error;
        point.dfs.push(df);
        if (df > 0 && estimatorOf(setup, THREE_WAY.III).estimable) point.byTypeIii++;
      }
    },
    result: () =>
      points.map(({design, missing, dfs, byTypeIii}) => {
        dfs.sort((a, b) => a - b);
        const mean = dfs.reduce((sum, df) => sum + df, 0) / dfs.length;
        const tail = Math.floor(dfs.length / 20);
        return {
          design,
          missing,
          df: {mean, low: dfs[tail], high: dfs[dfs.length - 1 - tail]},
          chance: simulatedShare(dfs.filter(Boolean).length, dfs.length),
          typeIiiChance: simulatedShare(byTypeIii, dfs.length)
        };
      })
  };
}
