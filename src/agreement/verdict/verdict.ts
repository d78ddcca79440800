import {brief, levelText, percent} from "../../format/numbers.js";
import type {Interval} from "../../math/interval.js";
import {isLog, shown, type ScaleOptions} from "../../study/scale.js";
import {failedWith} from "../checks/bearing.js";
import type {Assessment, Check, Estimate, ProfilePoint, Verdict, VerdictReason} from "../report.js";
import type {Doubted, Grounds, WithGrounds} from "./grounds.js";
import {
  allowingForSearch,
  countedShare,
  normalShare,
  shareWithinMargin,
  type BoundedShare,
  type CountedDifferences
} from "./shares.js";

/** Whether some limits, and then their confidence intervals too, keep within the margin. A verdict asks more than this. */
export function againstMargin(
  {limits, limitIntervals: ends}: Pick<Estimate, "limits" | "limitIntervals">,
  [low, high]: Interval,
  scale: ScaleOptions
): {limitsInMargin: boolean; intervalsInMargin: boolean | null} {
  const isWithin = (from: number, to: number): boolean => shown(from, scale) >= low && shown(to, scale) <= high;
  return {limitsInMargin: isWithin(...limits), intervalsInMargin: ends ? isWithin(ends[0][0], ends[1][1]) : null};
}

/** The failed checks that keep any margin from being called met. */
export function objections(answer: Pick<Assessment, "checks" | "profile">): Check[] {
  return failedWith(
    answer,
    "withholds met",
    "withholds both",
    ...(answer.profile ? [] : (["needs a profile"] as const))
  );
}

/** The share within the margin at one score, or over all of them. */
export interface ShareAt extends BoundedShare {
  readonly score?: number;
  readonly by: "normal" | "count";
  /** The count took all scores together, so it says nothing of this score alone. */
  readonly isPooled?: boolean;
}

/**
 * Where the differences are not normal, the normal distribution's bound is used only if nearly all of them lie within
 * the margin: at most 1% outside, for 95% limits. This is that share, as a part of 1 − level.
 */
const NEARLY_ALL = 1 / 5;

/** The normal distribution may sharpen what the count says, but never overrule it. */
function combined(count: BoundedShare, normal: BoundedShare, isNormal: boolean, level: number): ShareAt {
  const isNeeded = isNormal || count.bounds[0] < level;
  const mayRaise = isNeeded && 1 - count.share <= (1 - level) * (isNormal ? 1 : NEARLY_ALL) + 1e-12;
  const mayLower = isNormal && count.share < level;
  const low = Math.max(count.bounds[0], mayRaise ? normal.bounds[0] : 0);
  const high = Math.min(count.bounds[1], mayLower ? normal.bounds[1] : 1);
  const by = low > count.bounds[0] || high < count.bounds[1] ? "normal" : "count";
  return {by, share: Math.min(high, Math.max(low, by === "normal" ? normal.share : count.share)), bounds: [low, high]};
}

/** For scores recorded to a unit, a margin holds the same differences as one that ends midway between two possible ones. */
function betweenSteps([low, high]: Interval, step?: number): Interval {
  if (!step) return [low, high];
  const ends: Interval = [(Math.ceil(low / step - 1e-9) - 0.5) * step, (Math.floor(high / step + 1e-9) + 0.5) * step];
  return ends[0] < ends[1] ? ends : [low, high];
}

export function sharesOn(
  answer: Assessment,
  grounds: Grounds,
  margin: Interval
): {pooled: BoundedShare; overall: ShareAt; shares: ShareAt[]} {
  const {counted, standard, points, level, confidence} = grounds;
  const isNormal = failedWith(answer, "doubts the normal").length === 0;
  const pooled = countedShare(counted, grounds.pooled.beyondCount, margin, confidence);
  const judge = (count: BoundedShare, {normal}: Doubted): ShareAt =>
    combined(count, normalShare(normal, margin, confidence), isNormal, level);
  const hasTrend = failedWith(answer, "needs a profile").length > 0;
  const overall: ShareAt = hasTrend ? {...pooled, by: "count"} : judge(pooled, grounds.pooled);
  if (!standard) return {pooled, overall, shares: [overall]};
  // A few wild differences would tilt a line. So unless a trend was found, such differences are counted as they are.
  const isRescaled = isNormal || hasTrend;
  const shares = points.map((point): ShareAt => {
    const {score, bias, spread, beyondCount, nearby} = point;
    const inUnits = margin.map((end) => (end - bias) / spread) as Interval;
    const countOf = (differences: CountedDifferences) => countedShare(differences, beyondCount, inUnits, confidence);
    let count = isRescaled ? countOf(standard) : pooled;
    if (nearby) {
      // The differences' shape may change with the score too. So the count over all scores may only sharpen that of the cases nearby.
      const near = countOf(nearby);
      count = {share: near.share, bounds: combined(near, count, true, level).bounds};
    }
    // A trend that was found points to the worst score. Otherwise any score may look worst by chance.
    const share = hasTrend ? judge(count, point) : allowingForSearch(judge(count, point), confidence);
    return {...share, score, isPooled: !isRescaled && share.by === "count"};
  });
  return {pooled, overall, shares};
}

