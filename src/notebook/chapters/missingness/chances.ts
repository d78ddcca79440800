import {estimatorOf} from "../../../agreement/estimator.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {modelOf} from "../../../anova/model.js";
import {THREE_WAY} from "../../../anova/tables.js";
import {generateDesign, type DesignName} from "../../../simulation/designs.js";
import {simulatedShare, type Simulated} from "../../../simulation/monte-carlo.js";
import {Random} from "../../../simulation/random.js";
import type {Work} from "../../../simulation/work.js";
import {TERMS} from "../../../study/terms.js";

export interface MissingnessRequest {
  designs: readonly DesignName[];
  readers: number;
  cases: number;
  shares: readonly number[];
  trials: number;
  seed: number;
}

/** The error df's mean, and the bounds of its middle 90%. */
export type DfSpread = Record<"mean" | "low" | "high", number>;

export interface MissingnessPoint {
  design: DesignName;
  missing: number;
  df: DfSpread;
  /** The chance that Table 5 gives a BRBM variance, under Types I and II (which need the same) and under Type III. */
  chance: Simulated;
  typeIiiChance: Simulated;
}

export const FULL_MODEL = modelOf(TERMS);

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
        const regressions = threeWay(generateDesign({design, readers, cases, missing}, new Random(seed, trial)));
        const df = regressions.of(FULL_MODEL).expectation.error;
        point.dfs.push(df);
        if (df > 0 && estimatorOf({comparison: "BRBM", regressions}, THREE_WAY.III).estimable) point.byTypeIii++;
      }
    },
    result: () =>
      points.map(({design, missing, dfs, byTypeIii}) => ({
        design,
        missing,
        df: dfSpreadOf(dfs),
        chance: simulatedShare(dfs.filter(Boolean).length, dfs.length),
        typeIiiChance: simulatedShare(byTypeIii, dfs.length)
      }))
  };
}

export function dfSpreadOf(dfs: readonly number[]): DfSpread {
  const sorted = Int32Array.from(dfs).sort();
  const tail = Math.floor(dfs.length / 20);
  return {mean: dfs.reduce((sum, df) => sum + df, 0) / dfs.length, low: sorted[tail], high: sorted.at(-1 - tail)!};
}
