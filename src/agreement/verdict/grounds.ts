import {normalQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {sampling} from "../../math/sample.js";
import {sum} from "../../math/vectors.js";
import type {ScaleOptions} from "../../study/scale.js";
import {factorsOf} from "../../study/terms.js";
import type {ByScore} from "../answers/by-score.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import type {Fit} from "../fit.js";
import type {Levels} from "../intervals/intervals.js";
import type {VariancePart} from "../intervals/parts.js";
import {precisionOf} from "../intervals/precision.js";
import {readerDoubtOf} from "../intervals/unequal-readers.js";
import {alongOf, isCovered} from "../profile/along.js";
import {caseSummaryOf, type CaseSummary} from "../profile/case-summary.js";
import {differencesAt, scoresOver, type NormalDifferences} from "../profile/profile.js";
import type {CountedDifferences} from "./shares.js";

/** The normal distribution that is fitted to the differences, with two accounts of how uncertain its parameters are. */
export interface Doubted {
  /** With the uncertainty from every source. */
  readonly normal: NormalDifferences;
  /** With only that from having few readers and clusters. A binomial bound on a count of the differences leaves this out. */
  readonly beyondCount: NormalDifferences;
}

/**
 * At a score that the study covers, a difference is `bias` + `spread` × a standardised difference. Here `normal` is in
 * the analysed units, and `beyondCount` in standardised ones.
 */
interface GroundsAtScore extends Doubted {
  readonly score: number;
  readonly bias: number;
  readonly spread: number;
  /** If a trend was found: the standardised differences of the cases in this score's band. */
  readonly nearby?: CountedDifferences;
}

/** All that is needed to judge any margin on an answer, without its readings. It is plain data, which a worker can hand over. */
export interface Grounds extends Levels {
  /** The differences as they are, and the constant limits' distribution. */
  readonly counted: CountedDifferences;
  readonly pooled: Doubted;
  /** The differences in units of the curves, if there are curves. */
  readonly standard?: CountedDifferences;
  readonly points: GroundsAtScore[];
  /** The scores are reference values. */
  readonly isByReference: boolean;
  /** Coarse scores have no curves, so their differences are also counted in a few bands of the scale. */
  readonly bands: Float64Array[];
  /** The unit to which scores were recorded, if there is one. */
  readonly step?: number;
}

/** An answer, or a pair of readers, while it may yet be judged. The grounds are no part of a report. */
export interface WithGrounds {
  readonly grounds?: Grounds;
}

export function withoutGrounds<A extends object>(answer: A): A {
  return Object.fromEntries(Object.entries(answer).filter(([key]) => key !== "grounds")) as A;
}

/** Of more differences than this, an even sample is counted. */
const MOST_COUNTED = 500_000;

/** In rising order, the differences of the cases that are wanted. */
function sortedIn(compared: ComparedReadings, isWanted: (kase: number) => boolean = () => true): Float64Array {
  const {design, scores} = compared.readings;
  const isSampled = sampling(sum(caseSummaryOf(compared).pairs) / 2, MOST_COUNTED);
  const isSigned = isBetween("modality", compared.comparison);
  const differences: number[] = [];
  forEachDifference(compared, (a, b) => {
    if (!isSampled() || !isWanted(design.kase[a])) return;
    differences.push(scores[a] - scores[b]);
    if (!isSigned) differences.push(scores[b] - scores[a]);
  });
  return Float64Array.from(differences).sort();
}

/**
 * The effective size is p(1 − p) over the variance of p, for the share p of the differences that lie furthest out. That
 * share is about 1 − level whatever the margin, since it is there that a verdict turns. Its variance comes from the
 * independent units, which are the clusters or else the cases.
 */
function countedIn(compared: ComparedReadings, level: number): CountedDifferences {
  const [{design, scores}, {units, cases, df}, sorted] = [
    compared.readings,
    caseSummaryOf(compared),
    sortedIn(compared)
  ];
  const centre = sorted[sorted.length >> 1] / 2 + sorted[(sorted.length - 1) >> 1] / 2;
  const distances = sorted.map((difference) => Math.abs(difference - centre)).sort();
  const edge = distances[Math.floor(level * distances.length)];
  const [all, far] = [0, 0].map(() => new Float64Array(design.cases));
  forEachDifference(compared, (a, b) => {
    const distance = Math.abs(scores[a] - scores[b] - centre);
    all[design.kase[a]]++;
    if (distance >= edge && distance > distances[0]) far[design.kase[a]]++;
  });
  const share = sum(far) / sum(all);
  const excesses = units.map((unit) => sum(unit.map((place) => far[cases[place]] - share * all[cases[place]])));
  const variance = sum(excesses.map((excess) => excess ** 2)) / sum(all) ** 2 / (1 - 1 / units.length);
  const size = (share * (1 - share)) / variance;
  // It is at least the number of units. One wild score spoils all of its differences, so it is at most the cases' df.
  return {sorted, effectiveSize: Math.max(units.length, Math.min(sum(df), Number.isNaN(size) ? 0 : size))};
}

/** Whether a part is measured afresh by each case, so that a count of the differences shows its doubt. */
const isOfCases = ({source}: VariancePart): boolean => source === "error" || factorsOf(source).includes("case");

/** A fit's distribution of differences, with one-sided bounds. If the fit has no intervals, there is none. */
function doubtedBy(fit: Fit, {level, confidence}: Levels): Doubted | undefined {
  const [{meanDifference, variance}, parts] = [fit.estimate, fit.parts()];
  if (typeof parts === "string") return;
  const confidences = confidencesFor(confidence);
  const known = {
    ...parts,
    variance: parts.variance.map((part) => (isOfCases(part) ? {...part, df: 1e12} : part)),
    mean: parts.mean.filter((part) => !isOfCases(part))
  };
  const [normal, beyondCount] = [parts, known].map((own, i): NormalDifferences => {
    const precision = precisionOf(fit.estimate, own, readerDoubtOf(fit.residuals()), {
      level,
      confidence: confidences[i]
    });
    // The mean's variance is raised so that the normal quantile gives Student's bound.
    const reach = precision.meanDifferenceInterval[1] - meanDifference;
    const meanVariance = reach > 0 ? (reach / normalQuantile(Math.max(0.51, confidence))) ** 2 : 0;
    return {meanDifference, variance, meanVariance, varianceInterval: precision.varianceInterval};
  });
  return {normal, beyondCount};
}

/**
 * The confidence of the intervals whose ends are the one-sided bounds: for the normal distribution, and for the doubt
 * beyond a count. A count's exact bound has confidence to spare, so the second may miss twice as often.
 */
function confidencesFor(confidence: number): number[] {
  return [2, 4].map((misses) => Math.max(0.01, 1 - misses * (1 - confidence)));
}

const COARSE_BANDS = 3;

/** The cases in thirds by their level, with equal levels kept together. */
function bandsIn(compared: ComparedReadings): Float64Array[] {
  const {sorted, levelOf} = caseSummaryOf(compared);
  const cuts = Array.from(
    {length: COARSE_BANDS - 1},
    (_, b) => sorted[Math.floor(((b + 1) * sorted.length) / COARSE_BANDS)]
  );
  const bandOf = (k: number): number => cuts.filter((cut) => levelOf[k] >= cut).length;
  return Array.from({length: COARSE_BANDS}, (_, b) => sortedIn(compared, (k) => bandOf(k) === b)).filter(
    ({length}) => length > 0
  );
}

const NEARBY = {bands: 5, cases: 15};

/** From a score to the standard differences of the cases in its band. `original` has the cases' levels. */
function nearbyIn(
  standard: ComparedReadings,
  all: CountedDifferences,
  original: CaseSummary
): (score: number) => CountedDifferences {
  const {levelOf, sorted} = original;
  const [count, along] = [
    Math.max(1, Math.min(NEARBY.bands, Math.floor(sorted.length / NEARBY.cases))),
    alongOf(sorted)
  ];
  const bandAt = (score: number): number => Math.min(count - 1, Math.floor(along(score) * count));
  const bandOf = levelOf.map(bandAt);
  const bands = Array.from({length: count}, (_, b) => {
    const own = sortedIn(standard, (k) => bandOf[k] === b);
    return own.length > 0
      ? {sorted: own, effectiveSize: Math.max(1, (all.effectiveSize * own.length) / all.sorted.length)}
      : all;
  });
  return (score) => bands[bandAt(score)];
}

export function groundsOf(
  fit: Fit,
  byScore: ByScore,
  options: Levels & ScaleOptions & {at?: readonly number[]}
): Grounds | undefined {
  const {level, confidence} = options;
  const {compared, summary, covered, trends, steps} = byScore;
  const pooled = doubtedBy(fit, options);
  if (!pooled) return;
  const standard = byScore.standard();
  const inUnits = standard.fit && doubtedBy(standard.fit, options);
  const scores = inUnits ? scoresOver(summary, covered, options).filter(([, score]) => isCovered(score, covered)) : [];
  const counted = inUnits && countedIn(standard.compared!, level);
  const nearby = counted && trends!.varies ? nearbyIn(standard.compared!, counted, caseSummaryOf(compared)) : undefined;
  return {
    level,
    confidence,
    counted: countedIn(compared, level),
    pooled,
    standard: counted,
    isByReference: summary.isByReference,
    points: scores.map(([given, score]) => {
      const [bias, spread] = [trends!.bias.at(score), trends!.spread().at(score)];
      const [normal, rest] = [inUnits!.normal, inUnits!.beyondCount].map((own, i) =>
        differencesAt(trends!, own, confidencesFor(confidence)[i], score)
      );
      const {meanDifference, variance} = inUnits!.normal;
      const varianceInterval = rest.varianceInterval.map((end) => end / spread ** 2) as Interval;
      const beyondCount = {meanDifference, variance, meanVariance: rest.meanVariance / spread ** 2, varianceInterval};
      return {score: given, bias, spread, normal, beyondCount, nearby: nearby?.(score)};
    }),
    bands: steps.isCoarse ? bandsIn(compared) : [],
    step: steps.step
  };
}
