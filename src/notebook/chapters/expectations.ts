/** The calculations of the chapter on expectations: the paper's Table 3, and a simulation that bears it out. */
import {anovaOf, regressionsOn} from "../../agreement/anova.js";
import {evaluate} from "../../anova/moments.js";
import {simulatedMean} from "../../simulation/monte-carlo.js";
import {Random} from "../../simulation/random.js";
import {drawScores, normalModel} from "../../simulation/score-models.js";
import type {Work} from "../../simulation/work.js";
import type {Design} from "../../study/design.js";
import type {SmallStudy} from "../small-study/small-study.js";
import {errorDf, type Counts} from "./shared/counts.js";
import {DIFFERENCES_IN_R, gridsInR, rScript, type RPart} from "./shared/r-script.js";
import {FOUR_MODELS, pairedIn, TWO_WAY_SOURCES, type Paired, type TwoWayComponents} from "./shared/two-way.js";

/** Table 3's last column: the coefficients of the components in the expectation of each of FOUR_MODELS' RSS. */
export function table3(counts: Counts): TwoWayComponents[] {
  const {N, J, K, N1R, N1C} = counts;
  return [
    {reader: N1R, case: N1C, error: Math.max(N - 1, 0)},
    {reader: 0, case: N - J, error: N - J},
    {reader: N - K, case: 0, error: N - K},
    {reader: 0, case: 0, error: errorDf(counts)}
  ];
}

/** The expectation of each of FOUR_MODELS' RSS when the components are known. */
export function expectedRssOf(counts: Counts, components: TwoWayComponents): number[] {
  return table3(counts).map((row) => evaluate(row, components));
}

export interface RssRequest {
  /** Two modalities. Equation 1 holds for its paired differences. */
  readonly design: Design;
  readonly components: TwoWayComponents;
  readonly trials: number;
  readonly seed: number;
}

/** Where things stand after some trials. */
export interface Snapshot {
  readonly trials: number;
  /** For each of FOUR_MODELS. One trial shows no spread, so its mean has no error. */
  readonly models: readonly {latest: number; mean: number; error: number | null}[];
}

/** Snapshots are evenly spread on a log scale, this factor apart. */
const SPACING = 1.08;

/** Draws studies from Equation 1 on one design, and follows the mean of each RSS. The last snapshot is the latest. */
export function rssTrials({design, components, trials, seed}: RssRequest): Work<readonly Snapshot[]> {
  const regressions = regressionsOn(design);
  // A difference holds two independent copies of each effect that involves the modality, and none of the others.
  const model = normalModel({
    reader: 0,
    case: 0,
    "reader:case": 0,
    "reader:modality": components.reader / 2,
    "case:modality": components.case / 2,
    error: components.error / 2
  });

  const random = new Random(seed, 0);
  const drawn = FOUR_MODELS.map((): number[] => []);
  const snapshots: Snapshot[] = [];
  let done = 0;
  const snapshot = (): Snapshot => ({
    trials: done,
    models: drawn.map((values) => {
      const {value, error} = simulatedMean(values) ?? {value: values[0], error: null};
      return {latest: values.at(-1)!, mean: value, error};
    })
  });

  return {
    steps: trials,
    step() {
      const {rss} = anovaOf("WRBM", {design, scores: drawScores(model, design, random)}, regressions);
      done++;
      FOUR_MODELS.forEach((model, m) => drawn[m].push(rss(model)));
      if (done >= SPACING * (snapshots.at(-1)?.trials ?? 0)) snapshots.push(snapshot());
    },
    result: () => [...snapshots.filter((earlier) => earlier.trials < done), snapshot()]
  };
}

/** The four RSS, and the weights of the reader, case and error variances in their expectations. */
export function table3InR({fourRss, counts}: Paired): RPart {
  return {
    code: `models <- c(value ~ 1, value ~ reader, value ~ case, value ~ reader + case)
fits <- lapply(models, lm, data = d)
rss <- sapply(fits, deviance)  # the deviance of an lm is its RSS
N <- nrow(d); J <- nlevels(d$reader); K <- nlevels(d$case)
N1R <- N - sum(table(d$reader)^2) / N
N1C <- N - sum(table(d$case)^2) / N
# A row for each model, and a column for each variance.
table3 <- cbind(reader = c(N1R, 0, N - K, 0), case = c(N1C, N - J, 0, 0),
                error = sapply(fits, df.residual))`,
    results: {rss: fourRss, table3: table3(counts).map((row) => TWO_WAY_SOURCES.map((source) => row[source]))}
  };
}

/** The paper's Table 3, for a study that has error df. */
export function rOfTable3(study: SmallStudy): string {
  const paired = pairedIn(study);
  return rScript(gridsInR(paired.readings), DIFFERENCES_IN_R, table3InR(paired));
}
