/** Three ways to treat a negative component, on the same simulated studies. */
import {anovaOf} from "../../agreement/anova.js";
import {VARIANCE} from "../../agreement/comparisons.js";
import {estimatorOf} from "../../agreement/estimator.js";
import {fitByReml} from "../../agreement/mixed.js";
import {componentsOf, evaluate, sumsOfSquares, truncatedComponents, type Combination} from "../../anova/moments.js";
import {simulatedMean, type Simulated} from "../../simulation/monte-carlo.js";
import {trueVariance} from "../../simulation/score-models.js";
import type {SimulationSettings} from "../../simulation/settings.js";
import {drawStudy} from "../../simulation/study.js";
import {biasAndCv} from "../../simulation/tally.js";
import type {Work} from "../../simulation/work.js";
import type {Readings} from "../../study/design.js";
import {COMPONENTS, type Component} from "../../study/terms.js";
import {gridsInR, remlInR, rScript, SCORES_IN_R} from "./shared/r-script.js";

export const TREATMENTS = ["Kept", "Truncated", "REML"] as const;
type Treatment = (typeof TREATMENTS)[number];

/** The BRBM components by I-modality, the same raised to zero, and by REML. Null if the design cannot give all six. */
export function treatmentsOf(readings: Readings): Record<Treatment, Combination> | null {
  const anova = anovaOf("BRBM", readings);
  const [moments, reml] = [estimatorOf(anova, "I-modality"), fitByReml(anova, 0.95)];
  if (!moments.estimable || !reml.estimable || moments.unpaired) return null;
  const {equations} = moments;
  const sums = sumsOfSquares(equations, anova.rss);
  const left = componentsOf(equations, sums).flatMap((x, r) => (x === null ? [] : [[equations[r].source, x]]));
  return {
    Kept: Object.fromEntries(left),
    Truncated: truncatedComponents(equations, sums),
    REML: reml.components
  };
}

interface TreatmentsResult {
  truth: number;
  /** The trials that could be estimated. */
  estimated: number;
  /** Each component's untreated estimates. */
  components: Record<Component, number[]>;
  /** The share of trials with at least one component below zero. */
  anyNegative: number | null;
  treatments: {
    treatment: Treatment;
    bias: Simulated | null;
    cv: Simulated | null;
    /** The bias minus that of keeping negative components, whose true bias is 0. Most of the noise cancels in this. */
    addedBias: Simulated | null;
  }[];
}

export function comparingTreatments(settings: SimulationSettings): Work<TreatmentsResult> {
  const truth = trueVariance(settings.model, "BRBM");
  const ratios = TREATMENTS.map((): number[] => []);
  const components = Object.fromEntries(COMPONENTS.map((c) => [c, [] as number[]])) as TreatmentsResult["components"];
  let negative = 0;
  return {
    steps: settings.trials,
    step(trial) {
      const treated = treatmentsOf(drawStudy(settings, trial));
      if (!treated) return;
      TREATMENTS.forEach((name, t) => ratios[t].push(evaluate(VARIANCE.BRBM, treated[name]) / truth));
      for (const source of COMPONENTS) components[source].push(treated.Kept[source]!);
      if (COMPONENTS.some((source) => treated.Kept[source]! < 0)) negative++;
    },
    result() {
      const [left] = ratios;
      return {
        truth,
        estimated: left.length,
        components,
        anyNegative: left.length > 0 ? negative / left.length : null,
        treatments: TREATMENTS.map((treatment, t) => ({
          treatment,
          ...biasAndCv(ratios[t]),
          addedBias: simulatedMean(ratios[t].map((ratio, trial) => ratio - left[trial]))
        }))
      };
    }
  };
}

/** The six components by lmer. */
export function rOfReml(readings: Readings): string {
  return rScript(gridsInR(readings), SCORES_IN_R, remlInR(anovaOf("BRBM", readings)));
}
