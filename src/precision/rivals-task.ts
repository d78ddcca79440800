import {setupOf} from "../agreement/comparisons.js";
import {sampleOf, solve} from "../agreement/estimate.js";
import {trueVariance} from "../simulation/score-models.js";
import {drawCell, modelOfCell, type Cell} from "./cells.js";
import {modifiedLargeSample, NOMINAL} from "./intervals.js";
import {basisOf} from "./precision.js";
import {CONSTRUCTIONS, generalisedPivots, parametricBootstrap, satterthwaite} from "./rivals.js";
import {ScoreCard, truthOf, type Coverage} from "./score-card.js";

/** Scores each construction on the same studies: BRBM by I-modality, and last by REML. */
export default function compare(cell: Cell): {cell: Cell; results: Coverage[]} {
  const truth = truthOf(trueVariance(modelOfCell(cell), "BRBM"), NOMINAL.level);
  const cards = CONSTRUCTIONS.map(() => new ScoreCard(truth));
  for (let trial = 0; trial < cell.trials; trial++) {
    const {design, scores, random} = drawCell(cell, trial);
    const sample = sampleOf(setupOf("BRBM", design), scores);
    const [moments, reml] = [solve(sample, "I-modality"), solve(sample, "REML")];
    if (!moments.estimable || !reml.estimable) continue;
    const [basis, remlBasis] = [basisOf(sample, moments), basisOf(sample, reml)];
    if (typeof basis === "string" || typeof remlBasis === "string") continue;
    [
      satterthwaite(basis, NOMINAL),
      modifiedLargeSample(basis, NOMINAL),
      generalisedPivots(basis, NOMINAL, random),
      parametricBootstrap(sample.setup, moments, sample.meanDifference, NOMINAL, random),
      modifiedLargeSample(remlBasis, NOMINAL)
    ].forEach((intervals, c) => cards[c].add(intervals));
  }
  return {cell, results: cards.map((card) => card.coverage())};
}
