import {ENOUGH_READERS} from "../agreement/intervals/unequal-readers.js";
import {formatCount, formatNumber, percent} from "../format/numbers.js";
import type {Interval} from "../math/interval.js";
import {worded, type Warning} from "../study/message.js";
import type {Candidate} from "./candidate.js";
import type {PlanCheck, Planned} from "./check.js";
import {plannedVariance} from "./model.js";
import {studyKindOf, type PlanSettings} from "./options.js";
import {guessedShares, type PublishedFigures} from "./published.js";
import {marginNeeded} from "./room.js";

/** How much the readers' SDs vary in the studies that show what a plan for even readers risks. */
export const UNEVEN_CV = 0.25;

/** The narrowest margin that truly holds the share `level` of the planned differences. */
export function leastMargin(settings: PlanSettings): number {
  return marginNeeded(settings)(settings.meanDifference, Math.sqrt(plannedVariance(settings)));
}

/** Why no study meets the target, and what would help. */
export function whyNone(settings: PlanSettings, limits: Interval, tried: readonly Candidate[]): string {
  const {target, maxReaders, maxCases} = settings;
  const least = leastMargin(settings);
  if ("margin" in target && least >= target.margin) {
    return (
      `The true limits would be ${limits.map((limit) => formatNumber(limit)).join(" to ")}, which is not within the ` +
      `margin of ±${target.margin}. A larger study would only show that more clearly. With these figures, only a margin ` +
      `wider than ±${formatNumber(least)} can be met.`
    );
  }
  const forecasts = tried.flatMap(({forecast}) => forecast ?? []);
  const range = `up to ${maxReaders > 1 ? `${formatCount(maxReaders)} readers and ` : ""}${formatCount(maxCases)} cases`;
  if (forecasts.length === 0) {
    return `No study of ${range} gives confidence intervals. Allow more of each, or leave fewer readings out.`;
  }
  const best =
    "margin" in target
      ? `a probability of ${percent(Math.max(...forecasts.map(({probability}) => probability!)), 0)}`
      : `a half-width of ${formatNumber(Math.min(...forecasts.map(({halfWidth}) => halfWidth)))}`;
  return `No study of ${range} meets the target; the best gives ${best}. Allow more ${maxReaders > 1 ? "readers or " : ""}cases, or ease the target.`;
}

/** How many Monte Carlo errors a simulated figure must miss the target by before that is more than chance. */
const CLEAR_MISS = 3;

function shortfall({target}: PlanSettings, {halfWidth, probability}: PlanCheck): string | false {
  if ("margin" in target) {
    const missed = probability !== null && probability.value + CLEAR_MISS * probability.error < target.probability;
    return missed && `met the margin ${percent(probability.value, 0)} of the time`;
  }
  const missed = halfWidth !== null && halfWidth.value - CLEAR_MISS * halfWidth.error > target.halfWidth;
  return missed && `gave a half-width of ${formatNumber(halfWidth.value)}`;
}

/** A probability that rests on fewer simulated studies than this may be out by several points. */
const FEW_JUDGED = 800;

export function planWarnings(
  {settings, recommended, check, judgedStudies}: Planned,
  published?: PublishedFigures
): Warning[] {
  const readers = recommended.readers - recommended.unused.readers;
  const warnings = published ? guessedShares(published, studyKindOf(settings)) : [];
  const ofBias = 2 * settings.components["reader:modality"];
  if (readers === 1 && ofBias > 0 && "margin" in settings.target) {
    warnings.push({
      code: "own-bias",
      finding:
        `The plan takes the one reader's bias to be the mean difference. But by these variances, readers' own biases ` +
        `lie about that mean with an SD of ${formatNumber(Math.sqrt(ofBias), 3)}, so it may promise too much.`,
      advice: "Plan with the largest bias that this reader is likely to have.",
      settings: ["meanDifference"]
    });
  }
  const missed = check && shortfall(settings, check);
  if (missed) {
    warnings.push({
      code: "forecast-missed",
      finding:
        `Simulated studies of this design ${missed}, which misses the target. The forecast is an approximation: ` +
        `trust the simulation, and plan for a stricter target.`
    });
  }
  if (judgedStudies !== undefined && judgedStudies < FEW_JUDGED) {
    warnings.push({
      code: "rough-probability",
      finding:
        `This plan is slow to simulate, so its probability rests on only ${formatCount(judgedStudies)} studies. ` +
        `It may be out by several points.`
    });
  }
  const ifUneven = check?.probabilityIfUneven;
  if (ifUneven && ifUneven.value + CLEAR_MISS * ifUneven.error < recommended.forecast!.probability!) {
    warnings.push({
      code: "uneven-readers",
      finding:
        `The plan takes all readers to scatter alike. If their SDs varied by a quarter, this study would meet the ` +
        `margin only about ${percent(ifUneven.value, 0)} of the time.`,
      advice: `To allow for that, plan with a CV of ${UNEVEN_CV} for the readers' SDs.`,
      settings: ["scatterCv"]
    });
  }
  if (readers > 1 && readers < ENOUGH_READERS) {
    warnings.push({
      code: "few-readers",
      finding:
        `Fewer than ${ENOUGH_READERS} readers may include none of the noisiest. If readers differ much in their ` +
        `scatter, the intervals will then be too narrow, and the study could not show it.`
    });
  }
  return warnings.map(worded);
}
