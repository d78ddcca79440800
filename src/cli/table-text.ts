import type {TextTable} from "../format/table.js";
import {printable, wrap} from "./terminal.js";

const GAP = "  ";

/** Row names longer than this get lines of their own, if the table would otherwise not fit. */
const LONG_NAME = 24;

/** The cells that a text takes on a terminal: two for an East Asian character, none for a combining mark. */
function widthOf(text: string): number {
  if (/^[ -~\u00a0−–÷†‡]*$/.test(text)) return text.length;
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0;
  return [...text.replace(/\p{M}/gu, "")].length + wide;
}

/** Columns in groups that fit the terminal, each led by the first column. */
function columnGroups(widths: number[], columns: number): number[][] {
  const groups: number[][] = [];
  let used = Infinity;
  for (let column = 1; column < widths.length; column++) {
    const needed = GAP.length + widths[column];
    if (groups.length === 0 || used + needed > columns) {
      groups.push([0]);
      used = widths[0];
    }
    groups.at(-1)!.push(column);
    used += needed;
  }
  return groups;
}

/** A table in aligned columns. On a narrow terminal, the columns that do not fit follow below. */
export function tableText(
  {caption, header, rows, textColumns = [], notes = []}: TextTable,
  stream: {columns?: number}
): string {
  const indent = rows.some((row) => row.length === 1) ? GAP : "";
  const cells = [header, ...rows].map((row, i) =>
    row.map((cell, column) => {
      const text = printable(cell).replaceAll("\n", "\\n");
      return column === 0 && i > 0 && row.length > 1 ? indent + text : text;
    })
  );
  const widths = header.map((_, column) => Math.max(...cells.map((row) => widthOf(row[column] ?? ""))));

  function pad(row: string[], column: number): string {
    const text = row[column] ?? "";
    const space = " ".repeat(widths[column] - widthOf(text));
    return column === 0 || textColumns.includes(column) ? text + space : space + text;
  }

  const room = stream.columns || Infinity;
  const isStacked = widths[0] > LONG_NAME && columnGroups(widths, room).length > 1;
  const tables = columnGroups(isStacked ? widths.with(0, 0) : widths, room).map((group) => {
    const lines = cells.map((row) =>
      group.map((column) => (isStacked && column === 0 ? "" : pad(row, column))).join(GAP)
    );
    const [top, ...body] = lines.flatMap((line, i) => (isStacked && i > 0 ? [cells[i][0], line] : line));
    return [top, "-".repeat(widthOf(top)), ...body].map((line) => line.trimEnd()).join("\n");
  });
  return [printable(caption), tables.join("\n\n"), ...notes.map((note) => wrap(printable(note), stream))].join("\n");
}
