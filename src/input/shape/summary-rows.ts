/** Finds the means, deviations and the like that people keep below their scores. */
import {means, meansOnly, stemOf} from "../names/meaning.js";
import type {SheetColumn} from "./column.js";

const LONGEST_BLOCK = 40;
const LONGEST_SUBTOTAL = 8;
const MOST_WITH_SUBTOTALS = 20_000;
const MOST_UNKNOWN = 3;
const LABEL_COLUMNS = 3;
const COLUMNS_JUDGED = 50;
/** Where the range, the median and the extremes start among `statisticsOf`. */
const FIRST_BY_RANK = 6;

/** Each statistic of some numbers that a sheet may show. The third is their standard deviation. */
export function statisticsOf(numbers: number[]): number[] {
  const n = numbers.length;
  const sorted = Float64Array.from(numbers).sort();
  const total = numbers.reduce((a, b) => a + b, 0);
  const ss = numbers.reduce((sum, x) => sum + (x - total / n) ** 2, 0);
  const [sd, median] = [Math.sqrt(ss / (n - 1)), (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2];
  const spreads = [sd, Math.sqrt(ss / n), sd ** 2, (100 * sd * n) / total, sorted[n - 1] - sorted[0]];
  return [total / n, total, ...spreads, median, sorted[0], sorted[n - 1], n];
}

function statisticsIn(columns: SheetColumn[], from: number, to: number): (column: SheetColumn) => number[] {
  const known = new Map(
    columns.map((c) => [c, statisticsOf([...c.values.subarray(from, to)].filter((x) => !Number.isNaN(x)))])
  );
  return (column) => known.get(column)!;
}

/** The step that a number is rounded to, as it is written. */
export function lastPlaceOf(text: string): number {
  return 10 ** -Math.min(9, /[.,](\d+)/.exec(text)?.[1].length ?? 0);
}

const isNamed = (label: string) => meansOnly(label, "summary", "statistic") || /^(q[13]|\d+ ?%.*)$/i.test(label);

/** The chance that row `i` would be one statistic of rows `from` to `to` in every column by luck; 1 if it is none. */
function chanceOfMatch(columns: SheetColumn[], i: number, above: (column: SheetColumn) => number[]): number {
  const own = columns.filter((column) => !Number.isNaN(column.valueAt(i) + above(column)[2]) && above(column)[2] > 0);
  const fits = (k: number) =>
    own.filter((c) => Math.abs(c.valueAt(i) - above(c)[k]) <= 0.51 * lastPlaceOf(c.textAt(i)));
  const chances = (own.length === 0 ? [] : above(own[0])).map((_, k) => {
    const matching = fits(k);
    // Any row may repeat an extreme or a middle one, or reach the same count. Grades match far more often still.
    const luck = (c: SheetColumn) =>
      Math.max(k >= FIRST_BY_RANK ? 0.2 : 0, Math.min(1, lastPlaceOf(c.textAt(i)) / above(c)[2]));
    return matching.length < 0.75 * own.length ? 1 : matching.reduce((chance, c) => chance * luck(c), 1);
  });
  return Math.min(1, ...chances);
}

/**
 * Among the last of the rows `from` to `to`: the summaries, and the rows that may be. A summary is named like one, or
 * is a statistic of the rows above, or follows such a row under a label that is unlike the IDs.
 */
export function summaryRowsIn(columns: SheetColumn[], from: number, to: number): {sure: number[]; doubtful: number[]} {
  const labelled = columns.slice(0, LABEL_COLUMNS).filter((column) => !column.hasFractions);
  // Most files end in a row whose every label has been seen before, and need no closer look.
  const isKnown = ({codes}: SheetColumn) =>
    codes.subarray(from, Math.max(from, to - LONGEST_BLOCK)).includes(codes[to - 1]);
  const isNumbered = (column: SheetColumn) => /\d{2}/.test(column.textAt(to - 1)) && !isNamed(column.textAt(to - 1));
  const isPlain = (column: SheetColumn) => column.textAt(to - 1) !== "" && (isKnown(column) || isNumbered(column));
  if (to - from > 10 * LONGEST_BLOCK && labelled.length > 0 && labelled.every(isPlain)) return {sure: [], doubtful: []};
  const numeric = columns.slice(0, COLUMNS_JUDGED).filter((column) => column.isNumeric);
  const head = Array.from({length: Math.min(200, Math.ceil((to - from) / 2))}, (_, i) => from + i);
  const labelsOf = (column: SheetColumn) => head.map((i) => column.textAt(i)).filter((text) => text !== "");
  const numbered = labelled.filter(
    (column) => labelsOf(column).length >= 3 && labelsOf(column).every((text) => /\d/.test(text))
  );
  // A word that many rows share is an ID, such as the reader "expert" after r1 to r4.
  const isRare = (column: SheetColumn, i: number) =>
    column.codes.subarray(from, to).filter((code) => code === column.codes[i]).length <= 3;
  const labels = (i: number) =>
    labelled.filter((column) => /\p{L}/u.test(column.textAt(i)) && Number.isNaN(column.valueAt(i)));
  const isUnlike = (i: number) =>
    labels(i).some(
      (column) => numbered.includes(column) && !column.hasGapAt(i) && !/\d/.test(column.textAt(i)) && isRare(column, i)
    );
  const names = (i: number) =>
    labels(i)
      .filter(
        (column) => isNamed(column.textAt(i)) && !labelsOf(column).includes(column.textAt(i)) && isRare(column, i)
      )
      .map((column) => column.textAt(i));
  const hasNumbers = (i: number) => numeric.some((column) => !Number.isNaN(column.valueAt(i)));
  const hasId = (i: number) =>
    numbered.some((column) => (column === columns[0] || !column.isNumeric) && /\d/.test(column.textAt(i)));

  let start = to;
  const mayBe = (i: number) => !hasNumbers(i) || isUnlike(i) || names(i).length > 0 || !hasId(i);
  while (start > Math.max(from + 2, to - LONGEST_BLOCK) && mayBe(start - 1)) start--;
  const block = Array.from({length: to - start}, (_, i) => start + i).filter(hasNumbers);
  const isComputed = (i: number, chance: number) => {
    // The rows just above may be summaries too.
    const ends =
      (to - from) * numeric.length > 100_000
        ? []
        : [i, ...block.filter((j) => j < i && (isUnlike(j) || names(j).length > 0)).slice(0, 1)];
    return ends.some((end) => chanceOfMatch(numeric, i, statisticsIn(numeric, from, end)) < chance);
  };
  const opens = (i: number) => {
    if (names(i).some((name) => means(name, "summary")) || (names(i).length > 0 && isUnlike(i))) return true;
    return (
      i >= to - 12 &&
      isComputed(
        i,
        isUnlike(i) ||
          names(i).length > 0 ||
          (labels(i).length === 0 && numbered.some((c) => c.textAt(i) === "" && !c.isNumeric && !c.isFilledDown))
          ? 0.05
          : 1e-5
      )
    );
  };
  const regular = numbered.filter(
    (column) =>
      new Set(labelsOf(column)).size >= 4 && new Set(labelsOf(column).map(stemOf)).size <= Math.ceil(head.length / 8)
  );
  let first = block.findIndex(opens);
  if (first < 0)
    return {
      sure: [],
      doubtful: block.filter((i) => isUnlike(i) && labels(i).some((column) => regular.includes(column)))
    };
  while (
    first > 0 &&
    (isUnlike(block[first - 1]) || (names(block[first - 1]).length > 0 && isComputed(block[first - 1], 0.05)))
  )
    first--;
  // Where IDs are words, cases may follow a summary. A few rows that are no statistic may be one that is not known here.
  const foot = block.slice(first);
  const plain = foot.filter((i) => !isUnlike(i) && names(i).length === 0 && !isComputed(i, 0.05));
  return {sure: plain.length > MOST_UNKNOWN ? foot.filter((i) => !plain.includes(i)) : foot, doubtful: []};
}

/** Summaries may also stand first: a few rows with words for labels, above IDs that are all of one form. */
export function leadingSummariesIn(
  [column]: SheetColumn[],
  from: number,
  to: number
): {sure: number[]; doubtful: number[]} {
  const labels = Array.from({length: Math.min(to - from, 30)}, (_, i) => column.textAt(from + i));
  const count = labels.findIndex((label) => /\d/.test(label) && !isNamed(label));
  const [top, ids] = [labels.slice(0, count), labels.slice(count, count + 12)];
  const isRegular =
    count > 0 &&
    count <= 8 &&
    new Set(ids).size === ids.length &&
    ids.length >= 6 &&
    new Set(ids.map(stemOf)).size === 1;
  const rows =
    isRegular && new Set(top).size === count
      ? top.flatMap((label, i) => (label !== "" && !column.hasGapAt(from + i) ? from + i : []))
      : [];
  return top.some(isNamed) ? {sure: rows, doubtful: []} : {sure: [], doubtful: rows};
}

/** Summaries may also close each block of rows: their labels are unlike the IDs, and their numbers are statistics of the block. */
export function subtotalsIn(columns: SheetColumn[], from: number, to: number): {sure: number[]; doubtful: number[]} {
  const rows = Array.from({length: to - from > MOST_WITH_SUBTOTALS ? 0 : to - from}, (_, i) => from + i);
  const numeric = rows.length > 0 ? columns.slice(0, COLUMNS_JUDGED).filter((column) => column.isNumeric) : [];
  const sure = columns.slice(0, LABEL_COLUMNS).flatMap((column) => {
    if (rows.length === 0 || column.hasFractions) return [];
    const form = stemOf(column.textAt(from));
    const isOdd = new Map<number, boolean>();
    const odd = rows.filter((i) => {
      const code = column.codes[i];
      if (!isOdd.has(code)) isOdd.set(code, !column.hasGapAt(i) && stemOf(column.textAt(i)) !== form);
      return isOdd.get(code);
    });
    // A mean and a deviation may follow one block, but a long run is IDs of another form.
    const hasLongRun = odd.some((i, n) => odd[n + LONGEST_SUBTOTAL] === i + LONGEST_SUBTOTAL);
    if (!form.includes("#") || odd.length < 2 || odd.length > rows.length / 2 || hasLongRun) return [];
    let above: ReturnType<typeof statisticsIn>;
    const chances = odd.map((i, n) => {
      if (odd[n - 1] !== i - 1) above = statisticsIn(numeric, n === 0 ? from : odd[n - 1] + 1, i);
      return chanceOfMatch(numeric, i, above);
    });
    const matching = odd.filter((_, n) => chances[n] < 0.05);
    const isSure = matching.length >= Math.max(2, odd.length / 2) && chances.reduce((a, b) => a * b) < 1e-5;
    return isSure ? matching : [];
  });
  return {sure, doubtful: []};
}
