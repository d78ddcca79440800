import {anovaOf, type Anova} from "../../../agreement/anova.js";
import {resultWarnings} from "../../../agreement/checks/warnings.js";
import {NOMINAL, type Intervals} from "../../../agreement/intervals/intervals.js";
import {withIntervals} from "../../../agreement/intervals/precision.js";
import {fitByMoments} from "../../../agreement/moment-fit.js";
import {modalitiesOf} from "../../../study/subsets.js";
import {unsharedVariance} from "../../../agreement/comparisons.js";
import {threeWay} from "../../../anova/fast/three-way.js";
import {evaluate} from "../../../anova/moments.js";
import type {MomentMethod} from "../../../anova/tables.js";
import {trueComponents, type ScoreModel} from "../../../simulation/score-models.js";
import type {Readings} from "../../../study/design.js";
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

function samplesOf(readings: Readings): Record<Covered, Anova> {
  const regressions = threeWay(readings.design);
  return {
    BRBM: anovaOf("BRBM", readings, regressions),
    WRBM: anovaOf("WRBM", readings, regressions),
    BRWM: anovaOf("BRWM", modalitiesOf(readings)[0])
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
      const {comparison, cards} = sheet;
      const results = cards.flatMap(({method, card}) => {
        const fit = fitByMoments(samples[comparison], method, NOMINAL.level);
        const estimate = fit.estimable && withIntervals(fit, NOMINAL);
        if (!estimate || !estimate.limitIntervals) return [];
        card.add(estimate as Intervals);
        return method === "II" ? {comparison, modalities: [], method, ...estimate} : [];
      });
      if (resultWarnings(results, samples[comparison]).some(({code}) => code === "interval-coverage")) sheet.warned++;
    }
  }
  const results = sheets.flatMap(({comparison, warned, cards}) =>
    cards.map(({method, card}) => ({comparison, method, warned: warned / cell.trials, ...card.coverage()}))
  );
  return {cell, results};
}
