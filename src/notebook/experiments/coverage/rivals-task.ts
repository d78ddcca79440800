import {observationsOf, solve} from "../../../agreement/estimate.js";
import {modifiedLargeSample, NOMINAL} from "../../../agreement/intervals/intervals.js";
import {basisOf} from "../../../agreement/intervals/precision.js";
import {setupOf} from "../../../agreement/setup.js";
import {trueVariance} from "../../../simulation/score-models.js";
import {drawCell, modelOfCell, type CoverageCell} from "./cells.js";
import {CONSTRUCTIONS, generalisedPivots, parametricBootstrap, satterthwaite} from "./rivals.js";
import {ScoreCard, truthOf, type Coverage} from "./score-card.js";

/** Scores each construction on the same studies: BRBM by I-modality, and last by REML. */
export default function compare(cell: CoverageCell): {cell: CoverageCell; results: Coverage[]} {
  const truth = truthOf(trueVariance(modelOfCell(cell), "BRBM"), NOMINAL.level);
  const cards = CONSTRUCTIONS.map(() => new ScoreCard(truth));
  for (let trial = 0; trial < cell.trials; trial++) {
    const {design, scores, random} = drawCell(cell, trial);
    const observations = observationsOf(setupOf("BRBM", design), scores);
    const [moments, reml] = [solve(observations, "I-modality"), solve(observations, "REML")];
    if (!moments.estimable || !reml.estimable) continue;
    const [basis, remlBasis] = [basisOf(observations, moments), basisOf(observations, reml)];
    if (typeof basis === "string" || typeof remlBasis === "string") continue;
    [
      satterthwaite(basis, NOMINAL),
      modifiedLargeSample(basis, NOMINAL),
      generalisedPivots(basis, NOMINAL, random),
      parametricBootstrap(observations.setup, moments, observations.meanDifference, NOMINAL, random),
      modifiedLargeSample(remlBasis, NOMINAL)
    ].forEach((intervals, c) => cards[c].add(intervals));
  }
  return {cell, results: cards.map((card) => card.coverage())};
}
