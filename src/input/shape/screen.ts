/** Sets aside the rows that are no readings, before they can mislead the search for a layout. */
import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {roleOf} from "../names/roles.js";
import type {ColumnOptions} from "../options.js";
import {addressOf, placesOf, sheetIndexOf, spanOf, type RowSpan} from "../places.js";
import {InputQuestion} from "../question.js";
import {missingTest} from "../scores.js";
import type {SkipCause, Skipped} from "../skipped.js";
import {textOf} from "../table.js";
import {SheetColumn} from "./column.js";
import {withoutRows, type Grid} from "./grid.js";
import type {Sheet} from "./stack.js";
import {leadingSummariesIn, summaryRowsIn} from "./summary-rows.js";

type Mark = (cause: SkipCause, i: number) => void;

/** The rows whose cell in this column passes a test, which is put to each distinct cell once. */
function rowsWhere({cells, codes}: SheetColumn, test: (text: string) => boolean): number[] {
  const passes = cells.map((cell) => test(textOf(cell)));
  const rows: number[] = [];
  if (passes.includes(true)) for (let i = 0; i < codes.length; i++) if (passes[codes[i]]) rows.push(i);
  return rows;
}

function markHeaders(columns: SheetColumn[], mark: Mark): void {
  const named = columns.filter(({written}) => /\p{L}/u.test(written));
  if (named.length === 0) return;
  for (const i of rowsWhere(named[0], (text) => text === named[0].written)) {
    const same = columns.filter((column) => column.written !== "" && column.textAt(i) === column.written);
    if (same.length >= Math.max(2, 0.6 * named.length)) mark("header", i);
  }
}

/** iMRMC stores each case's truth as the reader "truth", or -1 in older files. */
function markTruth(columns: SheetColumn[], {tables}: Sheet, options: ColumnOptions, mark: Mark): void {
  const [reader, modality] = (["reader", "modality"] as const).map((role) =>
    columns.find(({name, written}) => (options[role] ? name === options[role] : roleOf(written)?.role === role))
  );
  if (!reader || reader.hasFractions) return;
  for (const i of rowsWhere(reader, (text) => /^(-1|truth)$/i.test(text) && text !== options.reference)) {
    const isTruth =
      tables[0].format === "imrmc" || reader.textAt(i) === "-1" || /^(truth|0)$/i.test(modality?.textAt(i) ?? "");
    if (isTruth) mark("truth", i);
  }
}

/** The indices of the rows in a span. */
function rowsIn({from, to, text}: RowSpan, rows: number[]): number[] {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle] < from) low = middle + 1;
    else high = middle;
  }
  const found: number[] = [];
  while (rows[low] <= to) found.push(low++);
  if (found.length === 0) throw new InputError(`There is no row of data at ${quote(text)}. Check the number.`);
  return found;
}

function markAsked(grid: Grid, {sheets, places}: Sheet, {skipRows = []}: ColumnOptions, mark: Mark): void {
  for (const span of skipRows.map((text) => spanOf(text, sheets))) {
    for (const i of rowsIn(span, grid.rows)) {
      mark(span.column === undefined ? "asked" : "cell", i);
      if (span.column === undefined) continue;
      const own = places?.[sheetIndexOf(span.from)];
      const column = grid.columns.find(({index}) => (own ? own.get(index) : index) === span.column);
      if (!column) throw new InputError(`There is no cell ${quote(span.text)}. Check its letter.`);
      column.codes[i] = 0;
    }
  }
}

