import {analyzeStudy} from "../agreement/analyze.js";
import {comparedIn, forEachDifference} from "../agreement/compared.js";
import {ALL_COMPARISONS, type Comparison} from "../agreement/comparisons.js";
import {limitsOf} from "../agreement/limits.js";
import {PAPER_MODEL_METHODS, type Method} from "../agreement/methods.js";
import type {Answer, Result} from "../agreement/report.js";
import {isAbout, isSymmetric, type Topic} from "../agreement/topics.js";
import type {Study} from "../study/study.js";
import type {Analysis} from "./analysis.js";
import {methodsOf, type ReviewSettings} from "./settings.js";

/** One way in which a claimed figure might have been computed. */
export interface ClaimCandidate {
  /** Null for the consensus average, which is none of the four. */
  comparison: Comparison | null;
  modalities: string[];
  /** Beside the methods: case means; all differences as if independent; WRWM's error component alone. */
  method: Method | "consensus" | "pooled" | "error-only";
  meanDifference: number;
  variance: number;
  /** Why an MRMC method is not right for this study's design. */
  flaw?: string;
}

/** Bland and Altman's plain formula on every difference, blind to the readers and cases that they share. */
function pooled(study: Study, topic: Topic): ClaimCandidate[] {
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

/** Limits that are this many standard deviations from the answer's describe other differences than the study's. */
const FAR = 0.5;

/** The paper's methods use one replicate, and take an algorithm for a reader. That is a flaw where it changes the limits. */
function flawOf(candidate: ClaimCandidate, {study, report}: Analysis, answers: readonly Answer[]): string | undefined {
  const {comparison, modalities} = candidate;
  const isOwn = (other: Topic): boolean => isAbout(other, {comparison: comparison!, modalities});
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

const isSame = (a: ClaimCandidate, b: ClaimCandidate): boolean =>
  `${a.modalities}` === `${b.modalities}` &&
  Math.abs(a.variance - b.variance) + (a.meanDifference - b.meanDifference) ** 2 < 1e-6 * a.variance;

/** Every comparison by every method, whichever were chosen for display, and the usual shortcuts. */
export function candidatesOf(analysis: Analysis, settings: ReviewSettings): ClaimCandidate[] {
  const {study, report} = analysis;
  const isWhole = !settings.comparisons;
  const methods = PAPER_MODEL_METHODS.filter((method) => !isWhole || !methodsOf(settings).includes(method));
  const rest =
    methods.length > 0
      ? analyzeStudy(study, {methods, level: report.level, answers: !isWhole, intervals: false})
      : undefined;
  const answers = (isWhole ? report : rest!).answers!;
  const byMethod = [...(isWhole ? report.results : []), ...(rest?.results ?? [])];
  const isNew = (answer: Answer) =>
    !byMethod.some((result) => result.method === answer.method && isAbout(result, answer));
  const results = [...answers.filter(isNew), ...byMethod];

  const found = ALL_COMPARISONS.flatMap((name) => results.filter(({comparison}) => comparison === name)).flatMap(
    fromResult
  );
  const shortcuts: ClaimCandidate[] = [
    ...report.consensus.flatMap(({estimable, modalities, meanDifference, variance}) =>
      estimable ? {comparison: null, modalities, method: "consensus" as const, meanDifference, variance} : []
    ),
    ...answers
      .filter((answer) => !isSymmetric(answer) && answer.modalities.length === 2)
      .flatMap((topic) => pooled(study, topic))
  ];
  // With one reader and one reading, the shortcuts are no shortcuts: they are Bland and Altman's method, and the answer.
  const mixed = found.filter(({method}) => method === "mixed");
  return [
    ...found.map((candidate) => ({...candidate, flaw: flawOf(candidate, analysis, answers)})),
    ...shortcuts.filter((shortcut) => !mixed.some((answer) => isSame(answer, shortcut)))
  ];
}
