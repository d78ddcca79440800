/** Finds the columns that tell the readings apart. */
import {sum} from "../../math/vectors.js";
import {labelShare, means} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {SheetColumn} from "../shape/column.js";
import {groupSizes, isSamePartition, liesIn} from "../shape/partition.js";
import {shareBetween} from "../shape/statistics.js";
import type {ScoreCells} from "./score-cells.js";
import {repeatsLikeId} from "./patterns.js";

const MOST_ADDED = 5;
/** Columns tried in a small study, and in one where each try is a pass over many readings. */
const MOST_TRIED = [12, 6];
const LARGE = 50_000;
/** A key whose merit is within this of the best is as plausible. */
const CLOSE = 0.45;

export const isNamedLikeCase = ({written}: SheetColumn): boolean =>
  roleOf(written)?.role === "case" || (means(written, "case", "holder") && !means(written, "covariate"));

/** Whether a column gives nearly every score an ID, and more than one ID in all. */
export function mayBeId(column: SheetColumn, scores: ScoreCells): boolean {
  if (column.isEmpty || (column.hasFractions && !isNamedLikeCase(column) && column.index > 0)) return false;
  const levels = scores.by(column);
  const blank = levels.labels.indexOf("");
  return levels.size > 1 && (blank < 0 || groupSizes(levels)[blank] <= scores.count / 10);
}

/** How much a column looks like an ID, before its role is known. */
function familiarity(column: SheetColumn, scores: ScoreCells): number {
  if (means(column.written, "covariate")) return -1;
  const isKnown =
    means(column.written, "reader", "modality", "case", "holder") ||
    labelShare(scores.by(column).labels, "person", "reader", "method", "modality", "case", "holder") > 0.5;
  return (isKnown ? 1 : 0) + (column.isNumeric ? 0 : 0.5);
}

function* subsetsOf<T>(items: T[], size: number): Generator<T[]> {
  if (size === 0) return yield [];
  for (let i = 0; i + size <= items.length; i++)
    for (const rest of subsetsOf(items.slice(i + 1), size - 1)) yield [items[i], ...rest];
}

interface Key {
  columns: SheetColumn[];
  /** The share of the scores' variance that it explains, or that it does without one of its columns, if that is more. */
  explained: number;
  /** The share of the combinations of its labels that have a score. */
  fullness: number;
  scores: ScoreCells;
}

/** A key's merit is the sum of these weights, each times what its rule finds. */
export const KEY_RULES: {name: string; weight: number; times(key: Key): number}[] = [
  {name: "a case explains the scores, and an order of reading does not", weight: 4, times: (key) => key.explained},
  {
    name: "familiar names and words are IDs",
    weight: 1,
    times: ({columns, scores}) => sum(columns.map((column) => familiarity(column, scores)))
  },
  {name: "a design's factors are crossed", weight: 0.7, times: ({fullness}) => Math.log(fullness)}
];

/**
 * The sets of columns that, added to `base`, tell the readings apart as the factors of a design do: the best first,
 * then any as plausible. Columns that differ in every row tell them apart trivially, and are not in `pool`.
 */
export function keysOf(
  base: SheetColumn[],
  pool: SheetColumn[],
  scores: ScoreCells,
  kase?: SheetColumn
): SheetColumn[][] {
  const {count} = scores;
  const repeats = count / scores.toldApartBy(base);
  // Times taken may tell repeats apart by chance, but they take far more values than there are repeats.
  const isByChance = (column: SheetColumn) =>
    kase &&
    column.isNumeric &&
    scores.by(column).size > Math.max(12, 4 * repeats) &&
    !repeatsLikeId(column) &&
    familiarity(column, scores) < 1 &&
    !liesIn(scores.by(column), scores.by(kase));
  const tried = pool
    .filter((column) => !isByChance(column))
    .sort((a, b) => familiarity(b, scores) - familiarity(a, scores))
    .slice(0, MOST_TRIED[count > LARGE ? 1 : 0])
    .sort((a, b) => a.index - b.index);
  const found: {key: SheetColumn[]; merit: number}[] = [];
  const exact: SheetColumn[][] = [];
  for (let size = 1; size <= MOST_ADDED; size++) {
    for (const key of subsetsOf(tried, size)) {
      const all = [...base, ...key];
      const room = all.reduce((product, column) => product * scores.by(column).size, scores.columns.length);
      if (room < 0.95 * count || exact.some((smaller) => smaller.every((column) => key.includes(column)))) continue;
      const told = scores.toldApartBy(all);
      if (told < 0.95 * count) continue;
      if (told === count) exact.push(key);
      // Each column must be needed: an age and a sex may tell all rows apart, but the age alone tells nearly all.
      const without = (column: SheetColumn) => all.filter((other) => other !== column);
      if (key.some((column) => scores.toldApartBy(without(column)) > (size === 1 && kase ? 0.95 : 0.8) * count))
        continue;
      const shares = [...all.map(without), all]
        .filter(({length}) => length > 0)
        .map((part) => shareBetween(scores.scores, scores.byAll(part)) || 0);
      const facts = {columns: key, explained: Math.max(0, ...shares), fullness: count / room, scores};
      found.push({key, merit: sum(KEY_RULES.map(({weight, times}) => weight * times(facts))) - (told < count ? 2 : 0)});
    }
  }
  // A counter through each file's rows tells them apart just as reader and case do together. Those two are then the key.
  const parts = found.slice(0, 20).flatMap(({key}) => [2, 3, 4].flatMap((size) => [...subsetsOf(key, size)]));
  const standsIn = (column: SheetColumn) =>
    !isNamedLikeCase(column) && parts.some((some) => isSamePartition(scores.by(column), scores.byAll(some)));
  for (const each of found.slice(0, 20)) if (each.key.some(standsIn)) each.merit -= 5;
  found.sort((a, b) => b.merit - a.merit);
  return found
    .filter(({merit}) => merit > found[0].merit - CLOSE)
    .slice(0, 4)
    .map(({key}) => key);
}
