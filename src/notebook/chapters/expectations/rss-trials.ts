import {anovaOf, regressionsOn} from "../../../agreement/anova.js";
import {Random} from "../../../simulation/random.js";
import {drawScores, normalModel} from "../../../simulation/score-models.js";
import type {Work} from "../../../simulation/work.js";
import type {Design} from "../../../study/design.js";
import {FOUR_MODELS, type TwoWayComponents} from "../two-way.js";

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
  const tallies = FOUR_MODELS.map(() => ({latest: 0, mean: 0, squares: 0}));
  const snapshots: Snapshot[] = [];
  let done = 0;
  const snapshot = (): Snapshot => ({
    trials: done,
    models: tallies.map(({latest, mean, squares}) => ({
      latest,
      mean,
      error: done > 1 ? Math.sqrt(squares / (done - 1) / done) : null
    }))
  });

  return {
    steps: trials,
    step() {
      const {rss} = anovaOf("WRBM", {design, scores: drawScores(model, design, random)}, regressions);
      done++;
      tallies.forEach((tally, m) => {
        // Welford's update.
        const surprise = (tally.latest = rss(FOUR_MODELS[m])) - tally.mean;
        tally.mean += surprise / done;
        tally.squares += surprise * (tally.latest - tally.mean);
      });
      if (done >= SPACING * (snapshots.at(-1)?.trials ?? 0)) snapshots.push(snapshot());
    },
    result: () => [...snapshots.filter((earlier) => earlier.trials < done), snapshot()]
  };
}
