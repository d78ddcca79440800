/** Turns the rows of a grid into readings, once the part of each column is known. */
import {quote} from "../format/words.js";
import {group} from "../math/group.js";
import {sum} from "../math/vectors.js";
import {InputError} from "../study/error.js";
import {columnsAs} from "./columns.js";
import type {Inference} from "./infer/infer.js";
import {meansOnly} from "./names/meaning.js";
import type {Role} from "./options.js";
import {addressOf, atPlace, lettersOf, sheetIndexOf, type SheetNames} from "./places.js";
import type {ScoreReader} from "./scores.js";
import {idOf, type SheetColumn} from "./shape/column.js";
import type {Grid} from "./shape/grid.js";
import type {Sheet} from "./shape/stack.js";
import type {SkipCause, Skipped} from "./skipped.js";

/** The modality of a file that names none. */
export const ONLY_MODALITY = "all";

export type FileReading = {
  /** Undefined on every reading of a study with one reader. */
  readerID: string | undefined;
  caseID: string;
  modalityID: string;
  replicateID: string | undefined;
  /** Null where the file marks it as missing. */
  score: number | null;
  /** The file's row: see ./places.ts. */
  row: number;
  /** The letter of the score's column, in a wide layout. */
  column?: string;
  clusterID?: string;
  /** Its measure, its level of the column `by`, or both. */
  subgroup?: string;
};

interface Collected {
  rows: FileReading[];
  skipped: Skipped;
  scored: number;
  /** The columns of IDs. */
  roles: {role: Role; column: SheetColumn}[];
}

