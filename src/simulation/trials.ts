import {betweenBoth, withinReader, type Setup} from "../agreement/comparisons.js";
import {componentsIn} from "../agreement/estimate.js";
import {estimatorOf} from "../agreement/estimator.js";
import {combine, componentsOf, sumsOfSquares} from "../anova/moments.js";
import type {Rss} from "../anova/regressions.js";
import {threeWay} from "../anova/three-way.js";
import {multiplier} from "../distributions.js";
import type {Component, Method, MomentMethod} from "../names.js";
import {drawDifference, trueVariance, type BetweenModalities} from "./score-models.js";
import type {Settings} from "./settings.js";
import {drawStudy} from "./study.js";
import {emptyTally, performanceOf, type Performance, type Tally} from "./tally.js";
import type {Work} from "./work.js";

const COMPARED = ["BRBM", "WRBM"] as const;

/** The new differences that test each trial's limits. More would barely lessen the error of the coverage. */
const NEW_DIFFERENCES = 32;

export interface SimulationResult extends Performance {
  comparison: BetweenModalities;
  method: Method;
  /** The true variance of a difference. */
  truth: number;
}

/** The trials from `first` up to `end`. Its result is a tally for each method under BRBM, then under WRBM. */
export function tallying(settings: Settings, first: number = 0, end: number = settings.trials): Work<Tally[]> {
  const {model, methods} = settings;
  const z = multiplier(settings.level);
  const tallies = COMPARED.flatMap(() => methods.map(emptyTally));
  const distances = new Float64Array(NEW_DIFFERENCES);

  function step(index: number): void {
    const {design, scores, random} = drawStudy(settings, first + index);
    const regressions = threeWay(design);
    COMPARED.forEach((comparison, c) => {
      const setup = comparison === "BRBM" ? betweenBoth(regressions) : withinReader(comparison, regressions);
      const response = setup.response(scores);
      const rss = setup.regressions.fit(response);
      const centre = setup.meanDifference(response);
      const truth = trueVariance(model, comparison);
      for (let d = 0; d < NEW_DIFFERENCES; d++)
        distances[d] = Math.abs(drawDifference(model, comparison, random) - centre);
      methods.forEach((method, m) => {
        const tally = tallies[c * methods.length + m];
        tally.trials++;
        const variance = byMoments(tally, setup, method as MomentMethod, rss);
        if (variance === null) return;
        tally.ratios.push(variance / truth);
        if (variance >= 0) tally.covered.push(shareWithin(distances, z * Math.sqrt(variance)));
      });
    });
  }

  return {steps: end - first, step, result: () => tallies};
}

/** The estimate by the paper's own tables, or null. Notes negative components, or the refusal, in the tally. */
function byMoments(tally: Tally, setup: Setup, method: MomentMethod, rss: Rss): number | null {
  const estimator = estimatorOf(setup, method);
  if (!estimator.estimable || estimator.unpaired) {
    if (estimator.estimable) tally.unpaired++;
    tally.reason ??= estimator.estimable ? NOTHING_PAIRED : estimator.reason;
    return null;
  }
  const {equations, weights} = estimator;
  const sums = sumsOfSquares(equations, rss);
  if (tally.ratios.length === 0) for (const source of componentsIn(setup.regressions)) tally.negative[source] = 0;
  componentsOf(equations, sums).forEach((component, r) => {
    if (component !== null && component < 0) tally.negative[equations[r].source as Component]!++;
  });
  return combine(weights, sums);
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
export function resultsOf({model, methods}: Settings, tallies: readonly Tally[]): SimulationResult[] {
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
export function simulation(settings: Settings): Work<SimulationResult[]> {
  const work = tallying(settings);
  return {...work, result: () => resultsOf(settings, work.result())};
}
