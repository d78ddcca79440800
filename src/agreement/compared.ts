import {oncePer} from "../math/once.js";
import type {Design, Readings} from "../study/design.js";
import {hasReplicates} from "../study/margins.js";
import type {Study} from "../study/study.js";
import {joined, subdesign} from "../study/subsets.js";
import {isBetween, KINDS, type Comparison} from "./comparisons.js";
import type {ComparisonId} from "./comparison-id.js";

/** Every reading that bears on a comparison, replicates and all, and how they pair off into differences. */
export interface ComparedReadings {
  readonly comparison: Comparison;
  /** One modality, or two. A reference is the second. */
  readonly readings: Readings;
  /** What the model is fitted to: the readings themselves, or their differences. */
  readonly response: Readings;
  readonly isDifferences: boolean;
  /** A reader's readings of a case are paired across the modalities only if their replicate labels match. */
  readonly byLabel: boolean;
}

interface Paired {
  readonly comparison: Comparison;
  readonly readings: {readonly design: Design};
  readonly byLabel?: boolean;
}

/**
 * Visits each difference as the indices of its two readings, first minus second. Within a modality each pair is visited
 * once, so its sign is arbitrary.
 */
export function forEachDifference(
  {comparison, readings: {design}, byLabel}: Paired,
  visit: (first: number, second: number) => void
): void {
  const {start, reader, replicate, modalities} = design;
  const isAnyReader = comparison === "reference";
  const isSameReader = !isAnyReader && !isBetween("reader", comparison);
  for (let block = 0; block + 1 < start.length; block += modalities) {
    const middle = start[block + 1];
    const end = start[block + modalities];
    // The second reading is in the other modality if there are two, and otherwise later in the same one.
    for (let a = start[block], from = middle; a < middle; a++) {
      if (modalities === 1) from = a + 1;
      if (isSameReader) {
        while (from < end && reader[from] < reader[a]) from++;
        for (let b = from; b < end && reader[b] === reader[a]; b++) {
          if (!byLabel || replicate![a] === replicate![b]) visit(a, b);
        }
      } else for (let b = from; b < end; b++) if (isAnyReader || reader[b] !== reader[a]) visit(a, b);
    }
  }
}

export function countDifferences(compared: Paired): number {
  let pairs = 0;
  forEachDifference(compared, () => pairs++);
  return pairs;
}

/** The design of a comparison's differences, and the indices of each one's two readings. Other scores can share them. */
function pairsOn(comparison: Comparison) {
  return oncePer((design: Design) => {
    const byLabel = comparison === "WRBM" && hasReplicates(design);
    const [first, second]: number[][] = [[], []];
    forEachDifference({comparison, readings: {design}, byLabel}, (a, b) => {
      first.push(a);
      second.push(b);
    });
    return {design: subdesign(design, first, 1), first, second, byLabel};
  });
}

const PAIRS = {WRBM: pairsOn("WRBM"), reference: pairsOn("reference")};

/**
 * Differences between modalities pair a reader's replicates by label, unless each cell has one reading and so leaves no
 * doubt. If no labels match, the model is fitted to the scores and not to their differences. WRWM's always is, so that a
 * drift between sessions counts as error.
 */
export function comparedOf(comparison: Comparison, readings: Readings): ComparedReadings {
  const asScores = {comparison, readings, response: readings, isDifferences: false, byLabel: false};
  if (KINDS[comparison].response === "scores" || comparison === "WRWM") return asScores;
  const {design, first, second, byLabel} = PAIRS[comparison as keyof typeof PAIRS](readings.design);
  if (byLabel && first.length === 0) return asScores;
  const scores = new Float64Array(first.length);
  for (let p = 0; p < scores.length; p++) scores[p] = readings.scores[first[p]] - readings.scores[second[p]];
  return {...asScores, response: {design, scores}, isDifferences: true, byLabel};
}

/** The second name of `reference` is the study's reference, or else a modality that serves as one. */
export function comparedIn(
  {modalities, reference}: Study,
  {comparison, modalities: names}: ComparisonId
): ComparedReadings {
  const [a, b] = names.map((name, i) =>
    i === 1 && name === reference?.name ? reference.readings : modalities.find((each) => each.name === name)!.all
  );
  return comparedOf(comparison, b ? joined(a, b) : a);
}
