import {quote} from "../format/words.js";
import {InputError} from "../study/error.js";
import {worded, type Warning} from "../study/message.js";
import {atPlace, placeOf, type SheetNames} from "./places.js";
import type {SheetColumn} from "./shape/column.js";
import {UNCALCULATED} from "./table.js";

/** Refuses IDs that a workbook has not kept as they were typed. */
export function checkIdCells(role: string, {cells, codes}: SheetColumn, rows: number[], sheets: SheetNames): void {
  const code = cells.findIndex(
    (cell) => cell === UNCALCULATED || (typeof cell === "number" && Math.abs(cell) > Number.MAX_SAFE_INTEGER)
  );
  if (code < 0 || !codes.includes(code)) return;
  const fault =
    cells[code] === UNCALCULATED
      ? "is a formula with no saved result. Open the workbook and save it"
      : `${cells[code]} is too long for a number to keep. Store it as text`;
  throw new InputError(`${atPlace(rows[codes.indexOf(code)], sheets)}: the ${role} ${fault}.`);
}

/** IDs that are kept as they are, but may be slips. */
export function idWarnings(
  role: string,
  ids: Iterable<string>,
  firstRow: (id: string) => number,
  sheets: SheetNames
): Warning[] {
  const firstSpelling = new Map<string, string>();
  const twins: [string, string][] = [];
  const marks: string[] = [];
  const place = (id: string) => `${quote(id)} (${placeOf(firstRow(id), sheets)})`;
  for (const id of ids) {
    const folded = id
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s+/g, "")
      .replace(/(?<=.)[.,;:]$/, "");
    const first = firstSpelling.get(folded);
    if (first === undefined) firstSpelling.set(folded, id);
    else twins.push([first, id]);
    if (["NA", "N/A", "#N/A", "NULL"].includes(id)) marks.push(id);
  }
  const warnings = marks.map((id) => ({
    code: "id-looks-missing",
    finding: `The ${role} ${place(id)} is taken as a name. If it means "unknown", correct or remove its rows.`
  }));
  if (twins.length === 0) return warnings.map(worded);
  const pairs = twins.slice(0, 5).map((pair) => pair.map(place).join(" and "));
  const finding =
    `Some ${role} IDs differ only by letter case, width, spacing or a final stop: ${pairs.join("; ")}` +
    `${twins.length > 5 ? `; and ${twins.length - 5} more` : ""}. They are kept apart. If they are the same, spell them alike in the file.`;
  return [{code: "id-letter-case", finding}, ...warnings].map(worded);
}
