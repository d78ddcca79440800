import {doubtsAbout} from "../../../agreement/intervals/doubts.js";
import {unsharedVariance} from "../../../agreement/comparisons.js";
import {observationsOf, solve, type Observations} from "../../../agreement/estimate.js";
import {modifiedLargeSample, NOMINAL} from "../../../agreement/intervals/intervals.js";
import {basisOf} from "../../../agreement/intervals/precision.js";
import {betweenBoth, setupOf, withinReader} from "../../../agreement/setup.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {evaluate} from "../../../anova/moments.js";
import type {MomentMethod} from "../../../anova/tables.js";
import {trueComponents, type ScoreModel} from "../../../simulation/score-models.js";
import type {Readings} from "../../../study/design.js";
import {gather, modalityOf} from "../../../study/pairing.js";
import {drawCell, modelOfCell, type CoverageCell} from "./cells.js";
import {ScoreCard, truthOf, type Coverage} from "./score-card.js";

/** WRWM is WRBM's model on other readings. In a two-way model, I-modality is I-reader and III is II. */
export const COVERED = {
  BRBM: ["I-reader", "I-case", "II", "I-modality"],
  WRBM: ["I-reader", "I-case", "II"],
  BRWM: ["I-reader", "I-case", "II"]
} as const;
type Covered = keyof typeof COVERED;

export interface CellCoverage extends Coverage {
  comparison: Covered;
  method: MomentMethod;
  /** The share of all trials whose report would have warned of its intervals. */
  warned: number;
}

function samplesOf({design, scores}: Readings): Record<Covered, Observations> {
  const regressions = threeWay(design);
  const first = modalityOf(design, 0);
  return {
    BRBM: observationsOf(betweenBoth(regressions), scores),
    WRBM: observationsOf(withinReader("WRBM", regressions), scores),
    BRWM: observationsOf(setupOf("BRWM", first.design), gather(scores, first.index))
  };
}

const trueVariance = (model: ScoreModel, comparison: Covered): number =>
  evaluate(unsharedVariance(comparison), trueComponents(model));

/** Simulates one cell, and scores the intervals that `analyze` would give. */
export default function cover(cell: CoverageCell): {cell: CoverageCell; results: CellCoverage[]} {
  const sheets = (Object.keys(COVERED) as Covered[]).map((comparison) => {
    const truth = truthOf(trueVariance(modelOfCell(cell), comparison), NOMINAL.level);
    return {comparison, warned: 0, cards: COVERED[comparison].map((method) => ({method, card: new ScoreCard(truth)}))};
  });
  for (let trial = 0; trial < cell.trials; trial++) {
    const samples = samplesOf(drawCell(cell, trial));
    for (const sheet of sheets) {
      const observations = samples[sheet.comparison];
      const {fewReaders, unevenScatter} = doubtsAbout(observations);
      if (fewReaders || unevenScatter) sheet.warned++;
      for (const {method, card} of sheet.cards) {
        const solution = solve(observations, method);
        const basis = solution.estimable ? basisOf(observations, solution) : solution.reason;
        if (typeof basis !== "string") card.add(modifiedLargeSample(basis, NOMINAL));
      }
    }
  }
  const results = sheets.flatMap(({comparison, warned, cards}) =>
    cards.map(({method, card}) => ({comparison, method, warned: warned / cell.trials, ...card.coverage()}))
  );
  return {cell, results};
}
