import {analyzeStudy} from "../agreement/analyze.js";
import {comparedIn, forEachDifference} from "../agreement/compared.js";
import {ALL_COMPARISONS, type Comparison} from "../agreement/comparisons.js";
import {limitsOf} from "../agreement/limits.js";
import {PAPER_MODEL_METHODS, type Method} from "../agreement/methods.js";
import type {Answer, Consensus, Result} from "../agreement/report.js";
import {isAbout, isSymmetric, type ComparisonId} from "../agreement/comparison-id.js";
import {brief} from "../format/numbers.js";
import {multiplier} from "../math/distributions.js";
import type {Interval} from "../math/interval.js";
import type {Study} from "../study/study.js";
import type {Analysis} from "./analysis.js";
import {limitsByScore} from "./round-scores.js";
import {methodsOf, type ReviewSettings} from "./settings.js";

/** One way in which a claimed figure might have been computed. */
export interface ClaimCandidate {
  /** Null for the consensus average, which is none of the four. */
  comparison: Comparison | null;
  /** The consensus average is taken as an attempt at BRBM, unless the claim names WRBM or the study has no other. */
  standsFor?: "WRBM";
  modalities: string[];
  /** A method, or a shortcut: the cases' means, all differences as if independent, or WRWM's error component alone. */
  method: Method | "consensus" | "pooled" | "error-only";
  /** For the limits of two particular readers: the first minus the second. */
  readers?: string[];
  meanDifference: number;
  variance: number;
  /** Why this is not right for the study, where the method alone does not say. */
  flaw?: string;
  /** Set where this is not the method's pair of limits, but another figure that we print beside them. */
  figure?: {
    kind: "pair" | "with-mean" | "profile" | "interval" | "variance-bound" | "component";
    /** In words: "the limits at a score of 20". */
    name: string;
  };
}

/** Bland and Altman's plain formula on every difference, blind to the readers and cases that they share. */
function pooled(study: Study, topic: ComparisonId): ClaimCandidate[] {
  const compared = comparedIn(study, topic);
  const {scores} = compared.readings;
  let [n, mean, squares] = [0, 0, 0];
  forEachDifference(compared, (a, b) => {
    const step = scores[a] - scores[b] - mean;
    mean += step / ++n;
    squares += (step * step * (n - 1)) / n;
  });
  const {comparison, modalities} = topic;
  return n < 2 ? [] : [{comparison, modalities, method: "pooled", meanDifference: mean, variance: squares / (n - 1)}];
}

function fromResult(result: Result): ClaimCandidate[] {
  if (!result.estimable) return [];
  const {comparison, modalities, method, meanDifference, variance, errorOnlyVariance} = result;
  const candidate = {comparison, modalities, method, meanDifference, variance};
  if (errorOnlyVariance === undefined || method !== "II") return [candidate];
  return [candidate, {...candidate, method: "error-only", variance: errorOnlyVariance}];
}

/** The limits of some results, and of the consensus averages. */
export function candidatesIn(results: readonly Result[], consensus: readonly Consensus[]): ClaimCandidate[] {
  const inOrder = ALL_COMPARISONS.flatMap((name) => results.filter(({comparison}) => comparison === name));
  const averages = consensus.flatMap(({estimable, modalities, meanDifference, variance}) =>
    estimable ? {comparison: null, modalities, method: "consensus" as const, meanDifference, variance} : []
  );
  return [...inOrder.flatMap(fromResult), ...averages];
}

type FigureKind = NonNullable<ClaimCandidate["figure"]>["kind"];

const FIGURE_FLAWS: Partial<Record<FigureKind, string>> = {
  interval: "A confidence interval says how well a figure is known. It is not the range of the differences.",
  "variance-bound": "That is one end of a confidence interval, and not the estimate.",
  component: "That is only one of the components that make up the variance of a difference."
};

/** The other figures that we print with a result. A pair of numbers is given as the limits that it would be taken for. */
function figuresBeside(result: Result | Answer, level: number, {at}: ReviewSettings): ClaimCandidate[] {
  if (!result.estimable) return [];
  const {comparison, modalities, method, meanDifference, meanDifferenceInterval, limitIntervals} = result;
  const ofVariance = (kind: FigureKind, name: string, variance: number, centre = meanDifference): ClaimCandidate => ({
    comparison,
    modalities,
    method,
    meanDifference: centre,
    variance,
    flaw: FIGURE_FLAWS[kind],
    figure: {kind, name}
  });
  const ofPair = (kind: FigureKind, name: string, pair?: Interval): ClaimCandidate[] =>
    pair ? [ofVariance(kind, name, ((pair[1] - pair[0]) / 2 / multiplier(level)) ** 2, (pair[0] + pair[1]) / 2)] : [];
  const answer = "checks" in result ? result : undefined;
  const withMean = answer?.limitsWithMean?.halfWidth;
  const rows = answer ? [...limitsByScore(answer), ...(at ? limitsByScore(answer, at) : [])] : [];
  const components = result.anova.filter(({component}) => component !== null && component > 0);
  return [
    ...(withMean ? ofPair("with-mean", "the limits of agreement with the mean", [-withMean, withMean]) : []),
    ...rows
      .filter(({extrapolated}) => !extrapolated)
      .flatMap(({score, limits}) => ofPair("profile", `the limits at a score of ${brief(score, 12)}`, limits)),
    ...ofPair("interval", "the confidence interval of the mean difference", meanDifferenceInterval),
    ...ofPair("interval", "the confidence interval of the lower limit", limitIntervals?.[0]),
    ...ofPair("interval", "the confidence interval of the upper limit", limitIntervals?.[1]),
    ...ofPair(
      "interval",
      "the outer ends of the limits' confidence intervals",
      limitIntervals && [limitIntervals[0][0], limitIntervals[1][1]]
    ),
    ...(result.varianceInterval ?? []).map((end) =>
      ofVariance("variance-bound", "a confidence bound of the variance", end)
    ),
    ...components.map(({source, component}) => ofVariance("component", `the ${source} component alone`, component!))
  ];
}

