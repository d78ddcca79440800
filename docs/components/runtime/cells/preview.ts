import {isList, kindOf, partsOf} from "../../../engine/notebook/cells/values.js";
import {num} from "../../ui/numbers.js";

/** How many entries are written out, at the top level and within. */
const MOST = [8, 4, 2];

/** A value on one line, as JavaScript would write it, with the middle of a long one left out. */
export function preview(value: unknown, depth: number = 0): string {
  if (typeof value === "number") return Number.isFinite(value) ? num(value) : "no number";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "boolean") return String(value);
  if (value instanceof Element) return "a drawing";
  const parts = partsOf(value instanceof Set ? [...value] : value);
  if (!parts) {
    const {rows, columns, numRows} = Object(value);
    if (typeof numRows === "function") return `a table of ${numRows.call(value)} rows`;
    return typeof rows === "number" ? `a ${rows} × ${columns} matrix` : kindOf(value);
  }
  const isArray = isList(value) || value instanceof Set;
  const isNested = parts.some(([, part]) => typeof part === "object" && part !== null);
  const most = isNested ? Math.min(parts.length === 2 ? 2 : 1, MOST[depth] ?? 0) : (MOST[depth] ?? 0);
  const shown = parts.slice(0, most).map(([key, part]) => `${isArray ? "" : `${key}: `}${preview(part, depth + 1)}`);
  if (parts.length > most) shown.push(depth === 0 ? `… ${parts.length - most} more` : "…");
  return isArray ? `[${shown.join(", ")}]` : `{${shown.join(", ")}}`;
}
