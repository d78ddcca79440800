import type {Comparison} from "../agreement/comparisons.js";
import {METHODS, type Method} from "../agreement/methods.js";
import {multiplier} from "../math/distributions.js";
import type {Interval} from "../math/interval.js";
import {sum} from "../math/vectors.js";
import {shown} from "../study/scale.js";
import type {ClaimCandidate} from "./candidates.js";
import {isCoarse, roundsTo, type Claim, type Figure} from "./claimed.js";
import {isSameShown, type Shown} from "./pairs.js";
import {focusOf, type ReviewSettings} from "./settings.js";

export interface Attempt extends ClaimCandidate {
  /** As the claim would show them: ratios on a log scale. */
  limits: Interval;
  /** The number of standard deviations on each side. */
  multiplier: number;
  /** Null where nothing was claimed. */
  limitsMatch: boolean | null;
  varianceMatches: boolean | null;
  /** Every figure would match if its last digit were off by one, as after rounding at an earlier step. */
  withinOneDigit: boolean;
}

export interface ClaimCheck {
  /** "sound": a method that is right for the design gives the claim. "flawed": only another one, or a shortcut, does. */
  verdict: "sound" | "flawed" | "none";
  matches: Attempt[];
  /** The closest others: first those that give the limits or the variance but not both. */
  nearest: Attempt[];
  /** Under the verdict "flawed": what a sound method gives for the same modalities, if one does. */
  instead?: Attempt;
  /** Under the verdict "sound": what the mixed model gives, where the study needs it and another method matched. */
  beside?: Attempt;
  /** Where the claim names its comparison and does not match it: the other comparisons that it does match. */
  elsewhere?: Attempt[];
  /** Under the verdict "none": whether the nearest is so near that the claim must concern its comparison. */
  isNearMiss?: boolean;
  /** How many methods and shortcuts were tried, over all the comparisons. */
  tried: number;
  /** Under the verdict "none": the search among other subsets of the readings, once it has begun. */
  search?: {
    /** How many subsets were tried, and how many there are. Fewer are tried after a match, or when time runs out. */
    tried: number;
    total: number;
    /** The first subset that gives the claim: the reader who was left out, if any, and the methods that match. */
    found?: {excludeReaders: string[]; matches: Attempt[]};
  };
}

export function isSound({comparison, method, flaw}: ClaimCandidate): boolean {
  if (flaw) return false;
  return method === "III" ? comparison !== "BRBM" : METHODS.includes(method as Method);
}

function reversed(candidate: ClaimCandidate): ClaimCandidate {
  const {modalities, readers, meanDifference} = candidate;
  return {
    ...candidate,
    modalities: modalities.toReversed(),
    readers: readers?.toReversed(),
    meanDifference: 0 - meanDifference
  };
}

/** The same comparison in the same direction by a sound method. The method in focus is preferred. */
function soundCounterpart(
  flawed: ClaimCandidate,
  candidates: readonly ClaimCandidate[],
  focus: Method
): ClaimCandidate | undefined {
  const sound = candidates
    .flatMap((candidate) => (isSound(candidate) ? [candidate, reversed(candidate)] : []))
    .filter((candidate) => isSameShown(topicOfAttempt(candidate), topicOfAttempt(flawed)));
  const against = candidates.find(
    (other) =>
      isSound(other) &&
      other.comparison === "reference" &&
      other.modalities.every((name) => flawed.modalities.includes(name))
  );
  return sound.find(({method}) => method === focus) ?? sound[0] ?? against;
}

/** A miss by less than this many standard deviations is a near one. It is a tenth of the half-width of 95% limits. */
const NEAR = 0.2;

const isHalfMatch = ({limitsMatch, varianceMatches}: Attempt) => limitsMatch === true || varianceMatches === true;
const isMatch = ({limitsMatch, varianceMatches}: Attempt) => limitsMatch !== false && varianceMatches !== false;

/**
 * Whether a figure other than a method's limits is worth trying. A confidence interval could be taken for limits, but
 * has no variance. And so many figures are printed that a claim of few digits would match an unsound one by chance.
 */
function isPlausible({figure, flaw}: ClaimCandidate, claim: Claim): boolean {
  if (figure!.kind === "interval" && claim.variance) return false;
  if (figure!.kind === "variance-bound" && claim.limits) return false;
  return !flaw || !isCoarse(claim);
}

