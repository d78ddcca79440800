import {anovaOf, type Anova} from "../agreement/anova.js";
import {estimatorOf} from "../agreement/estimator.js";
import {fitByReml} from "../agreement/mixed.js";
import type {PaperModelMethod} from "../agreement/methods.js";
import {threeWay} from "../anova/fast/three-way.js";
import {combine, componentsOf, sumsOfSquares} from "../anova/moments.js";
import {multiplier} from "../math/distributions.js";
import {componentsFor, type Component} from "../study/terms.js";
import {drawDifference, trueVariance, type BetweenModalities} from "./score-models.js";
import type {SimulationSettings} from "./settings.js";
import {drawStudy} from "./study.js";
import {addRefusals, emptyTally, performanceOf, type Performance, type Tally} from "./tally.js";
import type {Work} from "./work.js";

const COMPARED = ["BRBM", "WRBM"] as const;

/** The new differences that test each trial's limits. More would barely lessen the error of the coverage. */
const NEW_DIFFERENCES = 32;

export interface SimulationResult extends Performance {
  comparison: BetweenModalities;
  method: PaperModelMethod;
  /** The true variance of a difference. */
  truth: number;
}

/** The trials from `first` up to `end`. Its result is a tally for each method under BRBM, then under WRBM. */
export function tallying(
  settings: SimulationSettings,
  first: number = 0,
  end: number = settings.trials
): Work<Tally[]> {
  const {model, methods} = settings;
  const z = multiplier(settings.level);
  const tallies = COMPARED.flatMap(() => methods.map(emptyTally));
  const distances = new Float64Array(NEW_DIFFERENCES);

  function step(index: number): void {
    const {random, ...readings} = drawStudy(settings, first + index);
    const regressions = threeWay(readings.design);
    COMPARED.forEach((comparison, c) => {
      const anova = anovaOf(comparison, readings, regressions);
      const truth = trueVariance(model, comparison);
      for (let d = 0; d < NEW_DIFFERENCES; d++)
        distances[d] = Math.abs(drawDifference(model, comparison, random) - anova.meanDifference);
      methods.forEach((method, m) => {
        const tally = tallies[c * methods.length + m];
        tally.trials++;
        const variance = estimate(tally, anova, method);
        if (variance === null) return;
        tally.ratios.push(variance / truth);
        if (variance >= 0) tally.covered.push(shareWithin(distances, z * Math.sqrt(variance)));
      });
    });
  }

  return {steps: end - first, step, result: () => tallies};
}

/** The variance, or null. Notes negative components, or the refusal, in the tally. */
function estimate(tally: Tally, anova: Anova, method: PaperModelMethod): number | null {
  const estimator = estimatorOf(anova, method === "REML" ? "I-modality" : method);
  if (!estimator.estimable) return refuse(tally, estimator.reason);
  if (estimator.unpaired) {
    tally.unpaired++;
    return refuse(tally, NOTHING_PAIRED);
  }
  const reml = method === "REML" ? fitByReml(anova, 0.95) : undefined;
  if (reml && !reml.estimable) return refuse(tally, reml.reason);
  if (reml?.estimate.reml?.converged === false)
    return refuse(tally, "The search for the likelihood's maximum did not converge.");
  if (tally.ratios.length === 0)
    for (const source of componentsFor(anova.regressions.design.modalities)) tally.negative[source] = 0;
  if (reml) return reml.estimate.variance;
  const sums = sumsOfSquares(estimator.equations, anova.rss);
  componentsOf(estimator.equations, sums).forEach((component, r) => {
    if (component !== null && component < 0) tally.negative[estimator.equations[r].source as Component]!++;
  });
  return combine(estimator.weights, sums);
}

function refuse(tally: Tally, reason: string): null {
  addRefusals(tally, reason, 1);
  return null;
}

const NOTHING_PAIRED =
  "No reading is paired, so the paper's order of terms leaves no error degrees of freedom. " +
  "An analysis of such a study enters reader:case last instead.";

function shareWithin(distances: Float64Array, reach: number): number {
  let within = 0;
  for (let d = 0; d < distances.length; d++) if (distances[d] <= reach) within++;
  return within / distances.length;
}

/** The results of a setting, from the tallies that `tallying` gives. */
export function resultsOf({model, methods}: SimulationSettings, tallies: readonly Tally[]): SimulationResult[] {
  return COMPARED.flatMap((comparison, c) =>
    methods.map((method, m) => ({
      comparison,
      method,
      truth: trueVariance(model, comparison),
      ...performanceOf(tallies[c * methods.length + m])
    }))
  );
}

/** All the trials of one setting. */
export function simulation(settings: SimulationSettings): Work<SimulationResult[]> {
  const work = tallying(settings);
  return {...work, result: () => resultsOf(settings, work.result())};
}
