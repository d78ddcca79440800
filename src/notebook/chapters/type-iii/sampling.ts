import type {Simulated} from "../../../simulation/monte-carlo.js";
import {trueComponents, trueVariance} from "../../../simulation/score-models.js";
import type {SimulationSettings} from "../../../simulation/settings.js";
import {drawStudy} from "../../../simulation/study.js";
import {biasAndCv} from "../../../simulation/tally.js";
import type {Work} from "../../../simulation/work.js";
import type {ExactBias} from "./exact-bias.js";
import {variantsOn, type Variant} from "./variants.js";

export interface SamplingRequest {
  settings: SimulationSettings;
  variants: readonly Variant[];
}

/** What one variant gave over the trials so far. */
export interface Sampled {
  /** V̂ / V for each trial that could be estimated. */
  ratios: number[];
  estimated: number;
  /** The exact bias, averaged over the designs of those trials; null if there are none. */
  exact: ExactBias | null;
  bias: Simulated | null;
  cv: Simulated | null;
}

/** The sampling distribution of the BRBM variance under each variant. All of them see the same studies. */
export function sampling({settings, variants}: SamplingRequest): Work<Sampled[]> {
  const components = trueComponents(settings.model);
  const truth = trueVariance(settings.model, "BRBM");
  const totals = variants.map(() => ({ratios: [] as number[], fixed: 0, perSquaredShift: 0}));
  return {
    steps: settings.trials,
    step(trial) {
      const estimateBy = variantsOn(drawStudy(settings, trial), components);
      totals.forEach((total, v) => {
        const estimate = estimateBy(variants[v]);
        if (!estimate) return;
        total.ratios.push(estimate.variance / truth);
        total.fixed += estimate.bias.fixed;
        total.perSquaredShift += estimate.bias.perSquaredShift;
      });
    },
    result: () =>
      totals.map(({ratios, ratios: {length: n}, fixed, perSquaredShift}) => ({
        ratios,
        estimated: n,
        exact: n ? {fixed: fixed / n, perSquaredShift: perSquaredShift / n} : null,
        ...biasAndCv(ratios)
      }))
  };
}
