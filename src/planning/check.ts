import {observationsOf, solve} from "../agreement/estimate.js";
import {limitIntervals, varianceInterval} from "../agreement/intervals/intervals.js";
import {basisOf} from "../agreement/intervals/precision.js";
import {limitsOf} from "../agreement/limits.js";
import {setupOf} from "../agreement/setup.js";
import {simulatedMean, simulatedSd, simulatedShare, type Simulated} from "../simulation/monte-carlo.js";
import {Random} from "../simulation/random.js";
import {drawScores, normalModel} from "../simulation/score-models.js";
import type {Work} from "../simulation/work.js";
import type {Design} from "../study/design.js";
import {isWithin, PLANNED_METHOD} from "./forecast.js";
import type {PlanSettings} from "./options.js";

/** A forecast's figures as simulated studies gave them, each with its Monte Carlo error. Each needs two studies. */
export interface PlanCheck {
  trials: number;
  /** Trials that gave no intervals. They count as missing the margin, and take no part in the other figures. */
  withoutIntervals: number;
  limitStandardError: Simulated | null;
  halfWidth: Simulated | null;
  probability: Simulated | null;
}

/** Draws normal scores for a design, from new readers and new cases each time, and analyses them. */
export function checking(design: Design, settings: PlanSettings): Work<PlanCheck> {
  const {comparison, components, meanDifference, target, level, confidence, seed} = settings;
  const setup = setupOf(comparison, design);
  const model = normalModel(components, meanDifference);
  const upperLimits: number[] = [];
  const halfWidths: number[] = [];
  let trials = 0;
  let within = 0;
  return {
    steps: settings.trials,
    step() {
      // Stream 0 drew the design.
      const observations = observationsOf(setup, drawScores(model, design, new Random(seed, ++trials)));
      const solution = solve(observations, PLANNED_METHOD);
      const basis = solution.estimable ? basisOf(observations, solution) : solution.reason;
      if (typeof basis === "string") return;
      const intervals = limitIntervals(basis, varianceInterval(basis, confidence), settings);
      upperLimits.push(limitsOf(basis.meanDifference, basis.variance, level)[1]);
      halfWidths.push((intervals[1][1] - intervals[1][0]) / 2);
      if ("margin" in target && isWithin(intervals, target.margin)) within++;
    },
    result: () => ({
      trials,
      withoutIntervals: trials - halfWidths.length,
      limitStandardError: simulatedSd(upperLimits),
      halfWidth: simulatedMean(halfWidths),
      probability: "margin" in target && trials > 1 ? simulatedShare(within, trials) : null
    })
  };
}
