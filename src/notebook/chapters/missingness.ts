/** The calculations of the chapter on missing readings: how often a design still gives an estimate. */
import {estimatorOf} from "../../agreement/estimator.js";
import {threeWay} from "../../anova/fast/three-way.js";
import {modelOf} from "../../anova/model.js";
import {THREE_WAY} from "../../anova/tables.js";
import {generateDesign, type DesignName} from "../../simulation/designs.js";
import {simulatedShare, type Simulated} from "../../simulation/monte-carlo.js";
import {Random} from "../../simulation/random.js";
import type {Work} from "../../simulation/work.js";
import type {Readings} from "../../study/design.js";
import {TERMS} from "../../study/terms.js";
import {threeWayColumns} from "./shared/anova-columns.js";
import {DIFFERENCES_IN_R, gridsInR, rScript, SCORES_IN_R} from "./shared/r-script.js";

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

/** The error's row of the three-way table, from the full model and from the pairs alone. It must have df. */
export function rOfErrorDf(readings: Readings): string {
  const {df, ms} = threeWayColumns(readings, "II");
  return rScript(
    gridsInR(readings),
    SCORES_IN_R,
    {
      code: "full <- lm(score ~ (reader + case + modality)^2, study)",
      results: {"df.residual(full)": df.error!, "sigma(full)^2": ms.error!}
    },
    DIFFERENCES_IN_R,
    {
      code: `# The pairs alone give the same. A difference holds two errors.
twoWay <- lm(value ~ reader + case, d)`,
      results: {"df.residual(twoWay)": df.error!, "sigma(twoWay)^2 / 2": ms.error!}
    }
  );
}
