import {setupOf} from "../agreement/comparisons.js";
import {evaluate} from "../anova/moments.js";
import {Random} from "../simulation/random.js";
import {drawScores, normalModel} from "../simulation/score-models.js";
import type {Work} from "../simulation/work.js";
import type {Design} from "../study/design.js";
import {countsOf} from "./counts.js";
import {FOUR_MODELS, table3, type TwoWayComponents} from "./table-4.js";

export interface RssRequest {
  /** Two modalities. Equation 1 holds for its paired differences. */
  readonly design: Design;
  readonly components: TwoWayComponents;
  readonly trials: number;
  readonly seed: number;
}

export interface RssTrials {
  /** For each of FOUR_MODELS. One trial shows no spread, so its mean has no error. */
  readonly models: readonly {name: string; expected: number; latest: number; mean: number; error: number | null}[];
  /** The running means, at trial counts that are evenly spread on a log scale. */
  readonly path: readonly {trials: number; model: string; mean: number}[];
}

const PATH_STEP = 1.12;

/** Draws studies from Equation 1 on one design, and follows the mean of each RSS. */
export function rssTrials({design, components, trials, seed}: RssRequest): Work<RssTrials> {
  const {regressions, response} = setupOf("WRBM", design);
  const expected = table3(countsOf(regressions.design)).map((row) => evaluate(row, components));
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
  const path: RssTrials["path"][number][] = [];
  const here = (): typeof path => tallies.map(({mean}, m) => ({trials: done, model: FOUR_MODELS[m].name, mean}));
  let done = 0;
  let recorded = 0;

  return {
    steps: trials,
    step() {
      const rss = regressions.fit(response(drawScores(model, design, random)));
      done++;
      tallies.forEach((tally, m) => {
        // Welford's update.
        const surprise = (tally.latest = rss(FOUR_MODELS[m])) - tally.mean;
        tally.mean += surprise / done;
        tally.squares += surprise * (tally.latest - tally.mean);
      });
      if (done < recorded * PATH_STEP) return;
      path.push(...here());
      recorded = done;
    },
    result: () => ({
      models: tallies.map(({latest, mean, squares}, m) => ({
        name: FOUR_MODELS[m].name,
        expected: expected[m],
        latest,
        mean,
        error: done > 1 ? Math.sqrt(squares / (done - 1) / done) : null
      })),
      path: recorded === done ? [...path] : [...path, ...here()]
    })
  };
}
