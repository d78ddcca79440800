/** Sets aside the rows that are no readings, before they can mislead the search for a layout. */
import {quote, quoteAll} from "../../format/words.js";
import {countBelow} from "../../math/search.js";
import {InputError} from "../../study/error.js";
import {roleOf} from "../names/roles.js";
import type {ColumnOptions} from "../options.js";
import {addressOf, placesOf, sheetIndexOf, spanOf, type RowSpan} from "../places.js";
import {InputQuestion} from "../question.js";
import type {SkipCause, Skipped} from "../skipped.js";
import {textOf} from "../table.js";
import type {SheetColumn} from "./column.js";
import type {Grid} from "./grid.js";
import {sectionsOf} from "./sections.js";
import type {Sheet} from "./stack.js";
import {leadingSummariesIn, subtotalsIn, summaryRowsIn} from "./summary-rows.js";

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
  const found: number[] = [];
  for (let i = countBelow(rows, from); rows[i] <= to; i++) found.push(i);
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

/** Whether `keepRows` names a row. */
export function keptTest({keepRows = []}: ColumnOptions, {sheets}: Sheet): (row: number) => boolean {
  const spans = keepRows.map((text) => spanOf(text, sheets));
  return (row) => spans.some(({from, to}) => row >= from && row <= to);
}

/** Asks whether some rows are readings, or else `what`. */
export function skipOrKeep(
  question: string,
  what: string,
  rows: number[],
  {sheets}: Sheet,
  {keepRows = [], skipRows = []}: ColumnOptions
): InputQuestion {
  const addresses = rows.map((row) => addressOf(row, sheets));
  const choices = [
    {label: `These are ${what}, to leave out`, options: {skipRows: [...skipRows, ...addresses]}},
    {label: "These are readings like the rest", options: {keepRows: [...keepRows, ...addresses]}}
  ];
  return new InputQuestion(question, choices, {
    text: "If neither is right, say which of the rows to leave out and which to keep.",
    settings: ["skipRows", "keepRows"]
  });
}

function summariesOf(finders: (typeof summaryRowsIn)[], grid: Grid, sheet: Sheet, options: ColumnOptions): number[] {
  const {rows} = grid;
  const columns = grid.columns.slice(sheet.added);
  if (columns.length === 0) return [];
  const isKept = keptTest(options, sheet);
  const isOpen = (i: number) => !isKept(rows[i]);
  const ends = sheet.sheets
    ? [...rows.keys()].filter((i) => i > 0 && sheetIndexOf(rows[i]) > sheetIndexOf(rows[i - 1]))
    : [];
  const found = [...ends, rows.length].flatMap((end, s) => finders.map((find) => find(columns, ends[s - 1] ?? 0, end)));
  const hasNumbers = (i: number) => columns.slice(1, 50).some((column) => !Number.isNaN(column.valueAt(i)));
  const doubtful = found.flatMap((each) => each.doubtful).filter((i) => isOpen(i) && hasNumbers(i));
  if (doubtful.length === 0) return found.flatMap(({sure}) => sure.filter(isOpen).map((i) => rows[i]));
  const labels = doubtful.map((i) => columns.map((column) => column.textAt(i)).find((text) => /^\D+$/.test(text))!);
  const own = doubtful.map((i) => rows[i]);
  const question = `The other IDs have numbers, but not ${quoteAll([...new Set(labels)], 4)} in ${placesOf(own, sheet.sheets, 4)}.`;
  throw skipOrKeep(question, "summaries", own, sheet, options);
}

/** Asks about the rows under a title such as "Excluded (poor quality)", unless the user has said what they are. */
function askOfExcluded({columns, rows}: Grid, sheet: Sheet, options: ColumnOptions): void {
  const [first, ...others] = columns.slice(sheet.added);
  const isTitle = (i: number) => others.length > 0 && others.every((column) => column.textAt(i) === "");
  const [title] = first
    ? rowsWhere(first, (text) => /^(exclu|omitted|not included|ausgeschlossen)/i.test(text)).filter(isTitle)
    : [];
  const below: number[] = [];
  for (let i = title + 1; i < rows.length && !isTitle(i) && sheetIndexOf(rows[i]) === sheetIndexOf(rows[title]); i++)
    below.push(rows[i]);
  if (below.length === 0 || below.some(keptTest(options, sheet))) return;
  const question = `The title ${quote(first.textAt(title))} stands above ${placesOf(below, sheet.sheets, 4)}.`;
  throw skipOrKeep(question, "excluded readings", below, sheet, options);
}

function withoutRows(grid: Grid, isDropped: (row: number, i: number) => boolean): Grid {
  if (!grid.rows.some(isDropped)) return grid;
  const kept = Int32Array.from(grid.rows.keys()).filter((i) => !isDropped(grid.rows[i], i));
  return {
    ...grid,
    rows: Array.from(kept, (i) => grid.rows[i]),
    columns: grid.columns.map((column) => column.only(kept))
  };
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
  const sections = sheet.sheets ? undefined : sectionsOf(all, sheet.header, headers);
  for (const i of sections?.titles ?? []) mark("heading", i);
  let grid = sections ? {...all, columns: [...all.columns, sections.column]} : all;
  if (dropped.size > 0) grid = withoutRows(grid, (_, i) => dropped.has(i));
  askOfExcluded(grid, sheet, options);
  // Subtotals go first, or the cases after one would pass for the foot of the sheet.
  for (const finders of [[subtotalsIn], [leadingSummariesIn, summaryRowsIn]]) {
    const summaries = new Set(summariesOf(finders, grid, sheet, options));
    if (summaries.size === 0) continue;
    skipped.summary = [...(skipped.summary ?? []), ...summaries];
    grid = withoutRows(grid, (row) => summaries.has(row));
  }
  return {grid, skipped};
}
