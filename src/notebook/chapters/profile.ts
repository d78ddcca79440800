/** The synthetic studies of the chapter on the profile, with the engine's working. */
import {constantBias} from "../../agreement/checks/trends.js";
import {comparedIn} from "../../agreement/compared.js";
import type {Fit} from "../../agreement/fit.js";
import {caseSummaryOf, squaresAbout} from "../../agreement/profile/case-summary.js";
import {standardised, trendsOf} from "../../agreement/profile/trends.js";
import type {Check} from "../../agreement/report.js";
import type {WithGrounds} from "../../agreement/verdict/grounds.js";
import {normalShare} from "../../agreement/verdict/shares.js";
import {judged, sharesOn, type ShareAt} from "../../agreement/verdict/verdict.js";
import type {Interval} from "../../math/interval.js";
import {WeightedFit} from "../../math/weighted-fit.js";
import {scatterOf, type Scatter} from "../../review/scatter.js";
import {Random} from "../../simulation/random.js";
import type {Readings} from "../../study/design.js";
import {worded} from "../../study/message.js";
import {studyOf} from "../../study/study.js";
import {profileRows, SPREADS} from "../experiments/coverage/profile.js";
import {threeWayColumns, type AnovaColumns} from "./shared/anova-columns.js";
import {gridsInR, rScript} from "./shared/r-script.js";
import {cellRows, inTenths, workedAnswer, type CellRow, type WorkedAnswer} from "./shared/worked-answer.js";

export const SPREAD_STUDY = {readers: 10, cases: 100, missing: 0.4};

/** The score at which the chapter works the limits out. */
export const WORKED_SCORE = 80;

export interface SpreadSettings {
  shape: keyof typeof SPREADS;
  /** The power to which the shape is raised: 0 makes the spread constant. */
  growth: number;
  slope: number;
}

export const SPREAD_SETTINGS: SpreadSettings = {shape: "proportional", growth: 1, slope: 0};
export const SPREAD_SLIDERS = {growth: {most: 1, step: 0.1}, slope: {most: 0.2, step: 0.02}};

/** BRBM's answer with its profile, and the pieces that the profile is made of. All of it can cross from a worker. */
export interface WorkedProfile {
  scores: CellRow[];
  answer: WorkedAnswer["answer"] & Required<WithGrounds>;
  pairs: Scatter;
  /** Each case's mean score, and the root mean square of its differences about the bias. */
  cases: {level: number; sd: number}[];
  /** At `WORKED_SCORE`. */
  curves: {bias: number; spread: number};
  /** The model's fit to the standardised scores. */
  standard: {mean: number; variance: number; columns: AnovaColumns};
}

export function workedProfile({shape, growth, slope}: SpreadSettings): WorkedProfile {
  const rows = profileRows({...SPREAD_STUDY, slope}, (score) => SPREADS[shape](score) ** growth, new Random(1));
  const {answer, compared, refit} = workedAnswer(rows, "BRBM", {at: [WORKED_SCORE]});
  const summary = caseSummaryOf(compared);
  const trends = trendsOf(compared)!;
  const inUnits = standardised(compared, trends);
  const {meanDifference, variance} = (refit(inUnits) as Fit).estimate;
  const squares = squaresAbout(summary, trends.bias.at);
  return {
    scores: cellRows(rows),
    answer: answer as WorkedProfile["answer"],
    pairs: scatterOf(compared),
    cases: Array.from(summary.level, (level, k) => ({level, sd: Math.sqrt(squares[k])})),
    curves: {bias: trends.bias.at(WORKED_SCORE), spread: trends.spread().at(WORKED_SCORE)},
    standard: {mean: meanDifference, variance, columns: threeWayColumns(inUnits.readings, "II")}
  };
}

export interface WorkedVerdict {
  judged: WorkedProfile["answer"];
  /** The share within the margin at each covered score. */
  shares: ShareAt[];
  /** The share within the margin at `WORKED_SCORE`, if the differences are normal. */
  normalShare: number;
}

export function againstMarginAt({answer}: WorkedProfile, halfWidth: number): WorkedVerdict {
  const [{grounds}, margin] = [answer, [-halfWidth, halfWidth] as Interval];
  const {normal} = grounds.points.find(({score}) => score === WORKED_SCORE)!;
  return {
    judged: judged(answer, margin, {}),
    shares: sharesOn(answer, grounds, margin).shares,
    normalShare: normalShare(normal, margin, grounds.confidence).share
  };
}

export interface SpreadFit {
  settings: SpreadSettings;
  worked: WorkedProfile;
}

/** Each of some profiles, as soon as it is fitted. */
export async function* profiling(
  wanted: readonly SpreadSettings[]
): AsyncGenerator<{done: number; total: number; result: SpreadFit[]}> {
  for (const [i, settings] of wanted.entries()) {
    yield {done: i + 1, total: wanted.length, result: [{settings, worked: workedProfile(settings)}]};
  }
}

export const SCATTER_CASES = 200;

interface WorkedBias {
  readings: Readings;
  points: {mean: number; difference: number}[];
  /** The slope of the differences on the mean of the two scores, and on the scores in each modality. */
  slopes: Record<"slope" | "onA" | "onB", number>;
  check: Check;
}

/** One reader, whose second modality scatters `scatterRatio` times as much as the first. */
export function workedBias(scatterRatio: number, slope: number): WorkedBias {
  const setting = {readers: 1, cases: SCATTER_CASES, missing: 0, slope, scatterRatio};
  const study = studyOf(inTenths(profileRows(setting, () => 2.5, new Random(1))));
  const compared = comparedIn(study, {comparison: "WRBM", modalities: study.modalities.map(({name}) => name)});
  const summary = caseSummaryOf(compared);
  // This check needs no model, and a whole answer would not fit in a slider's frame.
  const context = {compared, summary, trends: trendsOf(compared), scale: {}};
  function slopeOn(shareOfDifference: number): number {
    const scores = summary.level.map((level, k) => level + shareOfDifference * summary.mean[k]);
    return new WeightedFit(
      [scores],
      scores.map(() => 1)
    ).coefficientsOf(summary.mean)[1];
  }
  return {
    readings: compared.readings,
    points: Array.from(summary.level, (mean, k) => ({mean, difference: summary.mean[k]})),
    slopes: {slope: slopeOn(0), onA: slopeOn(0.5), onB: slopeOn(-0.5)},
    check: worded(constantBias(context)!)
  };
}

export function rOfSlopes({readings, slopes}: WorkedBias): string {
  return rScript(gridsInR(readings), {
    code: `slopeOn <- function(x) coef(lm(c(A - B) ~ c(x)))[[2]]
slopes <- c(mean = slopeOn((A + B) / 2), A = slopeOn(A), B = slopeOn(B))`,
    results: {slopes: Object.values(slopes)}
  });
}
