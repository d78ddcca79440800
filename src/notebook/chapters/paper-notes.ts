/** The calculations of the notes on the paper: each printed formula beside what it should equal, and what other choices would give. */
import {Matrix, SingularValueDecomposition} from "ml-matrix";
import {anovaOf, type Anova} from "../../agreement/anova.js";
import {VARIANCE} from "../../agreement/comparisons.js";
import {consensusOf} from "../../agreement/consensus.js";
import {estimatorOf} from "../../agreement/estimator.js";
import type {PaperModelMethod} from "../../agreement/methods.js";
import {fitByReml} from "../../agreement/mixed.js";
import type {Estimate} from "../../agreement/report.js";
import {decompose, dense} from "../../anova/dense.js";
import {designMatrix} from "../../anova/design-matrix.js";
import {threeWay} from "../../anova/fast/three-way.js";
import {modelOf} from "../../anova/model.js";
import {combine, evaluate} from "../../anova/moments.js";
import {centred, centredInBlocks, centredInLevels, sum, sumOfSquares} from "../../math/vectors.js";
import {Random} from "../../simulation/random.js";
import {drawScores, normalModel, type Components} from "../../simulation/score-models.js";
import {designOf, type Design, type Readings} from "../../study/design.js";
import {readerCounts} from "../../study/margins.js";
import {modalitiesOf} from "../../study/subsets.js";
import {TERMS} from "../../study/terms.js";
import {coefficientsOf} from "./moments.js";
import {countsOf, errorDf} from "./shared/counts.js";
import {FOUR_MODELS} from "./shared/two-way.js";

/** Equation 6 as it is printed, with the error counted once. */
export const PRINTED_EQUATION_6 = {...VARIANCE.BRBM, error: 1};

/** Both forms of Equation 6, and the variance of differences drawn from Equation 5, each from new readers. */
export function checkEquation6(
  components: Components,
  draws: number
): {printed: number; corrected: number; simulated: number; standardError: number} {
  const twoReadings = designOf(2, 1, 2, (reader, _, modality) => reader === modality);
  const [model, random] = [normalModel(components), new Random(1)];
  const differences = Float64Array.from({length: draws}, () => {
    const [first, second] = drawScores(model, twoReadings, random);
    return first - second;
  });
  const simulated = sumOfSquares(centred(differences)) / (draws - 1);
  return {
    printed: evaluate(PRINTED_EQUATION_6, components),
    corrected: evaluate(VARIANCE.BRBM, components),
    simulated,
    standardError: simulated * Math.sqrt(2 / (draws - 1))
  };
}

const RSS_C = 2;

/** The RSS(C) entry of the case-first V in Table 4, and the V that follows; null with no error df. */
export function checkTable4(
  anova: Anova
): Record<"printed" | "corrected" | "summed", {coefficient: number; variance: number}> | null {
  const counts = countsOf(anova.regressions.design);
  const row = coefficientsOf(counts, "I-case", "variance");
  const estimator = estimatorOf(anova, "I-case");
  if (!row || !estimator.estimable) return null;
  const {N, K, N1R, N1C} = counts;
  const using = (coefficient: number) => ({
    coefficient,
    variance: combine(row.with(RSS_C, coefficient), FOUR_MODELS.map(anova.rss))
  });
  const above = (["reader", "case", "error"] as const).map(
    (source) => coefficientsOf(counts, "I-case", source)![RSS_C]
  );
  return {
    printed: using((N1R - N1C) / ((N - K) * N1R)),
    corrected: using(row[RSS_C]),
    summed: {coefficient: above[0] + above[1] + above[2], variance: estimator.variance(anova.rss)}
  };
}

/** Squares about each reader's mean and about each case's, beside the RSS of the regression on cases. */
export function checkTable3({regressions, response}: Anova): {
  aboutReaders: number;
  aboutCases: number;
  regression: number;
} {
  const {design} = regressions;
  return {
    aboutReaders: sumOfSquares(centredInLevels(response, design.reader, readerCounts(design))),
    aboutCases: sumOfSquares(centredInBlocks(response, design.start)),
    regression: dense(design).fit(response)(modelOf(["case"]))
  };
}

/** The rank of Equation 3 with its one printed constraint, and with the cases' constraint as well. */
export function checkEquation3({regressions}: Anova): {unknowns: number; printed: number; completed: number} {
  const {Z, columns} = designMatrix(regressions.design, modelOf(["reader", "case"]));
  const normalEquations = Z.transpose().mmul(Z).to2DArray();
  function rankWith(...constrained: ("reader" | "case")[]): number {
    const sumsToZero = constrained.map((factor) => columns.map(({term}) => +(term === factor)));
    return new SingularValueDecomposition(new Matrix([...normalEquations, ...sumsToZero])).rank;
  }
  return {unknowns: columns.length, printed: rankWith("reader"), completed: rankWith("reader", "case")};
}

/** The error df of the two-way model, and the error variance that follows, by the paper's count and by the rank. */
export function checkErrorDf({regressions, rss}: Anova): Record<"printed" | "rank", {df: number; variance: number}> {
  const {design} = regressions;
  const model = modelOf(["reader", "case"]);
  const using = (df: number) => ({df, variance: rss(model) / df});
  return {
    printed: using(errorDf({...countsOf(design), G: 1})),
    rank: using(design.reader.length - decompose(design, model).rank)
  };
}

/** The size and the rank of the full model's Z, and how many of its first `rank` columns are independent. */
export function checkEquation10(design: Design): {columns: number; rank: number; amongFirst: number} {
  const {Z, rank, independent} = decompose(design, modelOf(TERMS));
  return {columns: Z.columns, rank, amongFirst: independent.filter((column) => column < rank).length};
}

/** Four things that "the mean difference" between two modalities could be. */
export function meanDifferences(
  readings: Readings
): Record<"otherReader" | "sameReader" | "caseMeans" | "overall", number | null> {
  const [otherReader, sameReader] = (["BRBM", "WRBM"] as const).map((comparison) => {
    const {pairs, meanDifference} = anovaOf(comparison, readings);
    return pairs > 0 ? meanDifference : null;
  });
  const [first, second] = modalitiesOf(readings).map(({scores}) => scores);
  const overall = sum(first) / first.length - sum(second) / second.length;
  return {otherReader, sameReader, caseMeans: consensusOf(readings, [], 0.95).meanDifference, overall};
}

/** The BRBM variance by each of some methods, with a given reference case; or why there is none. */
export function variancesWith(
  readings: Readings,
  methods: readonly PaperModelMethod[],
  referenceCase: number
): ({variance: number; reason?: undefined} | {variance?: undefined; reason: string})[] {
  const anova = anovaOf("BRBM", readings, threeWay(readings.design, {case: referenceCase}));
  return methods.map((method) => {
    const found = method === "REML" ? fitByReml(anova, 0.95) : estimatorOf(anova, method);
    if (!found.estimable) return {reason: found.reason};
    return {variance: "estimate" in found ? found.estimate.variance : found.variance(anova.rss)};
  });
}

/** The BRBM variance if negative components were raised to zero. */
export function truncatedVariance({anova}: Estimate): number {
  return evaluate(
    VARIANCE.BRBM,
    Object.fromEntries(anova.map(({source, component}) => [source, Math.max(0, component ?? 0)]))
  );
}
