import {UNCALCULATED, type Cell, type FileTable} from "../table.js";
import {asStored, type NumberFormat} from "./number-formats.js";
import {SHEET_COLUMNS, StoredCells} from "./stored-cells.js";
import {isTrue, walkXml} from "./xml.js";

/**
 * Calls `done` with the text of each `element`, without formulas and phonetic guides: its runs of text if it has any,
 * else its value, else undefined.
 */
function walkValues(
  xml: string,
  element: string,
  done: (text: string | undefined) => void,
  open?: (name: string, attributes: () => Record<string, string>) => void
): void {
  let value: string | undefined;
  let runs: string | undefined;
  let within = "";
  let inGuide = false;
  walkXml(xml, {
    open(name, attributes) {
      within = inGuide ? "" : name;
      if (within === "v") value = "";
      else if (within === "t") runs ??= "";
      else if (name === "rPh") inGuide = true;
      else open?.(name, attributes);
    },
    text(text) {
      if (within === "v") value += text;
      else if (within === "t") runs += text;
    },
    close(name) {
      within = "";
      if (name === "rPh") inGuide = false;
      if (name !== element) return;
      const text = runs ?? value;
      done(
        text?.includes("_x") ? text.replace(/_x([\da-fA-F]{4})_/g, (_, hex) => String.fromCharCode(+`0x${hex}`)) : text
      );
      value = runs = undefined;
    }
  });
}

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  walkValues(xml, "si", (text = "") => strings.push(text));
  return strings;
}

/** "AB12" is in column 27, counted from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + (address.charCodeAt(i) & 31);
  return column - 1;
}

function cornersOf(range: string) {
  const [first, last = first] = range.replaceAll("$", "").split(":");
  const [top, bottom] = [first, last].map((address) => Number(address.replace(/^\D+/, "")));
  return {top, bottom, left: columnOf(first), right: columnOf(last)};
}

/** What the sheets of a workbook share. */
export interface Book {
  strings: string[];
  formats: NumberFormat[];
  /** Its writer asks for every formula to be calculated on opening, and may have stored 0 for each. */
  isStale: boolean;
}

export interface Worksheet {
  /** An error such as #DIV/0! stays as its text. */
  cells: StoredCells;
  hiddenRows: number[];
  hasHiddenColumns: boolean;
  mergedDown: FileTable["mergedDown"];
}

export function worksheetOf(xml: string, {strings, formats, isStale}: Book): Worksheet {
  const cells = new StoredCells();
  const hiddenRows: number[] = [];
  const merged: string[] = [];
  const zeros: [row: number, column: number][] = [];
  let [row, column, results] = [0, -1, 0];
  let cell: Record<string, string> = {};
  let [hasFormula, hasHiddenColumns] = [false, false];
  /** Only the first cell of an array formula holds it. */
  let array: ReturnType<typeof cornersOf> | undefined;

  function valueOf(text: string): Cell {
    if (cell.t === "s") return strings[Number(text)] ?? fail("A shared string is missing.");
    if (cell.t === "b") return isTrue(text) ? "TRUE" : "FALSE";
    if ((cell.t ?? "n") !== "n" || !Number.isFinite(Number(text))) return text;
    return (formats[Number(cell.s ?? 0)] ?? asStored)(Number(text));
  }

  function store(text: string | undefined): void {
    hasFormula ||= array !== undefined && row <= array.bottom && column >= array.left && column <= array.right;
    // A formula's result may be empty text, but not an empty number.
    const uncalculated = hasFormula && (text === undefined || (text === "" && (cell.t !== "str" || isStale)));
    if (!text?.trim() && !uncalculated) return;
    if (!(row >= 1 && row < 1e9 && column >= 0 && column < SHEET_COLUMNS)) fail("A cell lies outside the sheet.");
    cells.set(row, column, uncalculated ? UNCALCULATED : valueOf(text!));
    if (hasFormula && isStale && text === "0") zeros.push([row, column]);
    else if (hasFormula && !uncalculated) results++;
  }

  walkValues(xml, "c", store, (name, attributes) => {
    if (name === "c") {
      cell = attributes();
      column = cell.r ? columnOf(cell.r) : column + 1;
      hasFormula = false;
    } else if (name === "row") {
      row = Number(attributes().r ?? row + 1);
      column = -1;
      if (isTrue(attributes().hidden)) hiddenRows.push(row);
    } else if (name === "f") {
      hasFormula = true;
      if (attributes().t === "array" && attributes().ref) array = cornersOf(attributes().ref);
    } else if (name === "col") hasHiddenColumns ||= isTrue(attributes().hidden);
    else if (name === "mergeCell") merged.push(attributes().ref);
  });
  // A writer that stored true results for most formulas meant its zeros too.
  if (zeros.length >= results) for (const zero of zeros) cells.set(...zero, UNCALCULATED);
  const mergedDown = fillMerged(cells, merged, xml.length).map(([row, column]) => ({row, column}));
  return {cells, hiddenRows: hiddenRows.filter((n) => cells.hasRow(n)), hasHiddenColumns, mergedDown};
}

function fail(reason: string): never {
  throw new Error(reason);
}

/**
 * Copies the value of each cell that is merged down several rows into all of them, and returns the copies. A sheet that
 * asks for more than `most` copies has ranges that overlap, and is refused.
 */
function fillMerged(cells: StoredCells, ranges: string[], most: number): Parameters<StoredCells["set"]>[] {
  const copies: Parameters<StoredCells["set"]>[] = [];
  for (const {top, bottom, left} of ranges.map(cornersOf)) {
    const value = cells.get(top, left);
    if (value === undefined) continue;
    for (let row = top + 1; row <= bottom && cells.hasRow(row); row++) {
      if (copies.push([row, left, value]) > most) fail("Merged cells overlap.");
    }
  }
  for (const copy of copies) cells.set(...copy);
  return copies;
}
