import {limitsOf} from "../agreement/limits.js";
import type {Interval} from "../math/interval.js";
import type {DesignName} from "../simulation/designs.js";
import {normalModel, trueVariance} from "../simulation/score-models.js";
import {finish, type Work} from "../simulation/work.js";
import type {Warning} from "../study/message.js";
import {planWarnings, whyNone} from "./advice.js";
import {candidateAt, designAt, type Candidate} from "./candidate.js";
import {checking, type PlanCheck} from "./check.js";
import {planSettings, type PlanOptions, type PlanSettings} from "./options.js";
import {cheapestOf, fewestCases, gridSizes} from "./search.js";

/** What `plan` returns and `mrmc-loa plan --json` prints. */
export interface Plan {
  schemaVersion: 1;
  settings: PlanSettings;
  /** The limits of agreement that the components and the mean difference imply. */
  limits: Interval;
  /** The cheapest study that meets the target. */
  recommended: Candidate | null;
  /** Why there is none, and what would help. */
  reason?: string;
  /** Simulated studies of the recommended design; null if there is none, or no trials were asked for. */
  check: PlanCheck | null;
  designs: {design: DesignName; cheapest: Candidate | null; grid: Candidate[]}[];
  warnings: Warning[];
}

const TRIALS_A_STEP = 20;

/** A plan in steps: each design's grid, then its cheapest size, then the check. A partial result has the best so far. */
export function planning(options: PlanOptions): Work<Plan> {
  const settings = planSettings(options);
  const {components, comparison, meanDifference, level} = settings;
  const limits = limitsOf(meanDifference, trueVariance(normalModel(components), comparison), level);
  const designs = settings.designs.map((design): Plan["designs"][number] => ({design, cheapest: null, grid: []}));
  const recommended = (): Candidate | null => cheapestOf(designs.map(({cheapest}) => cheapest));
  const sizes = gridSizes(settings);
  const steps: (() => void)[] = [];

  for (const readers of sizes.readers) {
    for (const entry of designs) {
      for (const cases of sizes.cases) {
        steps.push(() => {
          entry.grid.push(candidateAt({design: entry.design, readers, cases}, settings));
          entry.cheapest = cheapestOf(entry.grid);
        });
      }
    }
  }

  const isAttainable = !("margin" in settings.target) || Math.max(...limits.map(Math.abs)) < settings.target.margin;
  for (let readers = settings.maxReaders; isAttainable && readers >= settings.minReaders; readers--) {
    for (const entry of designs) {
      steps.push(() => {
        const found = fewestCases(entry.design, readers, entry.cheapest?.cost ?? Infinity, settings);
        entry.cheapest = cheapestOf([entry.cheapest, found]);
      });
    }
  }

  let check: Work<PlanCheck> | undefined;
  for (let first = 0; first < settings.trials; first += TRIALS_A_STEP) {
    steps.push(() => {
      const best = recommended();
      if (!best) return;
      check ??= checking(designAt(best, settings), settings);
      for (let trial = first; trial < Math.min(first + TRIALS_A_STEP, settings.trials); trial++) check.step(trial);
    });
  }

  function result(): Plan {
    const [best, checked] = [recommended(), check?.result() ?? null];
    return {
      schemaVersion: 1,
      settings,
      limits,
      recommended: best,
      ...(!best && {
        reason: whyNone(
          settings,
          limits,
          designs.flatMap(({grid}) => grid)
        )
      }),
      check: checked,
      designs,
      warnings: best ? planWarnings(settings, best, checked) : []
    };
  }

  return {steps: steps.length, step: (index) => steps[index](), result};
}

/**
 * The cheapest study whose limits of agreement will be as precise as wanted, and each design's precision over readers
 * and cases. Throws an InputError for bad options. If no study will do, `recommended` is null and there is a `reason`.
 *
 * @example
 * const {recommended} = plan({...pilotOf(rows), target: {halfWidth: 3}});
 */
export function plan(options: PlanOptions): Plan {
  return finish(planning(options));
}
