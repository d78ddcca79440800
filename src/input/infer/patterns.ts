/** Columns of numbers that count or label, rather than measure. */
import type {SheetColumn} from "../shape/column.js";
import {groupSizes} from "../shape/partition.js";

const FEWEST_ROWS = 8;
const LONGEST_PERIOD = 64;
const ROWS_JUDGED = 5000;

function shareOf(values: Float64Array, lag: number, test: (x: number, earlier: number) => boolean): number {
  let passed = 0;
  for (let i = lag; i < values.length; i++) if (test(values[i], values[i - lag])) passed++;
  return passed / (values.length - lag);
}

/** Row numbers, and record numbers with a few gaps. */
export function isCounter(column: SheetColumn): boolean {
  const values = column.values.subarray(0, ROWS_JUDGED).filter((x) => !Number.isNaN(x));
  if (column.hasFractions || values.length < Math.max(3, 0.7 * Math.min(ROWS_JUDGED, column.codes.length)))
    return false;
  if (values.length < 5)
    return values[0] <= 1 && shareOf(values, 1, (x, earlier) => x === earlier + 1) === 1 && column.index === 0;
  return (
    shareOf(values, 1, (x, earlier) => x === earlier + 1) >=
    (shareOf(values, 1, (x, earlier) => x > earlier) === 1 ? 0.5 : 0.8)
  );
}

/** Whole numbers that repeat as the IDs of a design do: in runs, in cycles, or each exactly as often. */
export function repeatsLikeId(column: SheetColumn): boolean {
  const {codes, size, labels} = column.levels;
  if (column.hasFractions || codes.length < FEWEST_ROWS || size < 2 || size > codes.length / 1.5) return false;
  const counts = groupSizes(column.levels)
    .filter((_, code) => labels[code] !== "")
    .sort();
  if (counts.at(-1)! > 0.75 * codes.length || counts.reduce((a, b) => a + b, 0) < 0.9 * codes.length) return false;
  if (counts[0] === counts.at(-1) && !column.isFilledDown && (size >= 6 || codes.length >= 12 * size)) return true;
  const values = Float64Array.from(codes.subarray(0, ROWS_JUDGED), (code) => Number(labels[code]));
  const rising = shareOf(values, 1, (x, earlier) => x >= earlier);
  if (
    rising === 1 ||
    (size >= 6 &&
      values.length >= 24 &&
      rising >= 0.8 &&
      shareOf(values, 1, (x, earlier) => x === earlier + 1) > (column.isFilledDown ? 0.1 : 0.05))
  )
    return true;
  if (column.isFilledDown) return false;
  for (let lag = 2; lag <= Math.min(LONGEST_PERIOD, values.length - FEWEST_ROWS, values.length / 2); lag++) {
    if (shareOf(values, lag, (x, earlier) => x === earlier) >= 0.97) return true;
  }
  return false;
}

/** 1 to n, each about as often: IDs in any order and with gaps, though grades can look the same. */
export function countsUp(column: SheetColumn): boolean {
  if (column.hasFractions || column.codes.length < 3 * FEWEST_ROWS) return false;
  const {size, labels} = column.levels;
  const counts = groupSizes(column.levels).sort();
  return (
    size > 1 &&
    size <= column.codes.length / 2 &&
    counts.at(-1)! <= 3 * counts[size >> 2] &&
    labels.every((label) => +label >= 1 && +label <= size)
  );
}
