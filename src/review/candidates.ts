import {analyzeStudy} from "../agreement/analyze.js";
import {COMPARISONS, type Comparison} from "../agreement/comparisons.js";
import {forEachPair} from "../agreement/differences.js";
import {PAPER_MODEL_METHODS, type Method} from "../agreement/methods.js";
import type {Result} from "../agreement/report.js";
import {readingsByTopic, type TopicReadings} from "../agreement/topic-readings.js";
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
}

/** Bland and Altman's plain formula on every difference, blind to the readers and cases that they share. */
function pooled({comparison, modalities, readings: {design, scores}}: TopicReadings): ClaimCandidate[] {
  let [n, mean, squares] = [0, 0, 0];
  forEachPair(comparison, design, (a, b) => {
    const step = scores[a] - scores[b] - mean;
    mean += step / ++n;
    squares += (step * step * (n - 1)) / n;
  });
  return n < 2 ? [] : [{comparison, modalities, method: "pooled", meanDifference: mean, variance: squares / (n - 1)}];
}

function fromResult(result: Result): ClaimCandidate[] {
  if (!result.estimable) return [];
  const {comparison, modalities, method, meanDifference, variance, errorOnlyVariance} = result;
  const candidate = {comparison, modalities, method, meanDifference, variance};
  if (errorOnlyVariance === undefined || method !== "II") return [candidate];
  return [candidate, {...candidate, method: "error-only", variance: errorOnlyVariance}];
}

/** Every comparison by every method, whichever were chosen for display, and the usual shortcuts. */
export function candidatesOf({study, report}: Analysis, settings: ReviewSettings): ClaimCandidate[] {
  const done = settings.comparisons ? [] : methodsOf(settings);
  const methods = PAPER_MODEL_METHODS.filter((method) => !done.includes(method));
  const results = [
    ...(settings.comparisons ? [] : report.results),
    ...(methods.length > 0 ? analyzeStudy(study, {methods}).results : [])
  ];
  const candidates = COMPARISONS.flatMap((name) => results.filter((r) => r.comparison === name)).flatMap(fromResult);
  for (const {estimable, modalities, meanDifference, variance} of report.consensus) {
    if (estimable) candidates.push({comparison: null, modalities, method: "consensus", meanDifference, variance});
  }
  for (const topic of readingsByTopic(study, ["BRBM", "WRBM"]))
    if ("readings" in topic) candidates.push(...pooled(topic));
  return candidates;
}