/** Which candidates give the claim to its last digit, in either direction and with 1.96 or 2 for the multiplier. */
export function checkClaim(claim: Claim, candidates: readonly ClaimCandidate[], settings: ReviewSettings): ClaimCheck {
  const {level = 0.95} = settings;
  const multipliers = level === 0.95 ? [multiplier(level), 1.96, 2] : [multiplier(level)];

  function attempt(candidate: ClaimCandidate, z: number): Attempt {
    const {meanDifference, variance} = candidate;
    const limits = [-z, z].map((side) => shown(meanDifference + side * Math.sqrt(variance), settings)) as Interval;
    const isClose = (figure: Figure, value: number) => roundsTo({...figure, tolerance: 3 * figure.tolerance}, value);
    return {
      ...candidate,
      limits,
      multiplier: z,
      limitsMatch: claim.limits?.every((figure, i) => roundsTo(figure, limits[i])) ?? null,
      varianceMatches: claim.variance ? roundsTo(claim.variance, variance) : null,
      withinOneDigit:
        (claim.limits ?? []).every((figure, i) => isClose(figure, limits[i])) &&
        (!claim.variance || isClose(claim.variance, variance))
    };
  }

  /** In the units that are analysed, so that limits and variances weigh alike. */
  function distance({limits, variance}: Attempt): number {
    const onScale = (limit: number): number => (settings.log ? Math.log(Math.max(limit, Number.MIN_VALUE)) : limit);
    const gaps = claim.limits?.map(({value}, i) => Math.abs(onScale(value) - onScale(limits[i]))) ?? [];
    return sum(gaps) / 2 + (claim.variance ? 2 * Math.abs(Math.sqrt(claim.variance.value) - Math.sqrt(variance)) : 0);
  }

  function bestOf(candidate: ClaimCandidate): Attempt {
    const [plain, turned, ...rounded] = (
      candidate.figure && candidate.flaw ? multipliers.slice(0, 1) : multipliers
    ).flatMap((z) => [attempt(candidate, z), attempt(reversed(candidate), z)]);
    return [plain, turned, ...rounded].find(isMatch) ?? (distance(turned) < distance(plain) ? turned : plain);
  }

  const {claimComparison} = settings;
  const isNamed = (candidate: ClaimCandidate) =>
    !claimComparison || (candidate.comparison ?? candidate.standsFor ?? "BRBM") === claimComparison;
  const has = (name: Comparison): boolean => candidates.some(({comparison}) => comparison === name);
  const isWithinReader = claimComparison === "WRBM" || (has("WRBM") && !has("BRBM"));
  const methods = candidates
    .filter(({figure}) => !figure)
    .map((each): ClaimCandidate => (each.comparison === null && isWithinReader ? {...each, standsFor: "WRBM"} : each));
  const all = methods.map(bestOf);
  const attempts = all.filter(isNamed);
  // The other figures are tried only if no method matches, since each one is a further chance of a false match.
  const figures = all.some(isMatch)
    ? []
    : candidates.filter((each) => each.figure && isPlausible(each, claim)).map(bestOf);
  const anyMatches = [...all, ...figures].filter(isMatch);
  const matches = anyMatches.filter(isNamed);
  const elsewhere = claimComparison && matches.length === 0 ? anyMatches : undefined;
  const others = attempts
    .filter((each) => !isMatch(each))
    .sort((a, b) => +isHalfMatch(b) - +isHalfMatch(a) || distance(a) - distance(b));
  const verdict = matches.length === 0 ? "none" : matches.some(isSound) ? "sound" : "flawed";
  const sound = verdict === "flawed" ? soundCounterpart(matches[0], methods, focusOf(settings)) : undefined;
  const instead = sound && attempt(sound, multipliers[0]);
  const isMixed = ({method}: ClaimCandidate): boolean => method === "mixed";
  const mixed =
    verdict === "sound" && !matches.some(isMixed)
      ? soundCounterpart(matches.find(isSound)!, methods, "mixed")
      : undefined;
  const beside = mixed && isMixed(mixed) ? attempt(mixed, multipliers[0]) : undefined;
  const isNearMiss =
    verdict === "none" && others.length > 0 && distance(others[0]) <= NEAR * Math.sqrt(others[0].variance);
  return {
    verdict,
    matches,
    isNearMiss,
    beside,
    nearest: others.slice(0, 3),
    instead,
    elsewhere,
    tried: attempts.length
  };
}

/** The comparison that an attempt estimates. */
export function topicOfAttempt({comparison, standsFor, modalities, readers}: ClaimCandidate): Shown {
  if (readers) return {comparison: "WRBM", modalities: readers, pairIn: modalities[0]};
  return {comparison: comparison ?? standsFor ?? "BRBM", modalities};
}

/** The attempt that best explains a claim: a sound match, or else any match, even in a subset, or else a near miss. */
export function bestAttempt({matches, nearest, isNearMiss, search}: ClaimCheck): Attempt | undefined {
  const found = search?.found?.matches ?? matches;
  return found.find(isSound) ?? found.at(0) ?? (isNearMiss ? nearest[0] : undefined);
}
