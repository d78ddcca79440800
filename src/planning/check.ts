import {answersOn} from "../agreement/answers/answer.js";
import {chooseModel} from "../agreement/answers/choice.js";
import {withIntervals} from "../agreement/intervals/precision.js";
import type {Answer, Estimate} from "../agreement/report.js";
import {comparisonsIn} from "../agreement/study-comparison.js";
import {objections} from "../agreement/verdict/verdict.js";
import type {Interval} from "../math/interval.js";
import {simulatedMean, simulatedSd, simulatedShare, type Simulated} from "../simulation/monte-carlo.js";
import type {Random} from "../simulation/random.js";
import {modalityFrom, studyOf} from "../study/study.js";
import {gather} from "../study/subsets.js";
import {assignmentsIn} from "./assignments.js";
import {designAt, type Candidate} from "./candidate.js";
import {scoreDrawer} from "./model.js";
import type {PlanSettings, StudySize} from "./options.js";

/** What the analysis of one simulated study gave. */
export interface Trial {
  /** The upper limit and the half-width of its interval, if it has one. */
  readonly limit?: {value: number; halfWidth: number};
  readonly isMet: boolean;
  /** No margin could have been met: a check failed, or there were no intervals. */
  readonly isWithheld: boolean;
}

function limitIn(estimate: Estimate | Answer | false): Trial["limit"] {
  if (!estimate || !estimate.estimable || !estimate.limitIntervals) return;
  const [low, high] = estimate.limitIntervals[1];
  return {value: estimate.limits[1], halfWidth: (high - low) / 2};
}

/** The function that draws one study of a size, and gives it to the code that answers and judges in `analyze`. */
export function trialsAt(size: StudySize, settings: PlanSettings): (random: Random) => Trial {
  const {comparison, target, level, confidence} = settings;
  const design = designAt(size, settings);
  const blank = studyOf(assignmentsIn(design).map((reading) => ({...reading, score: 0})));
  const draw = scoreDrawer(design, settings);
  return (random) => {
    const scores = draw(random);
    const modalities = blank.modalities.map(({name, all}) =>
      modalityFrom(name, {design: all.design, scores: gather(scores, all.design.row!)}, [])
    );
    const [compared] = comparisonsIn({...blank, modalities}, {comparisons: [comparison], level});
    if (!("margin" in target)) {
      const {fit} = chooseModel(compared);
      return {limit: limitIn(fit.estimable && withIntervals(fit, settings)), isMet: false, isWithheld: false};
    }
    const [answer] = answersOn(compared, {margin: target.margin, confidence, verdictOnly: true});
    const limit = limitIn(answer);
    return {limit, isMet: answer.verdict === "met", isWithheld: !limit || objections(answer).length > 0};
  };
}

/** A forecast's figures as simulated studies gave them, each with its Monte Carlo error. Each needs two studies. */
export interface PlanCheck {
  trials: number;
  /** Trials that gave no intervals. They count as missing the margin, and take no part in the other figures. */
  withoutIntervals: number;
  limitStandardError: Simulated | null;
  halfWidth: Simulated | null;
  probability: Simulated | null;
  /** If the plan takes several readers to scatter alike: the probability if their SDs varied by a quarter. */
  probabilityIfUneven?: Simulated;
}

/** A recommended study, with all that is known of it. */
export interface Planned {
  settings: PlanSettings;
  limits: Interval;
  recommended: Candidate;
  judgedStudies?: number;
  check: PlanCheck | null;
}

export const shareMet = (trials: readonly Trial[]): Simulated =>
  simulatedShare(trials.filter(({isMet}) => isMet).length, trials.length);

export function checkOf(trials: readonly Trial[], {target}: PlanSettings): PlanCheck {
  const limits = trials.flatMap(({limit}) => limit ?? []);
  return {
    trials: trials.length,
    withoutIntervals: trials.length - limits.length,
    limitStandardError: simulatedSd(limits.map(({value}) => value)),
    halfWidth: simulatedMean(limits.map(({halfWidth}) => halfWidth)),
    probability: "margin" in target && trials.length > 1 ? shareMet(trials) : null
  };
}