/** One ID from several, which no other IDs give. */
const joined = (ids: string[]) =>
  ids.length === 1 ? ids[0] : ids.map((id) => (/[/"]/.test(id) ? JSON.stringify(id) : id)).join("/");

/** Parses each distinct cell of a column once, where it first occurs. */
function scoresIn(
  column: SheetColumn,
  reader: ScoreReader,
  rows: number[],
  measure?: string
): (i: number) => number | null {
  const known = new Float64Array(column.cells.length).fill(Infinity);
  return (i) => {
    const code = column.codes[i];
    if (known[code] === Infinity) known[code] = reader.read(column.cells[code], rows[i], column.name, measure) ?? NaN;
    return Number.isNaN(known[code]) ? null : known[code];
  };
}

function idsIn(column: SheetColumn | undefined): (i: number) => string | undefined {
  if (!column) return () => undefined;
  const {labels, codes} = column.levels;
  return (i) => labels[codes[i]];
}

/** Whether a row's ID is a word such as "Mean", wherever the row stands. */
function summaryTest(column: SheetColumn | undefined, isTrusted: boolean): (i: number) => boolean {
  if (!column) return () => false;
  const {labels, codes} = column.levels;
  const words = labels.filter((label) => label !== "" && !/\d/.test(label));
  const named = new Set(words.filter((label) => meansOnly(label, "summary")));
  if (named.size === 0 || named.size === labels.length || (!isTrusted && words.length > labels.length / 2))
    return () => false;
  // Beside a mean, "SD" is nobody's initials.
  for (const label of words)
    if (meansOnly(label, "statistic") && (words.length <= labels.length / 2 || label.length < 3)) named.add(label);
  return (i) => named.has(labels[codes[i]]);
}

/** Adds up the items of each reading. A total that lacks an item is missing, since it would be too low. */
function totalsOf(rows: FileReading[], items: string[], sheets: SheetNames): FileReading[] {
  const wanted = new Map<string | undefined, Set<string>>();
  rows.forEach(({subgroup}, n) => wanted.set(subgroup, (wanted.get(subgroup) ?? new Set<string>()).add(items[n])));
  const keyOf = ({readerID, caseID, modalityID, replicateID, subgroup}: FileReading) =>
    JSON.stringify([readerID, caseID, modalityID, replicateID, subgroup]);
  return [...group(rows.keys(), (n) => keyOf(rows[n])).values()].map((own) => {
    const again = own.find((n, k) => own.findIndex((other) => items[other] === items[n]) < k);
    if (again !== undefined)
      throw new InputError(`${atPlace(rows[again].row, sheets)} scores the item ${quote(items[again])} a second time.`);
    const scores = own.flatMap((n) => rows[n].score ?? []);
    const isWhole = scores.length === wanted.get(rows[own[0]].subgroup)!.size;
    return {...rows[own[0]], column: undefined, score: isWhole ? sum(scores) : null};
  });
}

export function collectReadings(
  grid: Grid,
  {columns, headings, clusterDepth}: Inference,
  reader: ScoreReader,
  {sheets, places}: Sheet,
  reference?: string
): Collected {
  const at = (index: number | undefined) => (index === undefined ? undefined : grid.columns[index]);
  const isLong = columns.layout === "long";
  const scoreColumns = (isLong ? [columns.score!] : columns.wide).map((index) => grid.columns[index]);
  const scoreAt = scoreColumns.map((column, m) => scoresIn(column, reader, grid.rows, headings.measure?.[m]));
  const referenceAt = columns.reference === undefined ? undefined : scoresIn(at(columns.reference)!, reader, grid.rows);
  const caseColumns = columns.case.map((index) => grid.columns[index]);
  const caseAt = caseColumns.map(idsIn);
  const [readerAt, modalityAt, replicateAt, clusterAt, groupAt, measureAt, itemAt] = [
    columns.reader,
    columns.modality,
    columns.replicate,
    columns.cluster,
    columns.by,
    columns.measure,
    columns.item
  ].map((index) => idsIn(at(index)));
  const roles = (["reader", "case", "modality", "replicate", "measure", "item", "cluster", "by"] as const).flatMap(
    (role) => columnsAs(role, columns).map((index) => ({role, column: grid.columns[index]}))
  );
  const beside = columns.beside?.labels.map((index) => grid.columns[index]);
  const gaps = roles
    .filter(({column}) => !beside?.includes(column))
    .map((each) => ({...each, blank: each.column.levels.labels.indexOf("")}))
    .filter(({blank}) => blank >= 0);
  const mayBeNote = gaps.length > 0 || roles.some(({column}) => column.isFilledDown);
  const summaries = [
    ...caseColumns.map((column) => summaryTest(column, !isLong)),
    summaryTest(at(columns.reader), true)
  ];
  const naming = [...caseColumns, ...(columns.reader === undefined ? [] : [grid.columns[columns.reader]])];
  const outer = caseAt.slice(0, clusterDepth);
  const hasSubgroups = headings.measure || columns.measure !== undefined || columns.by !== undefined;
  const items: string[] | undefined = headings.item || columns.item !== undefined ? [] : undefined;
  const rows: FileReading[] = [];
  const skipped: Skipped = {};
  const values: (number | null)[] = [];
  let scored = 0;

  function unnamed(role: Role, {name}: SheetColumn, row: number): InputError {
    const what = role === "by" ? "subgroup" : role;
    return new InputError(`${atPlace(row, sheets)}, column ${quote(name)}: a score has no ${what}. Fill it in.`);
  }

  function labelBeside(column: SheetColumn, i: number, isScored: boolean): string {
    if (!column.hasGapAt(i)) return idOf(column.textAt(i));
    if (isScored) throw unnamed(columns.beside!.role, column, grid.rows[i]);
    return column.name;
  }

  function readRow(i: number, row: number): SkipCause | undefined {
    const lacking = gaps.length > 0 ? gaps.find(({column, blank}) => column.levels.codes[i] === blank) : undefined;
    for (const isSummary of summaries) if (isSummary(i)) return "summary";
    if (lacking && grid.columns.slice(0, 3).some((column) => meansOnly(column.textAt(i), "summary"))) return "summary";
    // Units below the header, or a footnote that strays into the scores.
    const isUnnamed = (mayBeNote || naming.length === 0) && naming.every((column) => column.textAt(i) === "");
    if (isUnnamed && !scoreColumns.some((column) => /\d/.test(column.textAt(i)))) return "note";

    let present = 0;
    for (let m = 0; m < scoreAt.length; m++) if ((values[m] = scoreAt[m](i)) !== null) present++;
    if (present === 0) {
      if (lacking) return "note";
      if (grid.short.get(row)! <= scoreColumns[0].index) return "short";
    } else if (lacking) throw unnamed(lacking.role, lacking.column, row);
    scored += present;
    const own =
      caseAt.length === 1 ? caseAt[0](i)! : caseAt.length > 1 ? joined(caseAt.map((idAt) => idAt(i)!)) : undefined;
    for (let m = 0; m < scoreAt.length; m++) {
      // A gap in a wide row is the study's design; a row with no score at all is accounted for, once.
      if (values[m] === null && !(present === 0 && m === 0)) continue;
      const reading: FileReading = {
        readerID: headings.reader ? headings.reader[m] : readerAt(i),
        caseID: headings.case
          ? joined([...caseAt.map((idAt) => idAt(i)!), headings.case[m]])
          : (own ?? `row ${addressOf(row, sheets)}`),
        modalityID: headings.modality ? headings.modality[m] : (modalityAt(i) ?? ONLY_MODALITY),
        replicateID: headings.replicate ? headings.replicate[m] : replicateAt(i),
        score: values[m],
        row
      };
      if (beside) reading[`${columns.beside!.role}ID`] = labelBeside(beside[m], i, present > 0);
      if (!isLong)
        reading.column = lettersOf(places?.[sheetIndexOf(row)].get(scoreColumns[m].index) ?? scoreColumns[m].index);
      if (columns.cluster !== undefined)
        reading.clusterID = clusterDepth > 0 ? joined(outer.map((idAt) => idAt(i)!)) : clusterAt(i);
      if (hasSubgroups)
        reading.subgroup = [headings.measure?.[m], measureAt(i), groupAt(i)].filter(Boolean).join(" / ");
      items?.push(headings.item?.[m] ?? itemAt(i)!);
      if (referenceAt) Object.assign(reading, {[reference!]: referenceAt(i)});
      rows.push(reading);
    }
  }

  for (let i = 0; i < grid.rows.length; i++) {
    const cause = readRow(i, grid.rows[i]);
    if (cause) (skipped[cause] ??= []).push(grid.rows[i]);
  }
  return {rows: items ? totalsOf(rows, items, sheets) : rows, skipped, scored, roles};
}
