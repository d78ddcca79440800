import {analyzeStudy} from "../agreement/analyze.js";
import {forEachPair} from "../agreement/differences.js";
import type {Interval, Result} from "../agreement/report.js";
import {subjectsOf, type Subject} from "../agreement/subjects.js";
import {multiplier} from "../distributions.js";
import {COMPARISONS, METHODS, type Comparison, type Method} from "../names.js";
import type {Analysis} from "./analysis.js";
import {roundsTo, type Claim} from "./claimed.js";
import {methodsOf, shown, type Settings} from "./settings.js";

/** One way in which a claimed figure might have been computed. */
export interface Candidate {
  /** Null for the consensus average, which is none of the four. */
  comparison: Comparison | null;
  modalities: string[];
  /** Beside the methods: case means; all differences as if independent; WRWM's error component alone. */
  method: Method | "consensus" | "pooled" | "error-only";
  meanDifference: number;
  variance: number;
}

export interface Attempt extends Candidate {
  /** As the claim would show them: ratios on a log scale. */
  limits: Interval;
  /** The number of standard deviations on each side. */
  multiplier: number;
  /** Null where nothing was claimed. */
  limitsMatch: boolean | null;
  varianceMatches: boolean | null;
}

export interface ClaimCheck {
  /** "sound": an MRMC method other than Type III gives the claim. "flawed": only Type III or a shortcut does. */
  verdict: "sound" | "flawed" | "none";
  matches: Attempt[];
  /** The closest others, closest first. */
  nearest: Attempt[];
  /** How many candidates there were. */
  tried: number;
}

/** Bland and Altman's plain formula on every difference, blind to the readers and cases that they share. */
function pooled({comparison, modalities, readings: {design, scores}}: Subject): Candidate[] {
  let [n, mean, squares] = [0, 0, 0];
  forEachPair(comparison, design, (a, b) => {
    const step = scores[a] - scores[b] - mean;
    mean += step / ++n;
    squares += (step * step * (n - 1)) / n;
  });
  return n < 2 ? [] : [{comparison, modalities, method: "pooled", meanDifference: mean, variance: squares / (n - 1)}];
}

function fromResult(result: Result): Candidate[] {
  if (!result.estimable) return [];
  const {comparison, modalities, method, meanDifference, variance, errorOnlyVariance} = result;
  const candidate = {comparison, modalities, method, meanDifference, variance};
  if (errorOnlyVariance === undefined || method !== "II") return [candidate];
  return [candidate, {...candidate, method: "error-only", variance: errorOnlyVariance}];
}

/** Every comparison by every method, whichever were chosen for display, and the usual shortcuts. */
export function candidatesOf({study, report}: Analysis, settings: Settings): Candidate[] {
  const done = settings.comparisons ? [] : methodsOf(settings);
  const methods = METHODS.filter((method) => !done.includes(method));
  const results = [
    ...(settings.comparisons ? [] : report.results),
    ...(methods.length > 0 ? analyzeStudy(study, {methods}).results : [])
  ];
  const candidates = COMPARISONS.flatMap((name) => results.filter((r) => r.comparison === name)).flatMap(fromResult);
  for (const {estimable, modalities, meanDifference, variance} of report.consensus) {
    if (estimable) candidates.push({comparison: null, modalities, method: "consensus", meanDifference, variance});
  }
  for (const subject of subjectsOf(study, ["BRBM", "WRBM"]))
    if ("readings" in subject) candidates.push(...pooled(subject));
  return candidates;
}

export function isSound({comparison, method}: Candidate): boolean {
  return method === "III" ? comparison !== "BRBM" : METHODS.includes(method as Method);
}

const isMatch = ({limitsMatch, varianceMatches}: Attempt) => limitsMatch !== false && varianceMatches !== false;

/** Which candidates give the claim to its last digit, in either direction and with 1.96 or 2 for the multiplier. */
export function checkClaim(claim: Claim, candidates: readonly Candidate[], settings: Settings): ClaimCheck {
  const {level = 0.95} = settings;
  const multipliers = level === 0.95 ? [multiplier(level), 1.96, 2] : [multiplier(level)];

  function attempt(candidate: Candidate, z: number): Attempt {
    const {meanDifference, variance} = candidate;
    const limits = [-z, z].map((side) => shown(meanDifference + side * Math.sqrt(variance), settings)) as Interval;
    return {
      ...candidate,
      limits,
      multiplier: z,
      limitsMatch: claim.limits?.every((figure, i) => roundsTo(figure, limits[i])) ?? null,
      varianceMatches: claim.variance ? roundsTo(claim.variance, variance) : null
    };
  }

  /** In the units of the scores, so that limits and variances weigh alike. */
  function distance({limits, variance}: Attempt): number {
    const ofLimits = claim.limits?.reduce((sum, {value}, i) => sum + Math.abs(value - limits[i]) / 2, 0) ?? 0;
    return ofLimits + (claim.variance ? 2 * Math.abs(Math.sqrt(claim.variance.value) - Math.sqrt(variance)) : 0);
  }

  const attempts = candidates.map((candidate) => {
    const {modalities, meanDifference} = candidate;
    const reversed = {...candidate, modalities: modalities.toReversed(), meanDifference: 0 - meanDifference};
    const [plain, turned, ...rounded] = multipliers.flatMap((z) => [attempt(candidate, z), attempt(reversed, z)]);
    return [plain, turned, ...rounded].find(isMatch) ?? (distance(turned) < distance(plain) ? turned : plain);
  });
  const matches = attempts.filter(isMatch);
  const others = attempts.filter((each) => !isMatch(each)).sort((a, b) => distance(a) - distance(b));
  const verdict = matches.length === 0 ? "none" : matches.some(isSound) ? "sound" : "flawed";
  return {verdict, matches, nearest: others.slice(0, 3), tried: candidates.length};
}
