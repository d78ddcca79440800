import Papa from "papaparse";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import {checkCount, INPUT_LIMITS, megabytes} from "../limits.js";
import {roleOf} from "../names/roles.js";
import type {FileTable, RowVisitor} from "../table.js";

/** In a tie the first wins: commas also stand in numbers. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 100_000;
const FEWEST_LINES = 4;
const SAMPLE_ROWS = 60;

/** A quote opens a cell only as its first character, so `a, "b"` leaves the second pair in place. */
function unquote(cell: string): string {
  return cell.startsWith(' "') && cell.endsWith('"') && cell.length > 2
    ? cell.slice(2, -1).replaceAll('""', '"')
    : cell;
}

/** Text with no quotation marks needs no parser, and is read in half the time without one. */
function scanPlain(text: string, delimiter: string, row: number, visit: RowVisitor): void {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    const cells = text.slice(start, end - 1).split(delimiter, INPUT_LIMITS.columns + 1);
    checkCount("columns", cells.length);
    if (visit(cells, ++row) === false) return;
    start = end;
  }
}

function scanText(text: string, delimiter: string, rowsBefore: number, visit: RowVisitor): void {
  const padded = text.includes(`${delimiter} "`);
  let row = rowsBefore;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // Its types allow this only for files, but it keeps the work on a string in small pieces too.
    // An unfinished row is parsed again with each piece, so their number is bounded.
    ...{chunkSize: Math.max(1 << 20, text.length >> 6)},
    step({data, errors}, parser) {
      row++;
      checkCount("columns", data.length);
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
    names = Math.max(names, new Set(cells.slice(0, 100).flatMap((cell) => roleOf(cell.trim())?.role ?? [])).size);
  }
  return names * 5 + Math.max(0, ...widths.values());
}

function guessDelimiter(text: string): string {
  let end = 0;
  for (let line = 0; line < FEWEST_LINES; line++) end = text.indexOf("\n", end) + 1 || text.length;
  const sample = text.slice(0, Math.max(SAMPLE_CHARACTERS, Math.min(end, 20 * SAMPLE_CHARACTERS)));
  const credits = DELIMITERS.map((delimiter) => credit(sample, delimiter));
  const best = Math.max(...credits);
  // Spaces also stand inside cells, so they must win by a wide margin.
  if (credit(sample, " ") > 2 * best) return " ";
  return best === 0 ? "," : DELIMITERS[credits.indexOf(best)];
}

/** Looks at the line that crosses each stride, which finds any that is too long without visiting the others. */
function checkLines(text: string): void {
  const {lineBytes} = INPUT_LIMITS;
  for (let at = lineBytes; at < text.length; at += lineBytes) {
    if ((text.indexOf("\n", at) + 1 || text.length) - text.lastIndexOf("\n", at) <= lineBytes) continue;
    throw new InputError(`A line is longer than the limit of ${megabytes(lineBytes)}. Put one reading in each row.`);
  }
}

/** iMRMC's data follow a line that starts with BEGIN DATA, whatever else it holds. */
function dataMarker(text: string): RegExpExecArray | null {
  if (!/BEGIN (DATA|SUMMARY)/i.test(text)) return null;
  const marker =
    /^[ \t"]*BEGIN DATA:?[ \t",;]*$/im.exec(text) ??
    /^[ \t"]*BEGIN DATA(?::.*|.*(?=\n+(?:[^,\n]*,){3} *[-+.\d]))$/im.exec(text);
  if (marker || !/^BEGIN SUMMARY/im.test(text)) return marker;
  throw new InputError("This is a summary file of iMRMC, which holds no scores. Give the file with BEGIN DATA.");
}

/** CSV, TSV and their kin, and iMRMC's own format. */
export function delimitedTable(text: string, notes: Message[]): FileTable {
  checkLines(text);
  const begin = dataMarker(text);
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text);
  const bodyStart = begin ? begin.index + begin[0].length + 1 : (declared?.[0].length ?? 0);
  const rowsBefore = text.slice(0, bodyStart).split("\n").length - 1;
  const body = text.slice(bodyStart);
  const delimiter = declared?.[1] ?? guessDelimiter(body);
  const scan = body.includes('"') ? scanText : scanPlain;
  return {
    format: begin ? "imrmc" : "text",
    header: begin ? ["readerID", "caseID", "modalityID", "score"] : undefined,
    delimiter,
    notes,
    scan: (visit) => scan(body, delimiter, rowsBefore, visit)
  };
}