/** Each pair of readers. A study of just two readers leads with theirs, which therefore counts among the methods. */
function pairCandidates(
  {comparison, modalities, readerPairs = []}: Answer,
  level: number,
  settings: ReviewSettings
): ClaimCandidate[] {
  const figure =
    readerPairs.length > 1 ? {kind: "pair" as const, name: "the limits of one pair of readers"} : undefined;
  return readerPairs.flatMap((pair) => {
    const asAnswer = {...pair, comparison, modalities};
    const own = [
      ...fromResult(asAnswer).map((limits) => ({...limits, figure})),
      ...figuresBeside(asAnswer, level, settings)
    ];
    return own.map((candidate) => ({...candidate, readers: pair.readers}));
  });
}

/** Limits are flawed if they lie more than this many standard deviations from the answer's. */
const FAR = 0.5;

/** The paper's methods use one replicate, and take an algorithm for a reader. That is a flaw where it changes the limits. */
function flawOf(candidate: ClaimCandidate, {study, report}: Analysis, answers: readonly Answer[]): string | undefined {
  const {comparison, modalities} = candidate;
  const isOwn = (other: ComparisonId): boolean => isAbout(other, {comparison: comparison!, modalities});
  const answer = answers.find(isOwn);
  const isAgainst = (other: Answer) =>
    other.comparison === "reference" && other.modalities.every((name) => modalities.includes(name));
  if (comparison === "BRBM" && answers.some(isAgainst)) {
    return "That takes a reference or an algorithm for one more random reader, and so counts the readers' variance twice.";
  }
  if (!answer?.estimable || candidate.method === "mixed" || study.replicates.length < 2) return;
  const limits = limitsOf(candidate.meanDifference, candidate.variance, report.level);
  if (limits.every((limit, side) => Math.abs(limit - answer.limits[side]) < FAR * Math.sqrt(answer.variance))) return;
  return "That method leaves out replicates, or the drift between them, which in this study changes the limits a good deal.";
}

const isSameResult = (a: Result, b: Result): boolean => a.method === b.method && isAbout(a, b);

const isSame = (a: ClaimCandidate, b: ClaimCandidate): boolean =>
  `${a.modalities}` === `${b.modalities}` &&
  Math.abs(a.variance - b.variance) + (a.meanDifference - b.meanDifference) ** 2 < 1e-6 * a.variance;

/** Every comparison by every method, whichever were chosen for display; the usual shortcuts; and all else that we print. */
export function candidatesOf(analysis: Analysis, settings: ReviewSettings): ClaimCandidate[] {
  const {study, report} = analysis;
  const hasAllComparisons = !settings.comparisons;
  const methods = PAPER_MODEL_METHODS.filter((method) => !hasAllComparisons || !methodsOf(settings).includes(method));
  const rest =
    methods.length > 0
      ? analyzeStudy(study, {methods, level: report.level, answers: !hasAllComparisons, intervals: false})
      : undefined;
  const answers = (hasAllComparisons ? report : rest!).answers!;
  const byMethod = [...(hasAllComparisons ? report.results : []), ...(rest?.results ?? [])];
  const isNew = (answer: Answer) => !byMethod.some((result) => isSameResult(result, answer));
  const results = [...answers.filter(isNew), ...byMethod];

  const found = candidatesIn(results, []);
  const shortcuts = [
    ...candidatesIn([], report.consensus),
    ...answers
      .filter((answer) => !isSymmetric(answer) && answer.modalities.length === 2)
      .flatMap((topic) => pooled(study, topic))
  ];
  const isAnswer = (result: Result) => report.answers!.some((answer) => isSameResult(answer, result));
  const printed = [...report.answers!, ...report.results.filter((result) => !isAnswer(result))];
  // With one reader and one reading, both shortcuts are Bland and Altman's method, which is then the answer.
  const mixed = found.filter(({method}) => method === "mixed");
  return [
    ...found.map((candidate) => ({...candidate, flaw: flawOf(candidate, analysis, answers)})),
    ...shortcuts.filter((shortcut) => !mixed.some((answer) => isSame(answer, shortcut))),
    ...answers.flatMap((answer) => pairCandidates(answer, report.level, settings)),
    ...printed.flatMap((result) => figuresBeside(result, report.level, settings))
  ];
}
