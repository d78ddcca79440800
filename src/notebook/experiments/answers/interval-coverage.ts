import {analyze} from "../../../agreement/analyze.js";
import {isShared, type Comparison} from "../../../agreement/comparisons.js";
import {limitsOf} from "../../../agreement/limits.js";
import type {Answer, Estimate} from "../../../agreement/report.js";
import {group} from "../../../math/group.js";
import {generateDesign} from "../../../simulation/designs.js";
import {Random} from "../../../simulation/random.js";
import {drawScores, trueComponents, type ScoreModel} from "../../../simulation/score-models.js";
import {labelledRows} from "../../../simulation/study.js";
import type {Row} from "../../../study/rows.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../../study/terms.js";
import {realisticRows, type RealisticStudy} from "./studies.js";

/** The variances of the slide study in the chapter on clusters, with the two terms that it lacks. */
export const CLUSTERED: ByComponent = {
  reader: 1,
  cluster: 20,
  case: 10,
  "reader:cluster": 3,
  "reader:case": 2,
  "reader:modality": 0.1,
  "cluster:modality": 2,
  "case:modality": 0.5,
  "reader:cluster:modality": 0.3,
  "reader:case:modality": 0.4,
  error: 2
};

/** A study with clusters, replicates or a reference; or one of the paper's designs, under one of its score models. */
export type IntervalSetting =
  | RealisticStudy
  | {
      readers: number;
      cases: number;
      missing: number;
      design: "batches" | "random-workload" | "crossed";
      model: ScoreModel;
    };

export const INTERVAL_QUANTITIES = ["mean", "variance", "lower", "upper"] as const;
type IntervalQuantity = (typeof INTERVAL_QUANTITIES)[number];

export interface AnswerCoverage {
  comparison: Comparison;
  /** The trials that gave intervals, and the share of them in which a check on the study's size or its readers failed. */
  trials: number;
  warned: number;
  /** The share that hold the truth, and their median width in units of the true SD, or of the true variance. */
  of: Partial<Record<IntervalQuantity, {covered: number; width: number}>>;
}

/** Worked out from the generating variances, and not by the engine's own sum. */
function trueVarianceOf(setting: IntervalSetting, comparison: Comparison): number {
  const components = "model" in setting ? trueComponents(setting.model) : setting.components;
  const terms = Object.entries(components) as [MixedComponent, number][];
  const present = terms.filter(
    ([term]) => !("clusters" in setting && !setting.clusters && factorsOf(term).includes("cluster"))
  );
  return present.reduce((total, [term, variance]) => {
    const ofReader = term === "error" || factorsOf(term).includes("reader");
    if (comparison === "reference" && ofReader) return total + variance;
    return total + (isShared(term, comparison) ? 0 : 2 * variance);
  }, 0);
}

function rowsOf(setting: IntervalSetting, random: Random): Row[] {
  if (!("model" in setting)) return realisticRows(setting, random);
  const design = generateDesign(setting, random);
  return labelledRows({design, scores: drawScores(setting.model, design, random)});
}

const WARNINGS = /readers|clusters/;

/** How often the 95% intervals of each answer hold the truth. Within a modality, only the first is scored. */
export function intervalCoverage(setting: IntervalSetting, trials: number, seed: number): AnswerCoverage[] {
  const answers: (Answer & Estimate)[] = [];
  const reference = "hasReference" in setting && setting.hasReference ? "reference" : undefined;
  for (let trial = 0; trial < trials; trial++) {
    const rows = rowsOf(setting, new Random(seed, trial));
    const run = (comparisons: Comparison[], modalities?: string[]): Answer[] =>
      analyze(rows, {answers: true, methods: ["II"], comparisons, modalities, reference}).answers!;
    const isRepeated = "replicates" in setting && setting.replicates > 1;
    const within = run(["BRWM", ...(isRepeated ? (["WRWM"] as const) : [])], ["A"]);
    for (const answer of [...run(reference ? ["reference"] : ["BRBM", "WRBM"]), ...within]) {
      if (answer.estimable && answer.limitIntervals) answers.push(answer);
    }
  }
  return Array.from(
    group(answers, ({comparison}) => comparison),
    ([comparison, answers]) => {
      const variance = trueVarianceOf(setting, comparison);
      const [lower, upper] = limitsOf(0, variance, 0.95);
      const score = (truth: number, unit: number, intervals: [number, number][]) => ({
        covered: intervals.filter(([low, high]) => low <= truth && truth <= high).length / intervals.length,
        width: intervals.map(([low, high]) => (high - low) / unit).sort((a, b) => a - b)[intervals.length >> 1]
      });
      const sd = Math.sqrt(variance);
      const ofMean = answers[0].modalities.length > 1 && {
        mean: score(
          0,
          sd,
          answers.map((answer) => answer.meanDifferenceInterval!)
        ),
        lower: score(
          lower,
          sd,
          answers.map((answer) => answer.limitIntervals![0])
        )
      };
      return {
        comparison,
        trials: answers.length,
        warned:
          answers.filter(({checks}) => checks.some(({code, passed}) => !passed && WARNINGS.test(code))).length /
          answers.length,
        of: {
          ...ofMean,
          variance: score(
            variance,
            variance,
            answers.map((answer) => answer.varianceInterval!)
          ),
          upper: score(
            upper,
            sd,
            answers.map((answer) => answer.limitIntervals![1])
          )
        }
      };
    }
  );
}
