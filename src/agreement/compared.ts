import {forEachRun, hasReplicates, joined, picked, type LongReadings} from "../study/long.js";
import type {Study} from "../study/study.js";
import {isBetween, KINDS, type Comparison} from "./comparisons.js";
import type {Topic} from "./topics.js";

/** Every reading that bears on a comparison, replicates and all, and how they pair off into differences. */
export interface ComparedReadings {
  readonly comparison: Comparison;
  /** One modality, or two. A reference is the second. */
  readonly readings: LongReadings;
  /** What the model is fitted to: the readings themselves, or their differences. */
  readonly response: LongReadings;
  readonly isDifferences: boolean;
  /** A reader's readings of a case are paired across the modalities only if their replicate labels match. */
  readonly byLabel: boolean;
}

/** Visits each difference as the indices of its two readings, first minus second. Within a modality the sign is arbitrary. */
export function forEachDifference(
  {comparison, readings, byLabel}: Pick<ComparedReadings, "comparison" | "readings" | "byLabel">,
  visit: (first: number, second: number) => void
): void {
  const {reader, modality, replicate} = readings;
  const [twoReaders, twoModalities] = [isBetween("reader", comparison), isBetween("modality", comparison)];
  forEachRun(readings, twoReaders || comparison === "reference" ? "case" : "reader", (from, to) => {
    for (let a = from; a < to; a++) {
      if (modality[a] === 1) continue;
      for (let b = twoModalities ? from : a + 1; b < to; b++) {
        if (twoModalities && modality[b] === 0) continue;
        if (twoReaders ? reader[a] !== reader[b] : !byLabel || replicate[a] === replicate[b]) visit(a, b);
      }
    }
  });
}

function differencesOf(pairing: Pick<ComparedReadings, "comparison" | "readings" | "byLabel">): LongReadings {
  const {scores} = pairing.readings;
  const [firsts, differences]: number[][] = [[], []];
  forEachDifference(pairing, (a, b) => {
    firsts.push(a);
    differences.push(scores[a] - scores[b]);
  });
  return {...picked(pairing.readings, firsts), modalities: 1, scores: Float64Array.from(differences)};
}

/**
 * Replicates are paired by label. With one reading in each cell the labels are only sessions, and there is no doubt
 * which readings pair. If no labels match, the replicates are exchangeable, and the scores are fitted in place of
 * their differences. So is WRWM always, since its own differences would not show a drift.
 */
export function comparedOf(comparison: Comparison, readings: LongReadings): ComparedReadings {
  const asScores = {comparison, readings, response: readings, isDifferences: false, byLabel: false};
  if (KINDS[comparison].response === "scores" || !isBetween("modality", comparison)) return asScores;
  const byLabel = comparison !== "reference" && hasReplicates(readings);
  const response = differencesOf({comparison, readings, byLabel});
  return byLabel && response.scores.length === 0 ? asScores : {...asScores, response, isDifferences: true, byLabel};
}

/** A topic of a study. The second name of `reference` is the study's reference, or else a modality that serves as one. */
export function comparedIn({modalities, reference}: Study, {comparison, modalities: names}: Topic): ComparedReadings {
  const [a, b] = names.map((name, i) =>
    i === 1 && name === reference?.name ? reference.readings : modalities.find((each) => each.name === name)!.all()
  );
  return comparedOf(comparison, b ? joined(a, b) : a);
}

export function countDifferences(compared: ComparedReadings): number {
  if (compared.isDifferences) return compared.response.scores.length;
  let pairs = 0;
  forEachDifference(compared, () => pairs++);
  return pairs;
}
