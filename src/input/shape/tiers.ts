/** Headers of several rows, such as modalities above readers. */
import {means} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {roughValue} from "../scores.js";
import type {TextRow} from "../table.js";
import {filledCells, isDataRow, numbersIn} from "./row-kinds.js";

const MOST_TIERS = 3;

/** The first and the last row of the header that row `top` is part of. */
export function headerRowsAround(rows: TextRow[], top: number, mayRise: boolean): [first: number, last: number] {
  const body = rows.slice(top + 1, top + 20);
  const width = Math.max(...rows.slice(top, top + MOST_TIERS).map(({cells}) => cells.length));
  const numeric = Array.from({length: width}, (_, c) => c).filter(
    (c) => numbersIn(body.slice(body.length > 4 ? 2 : 1), c).length > 0
  );
  const over = (i: number) => numeric.map((c) => rows[i].cells[c] ?? "");
  const distinct = (labels: string[]) => new Set(labels.filter((label) => label !== "")).size;
  const told = (first: number, last: number) =>
    distinct(numeric.map((_, n) => `${tiersOver(first, last).map((tier) => tier[n])}`));
  const memo = new Map<string, string[][]>();
  function tiersOver(first: number, last: number): string[][] {
    const key = `${first} ${last}`;
    if (!memo.has(key)) memo.set(key, spreadTiers(rows.slice(first, last + 1).map((_, i) => over(first + i))));
    return memo.get(key)!;
  }

  /** Labels under a header that does not tell the columns apart. A row of units tells nothing more. */
  function isLower(i: number, first: number): boolean {
    const labels = over(i).filter((label) => label !== "");
    const isWords = labels.filter((label) => Number.isNaN(roughValue(label))).length > labels.length / 2;
    const [id, idAbove] = [rows[i].cells[0], rows[i - 1].cells[0]];
    // Readers or repeats may be numbered, over and over or once from the lowest up.
    const isNumbering =
      labels.every((label) => /^\d+$/.test(label)) &&
      (distinct(labels) <= 0.7 * labels.length ||
        labels.every((label, n) => n === 0 || +label === +labels[n - 1] + 1)) &&
      (id === "" || id === idAbove || (idAbove === "" && !/\d/.test(id))) &&
      !isDataRow(rows, i);
    if (distinct(labels) < 2 || !(isWords || isNumbering)) return false;
    return (
      told(first, i) > told(first, i - 1) + (distinct(over(i - 1)) > labels.length / 2 + 1 ? 1 : 0) ||
      (numeric.length > 1 && distinct(over(first)) === 0)
    );
  }

  /** Labels that each span several columns of numbers. A title has one label, and a line of details spans nothing. */
  function isUpper(i: number, last: number): boolean {
    if (rows[i + 1].row - rows[i].row > 1 || distinct(over(i)) < 2 || isDataRow(rows, i)) return false;
    const [tier] = tiersOver(i, last);
    const spanned = tier.filter((label) => label !== "").length;
    const startsInside =
      rows[i].cells[0] === "" || rows[i + 1].cells[0] === "" || rows[i].cells[0] === rows[i + 1].cells[0];
    return told(i, last) > told(i + 1, last) || (startsInside && spanned >= 2 * distinct(tier));
  }

  let [first, last] = [top, top];
  while (last - first + 1 < MOST_TIERS && last + 2 < rows.length && isLower(last + 1, first)) last++;
  // Even where the header's row is given, names that repeat in it need the row above.
  const mayAdd = () => mayRise || told(first, last) < numeric.length;
  while (last - first + 1 < MOST_TIERS && first > 0 && mayAdd() && isUpper(first - 1, last)) first--;
  // pandas names its index in a row of its own.
  const next = rows[last + 1];
  const isIndexRow =
    last > first && rows[last + 2] && filledCells(next) === 1 && means(next.cells[0], "case", "holder");
  return [first, isIndexRow && !/\d/.test(next.cells[0]) ? last + 1 : last];
}

/** Each label above the last row also holds for the blanks that it spans, as a merged cell would. */
function spreadTiers(tiers: string[][]): string[][] {
  const result = [tiers.at(-1)!];
  for (let t = tiers.length - 2; t >= 0; t--) {
    const below = tiers[t].map((_, c) => result.map((tier) => tier[c]).join(""));
    let label = "";
    const spread = tiers[t].map((own, c) => (label = own || (below[c] === "" ? "" : label)));
    result.unshift(centred(tiers[t], below) ?? spread);
  }
  return result;
}

/** A label may stand anywhere over its block. The blocks then show in the labels below, which start again at each. */
function centred(labels: string[], below: string[]): string[] | undefined {
  const first = below.findIndex((label, c) => label !== "" && below.indexOf(label, c + 1) > 0 && c < 50);
  const size = below.indexOf(below[first], first + 1) - first;
  if (first < 0 || labels[first] !== "") return;
  const result = [...labels];
  for (let start = first; below[start] === below[first]; start += size) {
    const own = labels.slice(start, start + size).filter((label) => label !== "");
    if (own.length !== 1) return;
    result.fill(own[0], start, start + size);
  }
  return result;
}

/** The labels of each column. `written` is its lowest, and `joined` adds those above where that alone is not enough. */
export function tiersOf(
  rows: TextRow[],
  leastWidth: number
): {tiers: string[][]; written: string[]; joined: string[]; tierNames?: string[]} {
  const width = Math.max(...rows.map(({cells}) => cells.length), Math.min(leastWidth, rows.at(-1)!.cells.length + 1));
  const padded = rows.map(({cells}) => Array.from({length: width}, (_, c) => cells[c] ?? ""));
  const indexName = filledCells(rows.at(-1)!) === 1 ? padded.pop()![0] : undefined;
  // "Method" above "Reader" in the corner names the header's rows, and not the first column.
  const corner = padded.map(([label]) => label);
  const namesTiers =
    indexName !== undefined ||
    corner.every(
      (label) => ["reader", "modality", "replicate"].includes(roleOf(label)?.role ?? "") && new Set(corner).size > 1
    );
  if (namesTiers) padded.forEach((tier, t) => (tier[0] = t === padded.length - 1 ? (indexName ?? "") : ""));
  const tiers = spreadTiers(padded);
  const labels = tiers[0].map((_, c) =>
    tiers
      .map((tier) => tier[c])
      .filter((label, t) => label !== "" && (label !== padded[t - 1]?.[c] || /^\d/.test(label)))
  );
  const written = labels.map((own) => own.at(-1) ?? "");
  const uses = new Map<string, number>();
  for (const name of written) uses.set(name, (uses.get(name) ?? 0) + 1);
  const joined = written.map((name, c) => (uses.get(name)! > 1 ? labels[c].join(" ") : name));
  return {tiers, written, joined, ...(namesTiers && {tierNames: corner})};
}
