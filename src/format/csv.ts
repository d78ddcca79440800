import Papa from "papaparse";

/** Rows as CSV. Text that a spreadsheet would take for a formula gets an apostrophe. */
export function csvText(rows: readonly object[], header: boolean = true): string {
  return `${Papa.unparse([...rows], {header, newline: "\n", escapeFormulae: /^[=+\-@\t\r]/})}\n`;
}
