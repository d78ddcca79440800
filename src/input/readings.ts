import {formatCount} from "../format/numbers.js";
import {quote, quoteAll, rowRanges} from "../format/words.js";
import {InputError, type Warning} from "../study/error.js";
import {LIMITS} from "../study/limits.js";
import {findColumns, type Columns} from "./columns.js";
import {findHeader, type Header} from "./header.js";
import {IdReader} from "./ids.js";
import {ID_ROLES, type ColumnOptions, type IdRole} from "./options.js";
import {isSummary} from "./roles.js";
import {ScoreReader} from "./scores.js";
import {isBlank, textOf, type Cell, type FileTable} from "./table.js";
import {wideLabels, type WideLabel} from "./wide.js";

/** The modality of a file that names none. */
const ONLY_MODALITY = "all";

export interface FileReading {
  readerID: string;
  caseID: string;
  modalityID: string;
  replicateID: string | undefined;
  /** Null where the file marks it as missing. */
  score: number | null;
  /** The file's row. */
  row: number;
}

/** Why a row that holds something gave no reading. */
export const SKIP_CAUSES = {
  title: "above the header",
  header: "a repeat of the header",
  truth: "iMRMC's truth, which is not a reader",
  summary: "a total or an average, not a case",
  short: "fewer cells than the header, and no score",
  note: "no score, and no reader or case"
} as const;
export type SkipCause = keyof typeof SKIP_CAUSES;

export interface Input {
  rows: FileReading[];
  header: Header;
  columns: Columns;
  skipped: Partial<Record<SkipCause, number[]>>;
  /** What was assumed about the file's form. */
  notes: string[];
  /** What may be wrong with its content. */
  warnings: Warning[];
}

type Cells = readonly (Cell | undefined)[];

function checkWidth(cells: Cells, row: number, {names}: Header, {format, delimiter}: FileTable): void {
  // A workbook's cells keep their columns whatever stands beside them; in text, one too many shifts the rest.
  if (format === "xlsx" || cells.length <= names.length || isBlank(cells.slice(names.length))) return;
  const cause = delimiter === "," ? "a comma, such as a decimal comma" : "the separator";
  throw new InputError(
    `Row ${row} has ${cells.length} cells, but there are ${names.length} columns. ` +
      `If a cell holds ${cause}, put it in quotation marks.`
  );
}

function tooMany(): InputError {
  const limit = formatCount(LIMITS.readings);
  return new InputError(`The file holds more than ${limit} readings, which is the limit. Analyse it in parts.`);
}

/** One pass over the rows below the header. */
function collect(table: FileTable, header: Header, columns: Columns, scores: ScoreReader) {
  const ids = Object.fromEntries(ID_ROLES.map((role) => [role, new IdReader(role)])) as Record<IdRole, IdReader>;
  const isLong = columns.layout === "long";
  const scoreColumns = isLong ? [columns.score!] : columns.wide;
  const written = scoreColumns.map((column) => header.written[column]);
  const labels = (isLong ? [{} as WideLabel] : wideLabels(written, columns.layout)).map(({reader, modality}) => ({
    reader: reader && ids.reader.read(reader, header.row),
    modality: modality && ids.modality.read(modality, header.row)
  }));
  const rows: FileReading[] = [];
  const skipped: Input["skipped"] = header.above.length > 0 ? {title: header.above} : {};
  let scored = 0;

  function readRow(cells: Cells, row: number): SkipCause | undefined {
    const id = (role: IdRole) => (columns[role] === undefined ? undefined : ids[role].read(cells[columns[role]], row));
    const isName = (column: number) => textOf(cells[column]) === header.written[column];
    if (isName(columns.case!) && scoreColumns.every(isName)) return "header";
    checkWidth(cells, row, header, table);
    const named = {reader: id("reader"), case: id("case")!, modality: id("modality"), replicate: id("replicate")};
    if (isTruth(named.reader, named.modality, table)) return "truth";
    const lacking = ID_ROLES.find((role) => named[role] === "");
    if ((lacking || !isLong) && (isSummary(named.case) || isSummary(textOf(cells[0])))) return "summary";
    // Units below the header, or a footnote that strays into the scores.
    if (named.case === "" && !named.reader && !scoreColumns.some((column) => /\d/.test(textOf(cells[column]))))
      return "note";

    const values = scoreColumns.map((column) => scores.read(cells[column], row, header.names[column]));
    const isEmpty = values.every((value) => value === null);
    if (isEmpty) {
      if (lacking) return "note";
      if (table.delimiter && cells.length <= scoreColumns[0]) return "short";
    } else if (lacking) {
      const column = quote(header.names[columns[lacking]!]);
      throw new InputError(`Row ${row}, column ${column}: a score has no ${lacking}. Fill it in, or remove the row.`);
    }
    values.forEach((score, i) => {
      // A gap in a wide row is the study's design; a row with no score at all is accounted for, once.
      if (score === null && !(isEmpty && i === 0)) return;
      if (score !== null && ++scored > LIMITS.readings) throw tooMany();
      rows.push({
        readerID: labels[i].reader ?? named.reader!,
        caseID: named.case,
        modalityID: labels[i].modality ?? named.modality ?? ONLY_MODALITY,
        replicateID: named.replicate,
        score,
        row
      });
    });
  }

  table.scan((cells, row) => {
    if (row <= header.row || isBlank(cells)) return;
    const cause = readRow(cells, row);
    if (cause) (skipped[cause] ??= []).push(row);
  });
  return {rows, skipped, scored, labels, warnings: ID_ROLES.flatMap((role) => ids[role].warnings())};
}

