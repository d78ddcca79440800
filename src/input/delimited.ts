import Papa from "papaparse";
import {InputError} from "../study/error.js";
import {roleOf} from "./roles.js";
import type {FileTable, RowVisitor} from "./table.js";

const DELIMITERS = [",", "\t", ";", "|"];
const SAMPLE_CHARACTERS = 100_000;
const SAMPLE_ROWS = 60;

/** A quote opens a cell only as its first character, so `a, "b"` leaves the second pair in place. */
function unquote(cell: string): string {
  return cell.startsWith(' "') && cell.endsWith('"') && cell.length > 2
    ? cell.slice(2, -1).replaceAll('""', '"')
    : cell;
}

function scanText(text: string, delimiter: string, rowsBefore: number, visit: RowVisitor): void {
  const padded = text.includes(`${delimiter} "`);
  let row = rowsBefore;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // Its types allow this only for files, but it keeps the work on a string in small pieces too.
    ...{chunkSize: 1 << 20},
    step({data, errors}, parser) {
      row++;
      if (errors.length > 0 && data.some((c) => c.includes("\n"))) {
        throw new InputError(
          `Row ${row}: a quotation mark opens a cell and is not closed where the cell ends. ` +
            'Close it, and write a mark inside a quoted cell twice ("").'
        );
      }
      if (visit(padded ? data.map(unquote) : data, row) === false) parser.abort();
    }
  });
}

/** A delimiter earns credit for the rows that it cuts to one width, and much more for column names that it lays bare. */
function credit(sample: string, delimiter: string): number {
  const {data} = Papa.parse<string[]>(sample, {delimiter, newline: "\n", preview: SAMPLE_ROWS, skipEmptyLines: true});
  const widths = new Map<number, number>();
  let names = 0;
  for (const cells of data) {
    if (cells.length < 2) continue;
    widths.set(cells.length, (widths.get(cells.length) ?? 0) + 1);
    names = Math.max(names, new Set(cells.flatMap((cell) => roleOf(cell.trim())?.role ?? [])).size);
  }
  return names * 5 + Math.max(0, ...widths.values());
}

function guessDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const credits = DELIMITERS.map((delimiter) => credit(sample, delimiter));
  const best = Math.max(...credits);
  // Spaces also stand inside cells, so they must win by a wide margin.
  return credit(sample, " ") > 2 * best ? " " : DELIMITERS[credits.indexOf(best)];
}

/** CSV, TSV and their kin, and iMRMC's own format. */
export function delimitedTable(text: string, notes: string[]): FileTable {
  const begin = /^[ \t"]*BEGIN DATA:?[ \t",;]*$/im.exec(text);
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text);
  const bodyStart = begin ? begin.index + begin[0].length + 1 : (declared?.[0].length ?? 0);
  const rowsBefore = text.slice(0, bodyStart).split("\n").length - 1;
  const body = text.slice(bodyStart);
  const delimiter = declared?.[1] ?? guessDelimiter(body);
  return {
    format: begin ? "imrmc" : "text",
    header: begin ? ["readerID", "caseID", "modalityID", "score"] : undefined,
    delimiter,
    notes,
    scan: (visit) => scanText(body, delimiter, rowsBefore, visit)
  };
}
