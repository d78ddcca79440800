/** Studies in which nobody reads a case in both modalities. */
import {anovaOf} from "../../agreement/anova.js";
import {estimatorOf} from "../../agreement/estimator.js";
import {evaluate} from "../../anova/moments.js";
import {THREE_WAY, UNPAIRED} from "../../anova/tables.js";
import type {Simulated} from "../../simulation/monte-carlo.js";
import {Random} from "../../simulation/random.js";
import {drawScores, normalModel, trueVariance} from "../../simulation/score-models.js";
import {biasAndCv} from "../../simulation/tally.js";
import type {Work} from "../../simulation/work.js";
import {designOf, type Readings} from "../../study/design.js";
import type {Source} from "../../study/terms.js";
import {anovaColumns, type AnovaColumns} from "./shared/anova-columns.js";
import {gridsInR, rScript, SCORES_IN_R} from "./shared/r-script.js";

/** A reader takes half of the cases in each modality; or keeps to one modality throughout. */
export const UNPAIRED_DESIGNS = ["alternating", "separate-readers"] as const;

export const UNPAIRED_MODEL = normalModel({
  reader: 0.3,
  case: 1,
  "reader:case": 0.2,
  "reader:modality": 0.1,
  "case:modality": 0.2,
  error: 0.2
});

/** Without a paired reading, I-modality is I-reader. */
const METHODS = ["I-reader", "I-case", "II"] as const;

interface UnpairedSettings {
  design: (typeof UNPAIRED_DESIGNS)[number];
  readers: number;
  cases: number;
  /** The first modality's mean minus the second's. */
  shift: number;
}

export function drawUnpaired({design: kind, readers, cases, shift}: UnpairedSettings, trial: number): Readings {
  const random = new Random(1, trial);
  const alternate = (count: number): number[] => Array.from({length: count}, (_, n) => n % 2);
  const modalities = Array.from({length: readers}, (_, j) =>
    kind === "alternating" ? random.shuffle(alternate(cases)) : new Array<number>(cases).fill(+(2 * j >= readers))
  );
  const design = designOf(readers, cases, 2, (j, k, i) => modalities[j][k] === i);
  return {design, scores: drawScores({...UNPAIRED_MODEL, shift}, design, random)};
}

/** An unpaired study's ANOVA table in the paper's order, and in the order that can be solved. Neither has estimates. */
export function unpairedColumns(readings: Readings): {
  paper: Pick<AnovaColumns, "df" | "ss" | "ms">;
  reordered: Omit<AnovaColumns, "components">;
} {
  const anova = anovaOf("BRBM", readings);
  const [paper, {df, ss, ms, expectedMs}] = [THREE_WAY["I-reader"], UNPAIRED["I-modality"]].map((table) =>
    anovaColumns(anova, table)
  );
  return {paper: {df: paper.df, ss: paper.ss, ms: paper.ms}, reordered: {df, ss, ms, expectedMs}};
}

/** The true standard error of the mean difference in a design. */
export function meanDifferenceError(settings: UnpairedSettings): number {
  return Math.sqrt(evaluate(anovaOf("BRBM", drawUnpaired(settings, 0)).meanVariance(), UNPAIRED_MODEL.components));
}

interface UnpairedResult {
  truth: number;
  methods: {
    method: (typeof METHODS)[number];
    /** V̂ / V for each trial that could be estimated. */
    estimates: number[];
    bias: Simulated | null;
    cv: Simulated | null;
  }[];
}

/** The sampling distribution of the BRBM variance. */
export function unpairedTrials(settings: UnpairedSettings & {trials: number}): Work<UnpairedResult> {
  const truth = trueVariance(UNPAIRED_MODEL, "BRBM");
  const methods = METHODS.map((method) => ({method, estimates: [] as number[]}));
  return {
    steps: settings.trials,
    step(trial) {
      const anova = anovaOf("BRBM", drawUnpaired(settings, trial));
      for (const {method, estimates} of methods) {
        const estimator = estimatorOf(anova, method);
        if (estimator.estimable) estimates.push(estimator.variance(anova.rss) / truth);
      }
    },
    result: () => ({truth, methods: methods.map((entry) => ({...entry, ...biasAndCv(entry.estimates)}))})
  };
}

/** The reordered table. R leaves out a row with no df, and calls reader:case the residuals. */
export function rOfUnpaired(readings: Readings): string {
  const {df, ss, ms} = unpairedColumns(readings).reordered;
  return rScript(gridsInR(readings), SCORES_IN_R, {
    code: `reordered <- anova(lm(score ~ modality + reader + case +
  reader:modality + case:modality, study))`,
    results: {"reordered[1:3]": (Object.keys(ms) as Source[]).map((row) => [df[row]!, ss[row]!, ms[row]!])}
  });
}