/** iMRMC stores each case's truth as the reader "truth", or -1 in older files. */
function isTruth(reader: string | undefined, modality: string | undefined, {format}: FileTable): boolean {
  if (format === "imrmc") return reader === "-1" || reader?.toLowerCase() === "truth";
  return reader === "truth" && modality === "truth";
}

function describeWide(header: Header, columns: Columns, labels: WideLabel[]): string {
  const parts = (["reader", "modality"] as const).flatMap((role) => {
    const names = [...new Set(labels.flatMap((label) => label[role] ?? []))];
    return names.length === 0 ? [] : `${role === "reader" ? "readers" : "modalities"} ${quoteAll(names, 30)}`;
  });
  const used = new Set([...columns.wide, ...ID_ROLES.map((role) => columns[role])]);
  const unused = header.names.filter((_, column) => !used.has(column) && header.written[column] !== "");
  const rest = unused.length > 0 ? ` Columns not read: ${quoteAll(unused)}.` : "";
  return `Wide format: the columns give ${parts.join(", and ")}.${rest} To change this, use --layout and --wide.`;
}

/** The readings in a table, with an account of every row that gave none. */
export function readTable(table: FileTable, options: ColumnOptions = {}): Input {
  const notes = [...table.notes];
  const header = findHeader(table, options);
  const columns = findColumns(table, header, options, notes);
  const scores = new ScoreReader(options);
  let found = collect(table, header, columns, scores);
  const decimal = scores.settle(table.delimiter);
  if (decimal) found = collect(table, header, columns, new ScoreReader({...options, decimal}));
  const {rows, skipped, scored, labels, warnings} = found;
  if (scored === 0) throw new InputError("The file holds no scores: every one is missing or set aside.");

  if (columns.layout !== "long") notes.push(describeWide(header, columns, labels));
  if (columns.modality === undefined && labels[0].modality === undefined) {
    notes.push(
      `No modality column was found, so the scores are one modality, ${quote(ONLY_MODALITY)} (see --modality).`
    );
  }
  if (scores.hasPercentSigns) notes.push("The scores are percentages: 15% was read as 15.");
  return {rows, header, columns, skipped, notes, warnings};
}

/** One sentence for each cause of skipped rows. */
export function describeSkipped({skipped}: Pick<Input, "skipped">): string[] {
  return Object.entries(skipped).map(([cause, rows]) => {
    const which = rows.length === 1 ? `Row ${rows[0]} was` : `Rows ${rowRanges(rows, 8)} were`;
    return `${which} set aside: ${SKIP_CAUSES[cause as SkipCause]}.`;
  });
}
