import {quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import {checkCount} from "../limits.js";
import type {Cell, FileTable} from "../table.js";

const SHAPE =
  'JSON must be a list of rows, such as [{"readerID": "r1", "caseID": "c1", "modalityID": "A", "score": 5}].';

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function looksLikeJson(text: string): boolean {
  // A comment or a Markdown fence before it is no JSON, but is best refused as such.
  return /^\s*((\/\/|```).*\n\s*)?(\{\s*["}]|\[\s*[[{\]])/.test(text);
}

/** Python writes NaN and Infinity bare. As text, the first is a missing score, and the second is refused by its row. */
function quoteConstants(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (token) => (token[0] === '"' ? token : `"${token}"`));
}

function parse(text: string, where: string): unknown {
  try {
    return JSON.parse(quoteConstants(text));
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, " ").replace(/ is not valid JSON$/, "");
    throw new InputError(`${where} is not valid JSON (${cause}). Correct it there, or save the study as CSV.`);
  }
}

/** A list of rows, an object that wraps one such list, or one row to a line. */
function rowsIn(text: string): unknown[] {
  if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) {
    return text.split("\n").map((line, i) => (line.trim() === "" ? {} : parse(line, `Row ${i + 1}`)));
  }
  const value = parse(text, "The file");
  if (Array.isArray(value)) return value;
  if (isObject(value) && "schemaVersion" in value && "results" in value) {
    throw new InputError("This file holds the results of an analysis. Give the file with the study's scores.");
  }
  const lists = Object.values(value ?? {}).filter((item) => Array.isArray(item) && isObject(item[0]));
  if (lists.length !== 1) throw new InputError(SHAPE);
  return lists[0] as unknown[];
}

/** A nested value as text. Its depth is measured first, level by level, since `stringify` recurses. */
function flattened(value: unknown): string {
  const isNested = (item: unknown): item is object => typeof item === "object" && item !== null;
  for (let level = [value].filter(isNested), depth = 1; level.length > 0; depth++) {
    checkCount("nesting", depth);
    level = level.flatMap((item) => Object.values(item).filter(isNested));
  }
  return JSON.stringify(value);
}

function cellOf(value: unknown): Cell {
  if (typeof value === "string" || typeof value === "number") return value;
  return value === null ? "" : flattened(value);
}

/** Rows are counted as the list's items, from 1. */
export function jsonTable(text: string, notes: Message[]): FileTable {
  const rows = rowsIn(text);
  // Keys that differ only by letter case or outer spaces are one column.
  const columns = new Map<string, number>();
  const folded = new Map<string, number>();
  const header: string[] = [];
  const fold = (key: string) => key.trim().toLowerCase();
  rows.forEach((row, i) => {
    if (!isObject(row)) throw new InputError(`Row ${i + 1} is ${quote(flattened(row))}. ${SHAPE}`);
    const keys = Object.keys(row);
    if (keys.every((key) => columns.has(key))) return;
    const inRow = new Set(keys.filter((key) => columns.has(key)).map(fold));
    for (const key of keys) {
      if (columns.has(key)) continue;
      const name = fold(key);
      if (inRow.has(name) || !folded.has(name)) folded.set(name, header.push(key) - 1);
      columns.set(key, folded.get(name)!);
      inRow.add(name);
      checkCount("columns", header.length);
    }
  });
  checkCount("cells", rows.length * header.length);
  return {
    format: "json",
    header,
    notes,
    scan(visit) {
      for (const [i, row] of (rows as JsonObject[]).entries()) {
        const cells: Cell[] = [];
        for (const key of Object.keys(row)) cells[columns.get(key)!] = cellOf(row[key]);
        if (visit(cells, i + 1) === false) return;
      }
    }
  };
}
