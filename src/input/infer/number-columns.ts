/** What is known of each column of numbers, before any is taken for scores. */
import {means, stemOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, type Partition} from "../shape/partition.js";
import {differsBetween, shareBetween, tamed} from "../shape/statistics.js";
import {tallyOf} from "./family.js";
import {isLike, isOnScale, MOST_COMPARED} from "./likeness.js";
import type {Named} from "./named.js";
import {countsUp, isCounter, repeatsLikeId} from "./patterns.js";

const FEW = 12;

export interface NumberColumn {
  column: SheetColumn;
  /** Whether its name is one of a numbered series. */
  isInSeries: boolean;
  /** The same, or a person's. It is a reader's then, whatever its scores look like. */
  isProtected: boolean;
  /** Whether its numbers count or label. */
  isId: boolean;
  /** The share of its variance that the cases explain: 1 for a case's own property, and NaN if no case recurs. */
  share: number;
  /** Whether that is at least half, and beyond chance. */
  followsCase: boolean;
}

export const isPlainScore = ({written}: SheetColumn): boolean => /^(score|value|rating)s?\b/i.test(written);

/** The others that a column tracks, on their scale. */
export const likeOthers = (column: SheetColumn, all: SheetColumn[]): SheetColumn[] =>
  all.slice(0, MOST_COMPARED).filter((other) => other !== column && isLike(column, other));

function idsAmong(unnamed: SheetColumn[], all: SheetColumn[], named: Named): Set<SheetColumn> {
  const mayCount = named.case.length === 0 && all.length <= FEW;
  // Grades count up too, but they track each other or share one scale.
  const standsApart = (column: SheetColumn) =>
    mayCount && likeOthers(column, all).length === 0 && all.some((other) => !isOnScale(column, other));
  const regular = new Set(unnamed.filter((c) => isCounter(c) || repeatsLikeId(c) || (countsUp(c) && standsApart(c))));
  // Grades may repeat regularly by chance, and a file may be sorted by a reader's scores.
  const isScores = (column: SheetColumn) => likeOthers(column, all).some((c) => !regular.has(c) && !c.hasFractions);
  return new Set([...regular].filter((column) => (isCounter(column) && column.values[0] <= 1) || !isScores(column)));
}

/** The ways in which rows may be readings of one case. None, if each row is a case. */
function groupingsOf(named: Named, ids: SheetColumn[], rows: number): Partition[] {
  const repeating = ids.filter(({cells, levels}) => cells.length <= 0.8 * rows && levels.size > 1);
  const others: Partition[] = repeating.slice(0, 6).map(({levels}) => levels);
  const firsts = named.case.length > 0 ? [jointly(named.case.map(({levels}) => levels))] : others;
  const pairs = firsts
    .flatMap((a) => others.slice(others.indexOf(a) + 1).map((b) => jointly([a, b])))
    .filter(({size}) => size <= rows / 2);
  return [...firsts, ...pairs].filter(({size}) => size >= 3 && size <= 0.75 * rows);
}

/** `free` has the columns with no role yet, those of words too. */
export function numberColumnsOf(numeric: SheetColumn[], free: SheetColumn[], named: Named): NumberColumn[] {
  const stems = numeric.map(({name}) => stemOf(name));
  const uses = tallyOf(stems.map((stem) => [stem]));
  const all = numeric.map((column, c) => {
    const [{name}, kin] = [column, uses(stems[c])];
    const isInSeries = kin >= 3 || (kin === 2 && means(name, "reader", "method", "modality"));
    return {
      column,
      isInSeries,
      isProtected: isInSeries || (means(name, "person") && !means(name, "covariate", "statistic"))
    };
  });
  // "V1" and "column 1" only stand in for names, so a few of them may hold IDs.
  const standsIn = (stem: string) => !named.reader && numeric.length <= FEW && /^(v|x|var|col|column) #$/.test(stem);
  const unnamed = numeric.filter((column, c) => (standsIn(stems[c]) || !all[c].isProtected) && !isPlainScore(column));
  const ids = idsAmong(unnamed, numeric, named);
  const labels = free.filter((column) => ids.has(column) || !column.isNumeric);
  const groupings = groupingsOf(named, labels, numeric[0].codes.length);
  return all.map((is) => {
    const values = groupings.length > 0 ? tamed(is.column.values) : is.column.values;
    const shares = groupings.map((each) => shareBetween(values, each)).filter((x) => !Number.isNaN(x));
    const share = shares.length > 0 ? Math.max(...shares) : NaN;
    const followsCase = share >= 0.5 && groupings.some((each) => differsBetween(values, each));
    return {...is, isId: ids.has(is.column), share, followsCase};
  });
}
