/** Columns that are a function of their row: a mean, a deviation, a difference. */
import {LIMITS} from "../../study/limits.js";
import {wordsOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {roughQuantiles, thinned} from "../shape/statistics.js";
import {lastPlaceOf, statisticsOf} from "../shape/summary-rows.js";

const ROWS_JUDGED = 60;
const FEWEST_TELLING = 5;
/** How many other columns may stand between a summary and what it sums up. */
const REACH = 5;
/** Among more columns than this, only those at either end are tried. */
const MANY = 24;

/** Whether the column is one of `formulas` of the others in nine rows of ten. In some, they must differ enough for that to tell. */
function follows(column: SheetColumn, others: SheetColumn[], formulas: (numbers: number[]) => number[]): boolean {
  let misses: number[] | undefined;
  let [seen, telling] = [0, 0];
  for (let i = 0; i < column.codes.length && telling < ROWS_JUDGED && i < 20 * ROWS_JUDGED; i++) {
    if (Number.isNaN(column.values[i])) continue;
    const numbers = others.map(({values}) => values[i]).filter((x) => !Number.isNaN(x));
    const place = column.hasFractions ? Math.min(0.1, lastPlaceOf(column.textAt(i))) : 1;
    if (numbers.length < 2) continue;
    if (numbers.some((x) => Math.abs(x - numbers[0]) > 4 * place)) telling++;
    misses = formulas(numbers).map(
      (x, k) => (misses?.[k] ?? 0) + (Math.abs(x - column.values[i]) <= 0.51 * place ? 0 : 1)
    );
    if (Math.min(...misses) > ++seen / 10) return false;
  }
  return telling >= FEWEST_TELLING;
}

function* setsBeside(at: number, columns: SheetColumn[], side: 1 | -1): Generator<SheetColumn[]> {
  const beside = side > 0 ? columns.slice(at + 1) : columns.slice(0, at).reverse();
  for (let gap = 0; gap <= REACH; gap++) {
    const rest = beside.slice(gap);
    for (let length = rest.length; length >= Math.max(2, rest.length > MANY ? rest.length - REACH : 0); length--)
      yield rest.slice(0, length);
    if (gap < 2 && rest.length >= 4) yield rest.filter((_, i) => i % 2 === 0);
  }
  // "Mean glass" sums up the other columns that say "glass".
  for (const word of wordsOf(columns[at].name)) yield beside.filter(({name}) => wordsOf(name).includes(word));
}

function isDifference(at: number, columns: SheetColumn[]): boolean {
  const size = ({values}: SheetColumn) => roughQuantiles(thinned(values).map(Math.abs), 0.5)[0];
  const own = size(columns[at]);
  const larger = columns.slice(Math.max(0, at - REACH), at + REACH).filter((other) => size(other) > 2 * own);
  const gaps = ([a, b]: number[]) => [a - b, Math.abs(a - b), a / b, (100 * (a - b)) / b, (200 * (a - b)) / (a + b)];
  return larger.some((a) => larger.some((b) => a !== b && follows(columns[at], [a, b], gaps)));
}

/** A median or an extreme could be a reader's own, so those count only behind the columns that they sum up. */
function isSummary(at: number, columns: SheetColumn[]): boolean {
  // A reader whose grades agree with the lowest of the others is not their minimum.
  const {values, hasFractions} = columns[at];
  const isTwin = (other: SheetColumn) =>
    !hasFractions && values.filter((x, i) => x === other.values[i]).length > 0.9 * values.length;
  return ([-1, 1] as const).some((side) => {
    const formulas = (numbers: number[]) => statisticsOf(numbers).slice(0, side < 0 ? -1 : 3);
    return [...setsBeside(at, columns, side)].some((set) => follows(columns[at], set, formulas) && !set.some(isTwin));
  });
}

/** The columns that are computed from the others. Differences go first, or a score would pass for the sum of two columns. */
export function derivedColumns(candidates: SheetColumn[]): SheetColumn[] {
  if (candidates.length > LIMITS.readers) return [];
  const columns = [...candidates];
  const tried = candidates.filter((_, i) => candidates.length <= MANY || i < 2 || i >= candidates.length - 8).reverse();
  for (const isDerived of [isDifference, isSummary]) {
    for (const column of tried) {
      const at = columns.indexOf(column);
      if (columns.length > 2 && at >= 0 && isDerived(at, columns)) columns.splice(at, 1);
    }
  }
  return candidates.filter((column) => !columns.includes(column));
}