/** Tables one below the other, each under a line such as "Glass", gain a column of those lines. */
function sectionColumn(grid: Grid, {header}: Sheet, isHeader: Set<number>, mark: Mark): SheetColumn | undefined {
  const loneText = (i: number) => {
    const own = grid.columns.filter((column) => column.codes[i] > 0 && column.textAt(i) !== "");
    return own.length === 1 && Number.isNaN(own[0].values[i]) ? own[0].textAt(i) : undefined;
  };
  const starts = new Map([...isHeader].flatMap((i) => (i > 0 && loneText(i - 1) ? [[i - 1, loneText(i - 1)!]] : [])));
  if (header.title === undefined || starts.size === 0 || starts.size < isHeader.size) return;
  const cells = ["", header.title];
  const codes = Int32Array.from(grid.rows, (_, i) => (starts.has(i) ? cells.push(starts.get(i)!) : cells.length) - 1);
  for (const i of starts.keys()) mark("heading", i);
  const name = header.names.includes("section") ? "section heading" : "section";
  return new SheetColumn({index: grid.columns.length, name, written: ""}, cells, codes, missingTest({}));
}

function summariesOf(grid: Grid, sheet: Sheet, {keepRows = [], skipRows = []}: ColumnOptions): number[] {
  const {rows} = grid;
  const columns = grid.columns.slice(sheet.added);
  if (columns.length === 0) return [];
  const spans = keepRows.map((text) => spanOf(text, sheet.sheets));
  const isOpen = (i: number) => !spans.some(({from, to}) => rows[i] >= from && rows[i] <= to);
  const ends = sheet.sheets
    ? [...rows.keys()].filter((i) => i > 0 && sheetIndexOf(rows[i]) > sheetIndexOf(rows[i - 1]))
    : [];
  const found = [...ends, rows.length].flatMap((end, s) =>
    [leadingSummariesIn, summaryRowsIn].map((find) => find(columns, ends[s - 1] ?? 0, end))
  );
  const hasNumbers = (i: number) => columns.slice(1, 50).some((column) => !Number.isNaN(column.valueAt(i)));
  const doubtful = found.flatMap((each) => each.doubtful).filter((i) => isOpen(i) && hasNumbers(i));
  if (doubtful.length === 0) return found.flatMap(({sure}) => sure.filter(isOpen).map((i) => rows[i]));
  const addresses = doubtful.map((i) => addressOf(rows[i], sheet.sheets));
  const labels = doubtful.map((i) => columns.map((column) => column.textAt(i)).find((text) => /^\D+$/.test(text))!);
  const places = placesOf(
    doubtful.map((i) => rows[i]),
    sheet.sheets,
    4
  );
  throw new InputQuestion(`The other IDs have numbers, but not ${quoteAll([...new Set(labels)], 4)} in ${places}.`, [
    {label: "These are summaries, to leave out", options: {skipRows: [...skipRows, ...addresses]}, roles: []},
    {label: "These are readings like the rest", options: {keepRows: [...keepRows, ...addresses]}, roles: []}
  ]);
}

export function screened(all: Grid, sheet: Sheet, options: ColumnOptions): {grid: Grid; skipped: Skipped} {
  const skipped: Skipped = sheet.header.above.length > 0 ? {title: [...sheet.header.above]} : {};
  const [dropped, headers] = [new Set<number>(), new Set<number>()];
  const mark: Mark = (cause, i) => {
    if (dropped.has(i)) return;
    if (cause !== "cell") dropped.add(i);
    if (cause === "header") headers.add(i);
    (skipped[cause] ??= []).push(all.rows[i]);
  };
  markAsked(all, sheet, options, mark);
  markHeaders(all.columns.slice(sheet.added), mark);
  markTruth(all.columns, sheet, options, mark);
  const section = sheet.sheets ? undefined : sectionColumn(all, sheet, headers, mark);
  let grid = section ? {...all, columns: [...all.columns, section]} : all;
  if (dropped.size > 0) grid = withoutRows(grid, (_, i) => dropped.has(i));
  const summaries = new Set(summariesOf(grid, sheet, options));
  if (summaries.size > 0) [skipped.summary, grid] = [[...summaries], withoutRows(grid, (row) => summaries.has(row))];
  return {grid, skipped};
}
