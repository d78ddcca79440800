import {analyze} from "../../../agreement/analyze.js";
import {unsharedVariance, type Comparison} from "../../../agreement/comparisons.js";
import type {ProfilePoint} from "../../../agreement/report.js";
import {evaluate} from "../../../anova/moments.js";
import {normalCdf} from "../../../math/distributions.js";
import type {Interval} from "../../../math/interval.js";
import {generateDesign} from "../../../simulation/designs.js";
import {Random} from "../../../simulation/random.js";
import {drawScores, normalModel, type NormalModel} from "../../../simulation/score-models.js";
import {labelledRows} from "../../../simulation/study.js";
import {forEachReading} from "../../../study/design.js";
import type {Row} from "../../../study/rows.js";

/** How a reading's scatter may depend on its case's true score, which lies from 5 to 95. Each is 1 at a score of 50. */
export const SPREADS = {
  constant: (): number => 1,
  proportional: (score: number): number => score / 50,
  "square-root": (score: number): number => Math.sqrt(score / 50),
  floor: (score: number): number => Math.max(score, 30) / 50,
  bounded: (score: number): number => Math.sqrt(score * (100 - score)) / 50
};

export interface ProfileSetting {
  readers: number;
  cases: number;
  missing: number;
  spread: keyof typeof SPREADS;
  /** The first modality's scores exceed the second's by this share of the true score. */
  slope: number;
  /** The second modality scatters this many times as much as the first. Default 1. */
  scatterRatio?: number;
}

/** The variances at a score of 50. A lone reader's own bias would be part of the truth, so that reader has none. */
function modelFor({readers}: Pick<ProfileSetting, "readers">): NormalModel {
  const [reader, byModality] = readers > 1 ? [1.5, 0.3] : [0, 0];
  return normalModel({
    reader,
    case: 0,
    "reader:case": 2,
    "reader:modality": byModality,
    "case:modality": 0.7,
    error: 3
  });
}

export const JUDGED_SCORES = [15, 50, 85];

/** A study whose true scores are spread evenly, with every effect but the case's scaled by `spread`. */
export function profileRows(
  setting: Omit<ProfileSetting, "spread">,
  spread: (score: number) => number,
  random: Random
): Row[] {
  const {slope, scatterRatio = 1} = setting;
  const design = generateDesign({...setting, design: "random-workload"}, random);
  const truths = Float64Array.from({length: design.cases}, () => 5 + 90 * random.uniform());
  const scores = drawScores(modelFor(setting), design, random);
  forEachReading(design, (_, k, i, n) => {
    scores[n] = truths[k] * (1 + (0.5 - i) * slope) + spread(truths[k]) * scores[n] * (i ? scatterRatio : 1);
  });
  return labelledRows({design, scores});
}

interface ProfileCoverage {
  comparison: Comparison;
  /** At each judged score: the share of new differences within the answer's limits, and within the constant ones. */
  held: number[];
  heldByConstant: number[];
  /** How often the upper limit's band holds the true limit, where there is a profile. */
  bandCoverage: (number | null)[];
}

/** A profile's limits and intervals at any score, by a straight line between its points, and level beyond its ends. */
export function interpolated(
  profile: readonly ProfilePoint[],
  score: number
): Pick<ProfilePoint, "limits" | "limitIntervals"> {
  const b = profile.findIndex((point) => point.score >= score);
  if (b <= 0) return profile.at(b)!;
  const [from, to] = [profile[b - 1], profile[b]];
  const share = (score - from.score) / (to.score - from.score);
  const between = (x: Interval, y: Interval) => x.map((end, side) => end + share * (y[side] - end)) as Interval;
  return {
    limits: between(from.limits, to.limits),
    limitIntervals: from.limitIntervals?.map((interval, side) =>
      between(interval, to.limitIntervals![side])
    ) as ProfilePoint["limitIntervals"]
  };
}

/** The share of differences from new readers on new cases that the answers hold, worked out exactly for each trial. */
export function profileCoverage(
  setting: ProfileSetting,
  trials: number,
  seed: number
): {alarms: number; results: ProfileCoverage[]} {
  const spread = SPREADS[setting.spread];
  const comparisons = setting.readers > 1 ? (["BRBM", "WRBM", "BRWM"] as const) : (["WRBM"] as const);
  const zeros = (): number[] => JUDGED_SCORES.map(() => 0);
  const tallies = comparisons.map((comparison) => ({
    comparison,
    held: zeros(),
    constant: zeros(),
    bands: zeros(),
    profiles: 0,
    trials: 0
  }));
  const {components} = modelFor(setting);
  let alarms = 0;
  for (let trial = 0; trial < trials; trial++) {
    const rows = profileRows(setting, spread, new Random(seed, trial));
    // Normal errors can stray past the scale's ends, and then no range is declared.
    const isInRange = rows.every(({score}) => Number(score) >= 0 && Number(score) <= 100);
    const range = setting.spread === "bounded" && isInRange ? [0, 100] : undefined;
    const answers = analyze(rows, {answers: true, methods: ["II"], range}).answers!.filter(
      (answer) => answer.estimable
    );
    alarms += +answers.some(({checks}) => checks.some(({code, passed}) => !passed && code.startsWith("constant-")));
    for (const tally of tallies) {
      const answer = answers.find(({comparison}) => comparison === tally.comparison);
      if (!answer) continue;
      const {profile} = answer;
      tally.trials++;
      tally.profiles += +(profile !== undefined);
      JUDGED_SCORES.forEach((score, s) => {
        const mean = tally.comparison === "BRWM" ? 0 : setting.slope * score;
        const sd = spread(score) * Math.sqrt(evaluate(unsharedVariance(tally.comparison), components));
        const within = ([low, high]: Interval): number => normalCdf((high - mean) / sd) - normalCdf((low - mean) / sd);
        // BRWM's own scores are the first modality's, which run high by half the slope.
        const seen = score * (tally.comparison === "BRWM" ? 1 + setting.slope / 2 : 1);
        const point = profile && interpolated(profile, seen);
        const upper = mean + 1.959964 * sd;
        tally.held[s] += within((point ?? answer).limits);
        tally.constant[s] += within(answer.limits);
        if (point) tally.bands[s] += +(point.limitIntervals![1][0] <= upper && upper <= point.limitIntervals![1][1]);
      });
    }
  }
  return {
    alarms: alarms / trials,
    results: tallies.map(({comparison, held, constant, bands, profiles, trials}) => ({
      comparison,
      held: held.map((total) => total / trials),
      heldByConstant: constant.map((total) => total / trials),
      bandCoverage: bands.map((total) => (profiles > 0 ? total / profiles : null))
    }))
  };
}