function rangesMet(profile: readonly ProfilePoint[], covered: readonly Interval[]): Interval[] {
  const ranges: Interval[] = [];
  profile.forEach(({score, verdict}, i) => {
    if (verdict !== "met") return;
    if (profile[i - 1]?.verdict === "met" && !covered.some(([start]) => start === score)) ranges.at(-1)![1] = score;
    else ranges.push([score, score]);
  });
  return ranges;
}

const NO_LIMITS: VerdictReason = {code: "no-limits", finding: "There are no limits to judge it by."};
const NO_INTERVALS: VerdictReason = {
  code: "no-intervals",
  finding: "The limits have no confidence intervals to judge it by."
};

function reasonFor(
  verdict: Verdict,
  weakest: ShareAt,
  answer: Assessment,
  {level, confidence, isByReference}: Grounds
): VerdictReason {
  const {share, bounds, by, isPooled} = weakest;
  const score = isPooled ? undefined : weakest.score;
  const [needed, sure] = [level, confidence].map(levelText);
  const where = score === undefined ? "" : ` at a ${isByReference ? "reference value" : "score"} of ${brief(score, 2)}`;
  const facts = {weakest: {...(score !== undefined && {score}), share, bounds}, by};
  const isNormal = failedWith(answer, "doubts the normal").length === 0;
  const method =
    by === "count"
      ? `This comes from counting the differences${isPooled ? " at all scores together" : ""}, and does not assume that they are normal.`
      : isNormal
        ? "This takes the differences to be normally distributed, which gives a sharper bound than counting them."
        : "The differences are not normally distributed, but the margin contains nearly all of them and lies far outside the limits.";
  if (verdict === "met") {
    const finding = `With ${sure} confidence, it contains at least ${needed} of new differences at every score that the study covers.`;
    const detail = `The lower confidence bound for that share is ${percent(bounds[0])}${where && `${where}, and higher elsewhere`}. ${method}`;
    return {code: "shown", finding, detail, ...facts};
  }
  if (verdict === "not-met") {
    const finding = `It contains only about ${percent(share, 0)} of the differences${where}, where ${needed} are needed.`;
    const detail = `The upper confidence bound for that share is ${percent(bounds[1])}. ${method}`;
    return {code: "too-narrow", finding, detail, ...facts};
  }
  const objected = objections(answer);
  if (objected.length > 0) {
    const finding =
      "A failed check means that this study cannot settle it, however many of the observed differences the margin contains.";
    return {code: "withheld", finding, checks: objected.map(({code}) => code), ...facts};
  }
  const reach = share >= level ? `as low as ${percent(bounds[0])}` : `as high as ${percent(bounds[1])}`;
  const finding =
    `It must contain ${needed} of the differences at every score, and the study is too small to tell whether it does. ` +
    `It contains about ${percent(share, 0)}${where}, but the true share could be ${reach}.`;
  return {code: "undecided", finding, detail: method, ...facts};
}

/**
 * An answer with its verdict on a margin. The share of new differences within the margin is bounded at each score that
 * the study covers. The margin is `met` if every lower bound reaches the level and no check objects, `not-met` if some
 * upper bound is below it or that over all scores is, and otherwise `not-shown`.
 */
export function judged<A extends Assessment & WithGrounds & {estimable: boolean; limitIntervals?: unknown}>(
  answer: A,
  given: Interval,
  scale: ScaleOptions
): A {
  const {grounds} = answer;
  if (!grounds) return {...answer, verdict: "not-shown", verdictReason: answer.estimable ? NO_INTERVALS : NO_LIMITS};
  const {level, step, bands} = grounds;
  const margin = isLog(scale) ? (given.map(Math.log) as Interval) : betweenSteps(given, step);
  const {pooled, overall, shares} = sharesOn(answer, grounds, margin);
  const [objected, isMisleading] = [objections(answer), failedWith(answer, "withholds both").length > 0];
  const verdictAt = ({bounds}: BoundedShare): Verdict =>
    bounds[1] < level && !isMisleading
      ? "not-met"
      : bounds[0] >= level && objected.length === 0 && answer.limitIntervals
        ? "met"
        : "not-shown";

  const lowest = (side: 0 | 1): ShareAt => shares.reduce((a, b) => (b.bounds[side] < a.bounds[side] ? b : a));
  let weakest = [lowest(1), overall].find((share) => verdictAt(share) === "not-met") ?? lowest(0);
  // Whatever the curves say, a margin that misses too many of the observed differences, in all or in a band, is not shown to be met.
  const observed = Math.min(pooled.share, ...bands.map((band) => shareWithinMargin(band, margin)));
  if (verdictAt(weakest) === "met" && observed < level - 1e-12) {
    weakest = {by: "count", share: observed, bounds: [Math.min(observed, pooled.bounds[0]), pooled.bounds[1]]};
  }
  const verdict = verdictAt(weakest);
  const byScore = new Map(shares.map((share) => [share.score, verdictAt(share)]));
  const profile = answer.profile?.map((point) => ({...point, verdict: byScore.get(point.score) ?? "not-shown"}));
  return {
    ...answer,
    ...(profile && {profile, metRanges: rangesMet(profile, answer.covered ?? [])}),
    withinMargin: {share: pooled.share, lowerBound: pooled.bounds[0]},
    verdict,
    verdictReason:
      verdict === "not-shown" && !answer.limitIntervals ? NO_INTERVALS : reasonFor(verdict, weakest, answer, grounds)
  };
}
