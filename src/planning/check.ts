import {anovaOf, regressionsOn} from "../agreement/anova.js";
import {withIntervals} from "../agreement/intervals/precision.js";
import {fitByMoments} from "../agreement/moment-fit.js";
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
  const {comparison, components, meanDifference, target, level, seed} = settings;
  const regressions = regressionsOn(design);
  const model = normalModel(components, meanDifference);
  const upperLimits: number[] = [];
  const halfWidths: number[] = [];
  let trials = 0;
  let within = 0;
  return {
    steps: settings.trials,
    step() {
      // Stream 0 drew the design.
      const scores = drawScores(model, design, new Random(seed, ++trials));
      const fit = fitByMoments(anovaOf(comparison, {design, scores}, regressions), PLANNED_METHOD, level);
      const intervals = fit.estimable && withIntervals(fit, settings).limitIntervals;
      if (!intervals) return;
      upperLimits.push(fit.estimate.limits[1]);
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
