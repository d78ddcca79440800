import {quote, quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import {worded, type Message, type Warning} from "../study/message.js";
import {collectReadings, type FileReading} from "./collect.js";
import {columnsAs, type Columns} from "./columns.js";
import {describeLayout} from "./describe.js";
import {checkIdCells, idWarnings} from "./ids.js";
import {inferColumns, type Inference} from "./infer/infer.js";
import type {Scene} from "./infer/scene.js";
import {checkReaderRows} from "./infer/stray-rows.js";
import {repeatCut} from "./names/split.js";
import {NO_COLUMN, type InputOptions} from "./options.js";
import {atPlace, placesOf, SHEET_STRIDE, type SheetNames} from "./places.js";
import {ScoreReader} from "./scores.js";
import type {SheetColumn} from "./shape/column.js";
import {gridOf, type Grid} from "./shape/grid.js";
import type {Header} from "./shape/header.js";
import {screened} from "./shape/screen.js";
import {otherSheetsNote, sheetOf} from "./shape/stack.js";
import type {SkipCause, Skipped} from "./skipped.js";
import type {FileTable} from "./table.js";

export type {FileReading} from "./collect.js";
export {SKIP_CAUSES, type SkipCause} from "./skipped.js";

export interface Input {
  rows: FileReading[];
  /** The column, reader or modality that is the reference: as given, or as recognised. */
  reference?: string;
  /** What the rows' subgroups are levels of, if they have any: the measure, the column `by`, or both. */
  by?: string;
  hasMeasures: boolean;
  /** The roles that neither an option nor a name settled. This belongs at the head of any result. */
  guess?: Message;
  header: Header;
  columns: Columns;
  /** The sheets or files that the rows are from, if there are several. */
  sheets: SheetNames;
  skipped: Skipped;
  /** What was assumed about the file's form. */
  notes: Message[];
  /** What may be wrong with its content. */
  warnings: Warning[];
}

/** A column of differences is analysed as scores against a reference that is 0 for every case. This is its name. */
const NO_DIFFERENCE = "zero";

/** iMRMC ignores a fifth cell. Where it is the rest of a number with a decimal comma, that would cut every score. */
function checkFifthCells({columns: [, , , score, fifth], rows}: Grid, sheets: SheetNames): void {
  if (!fifth?.isNumeric || score.hasFractions || fifth.hasFractions || fifth.levels.size < 7) return;
  const first = rows[fifth.values.findIndex((x) => !Number.isNaN(x))];
  throw new InputError(
    `${atPlace(first, sheets)} has a fifth cell that may be the rest of a score. Write scores with a decimal point.`
  );
}

/** An ID that is merged down holds for each row. A score that is may be one reading, counted several times. */
function mergedScoreWarnings({sheet: {tables, places, sheets}, rows}: Scene, {score, wide}: Columns): Warning[] {
  const merged = tables.flatMap(({mergedDown = []}, t) => {
    const own = new Set([score ?? wide].flat().map((index) => (places ? places[t].get(index) : index)));
    return mergedDown.flatMap(({row, column}) => (own.has(column) ? row + (sheets ? (t + 1) * SHEET_STRIDE : 0) : []));
  });
  if (merged.length === 0) return [];
  const isMerged = new Set(merged);
  const read = rows.filter((row) => isMerged.has(row));
  if (read.length === 0) return [];
  return [
    worded({
      code: "merged-scores",
      finding: `A score is merged down over ${placesOf(read, sheets, 8)}, and counts again for each row that it covers.`,
      advice: "If it is one reading, unmerge the cell in the file, since its copies agree perfectly."
    })
  ];
}

/** A reference column's values stand on each reading under the column's name, so it cannot have one of these. */
const RESERVED = "readerID caseID modalityID replicateID clusterID score row column subgroup sheet __proto__".split(
  " "
);

function checkReferenceName(name: string): void {
  if (RESERVED.includes(name))
    throw new InputError(`A reference column cannot be named ${quote(name)}. Rename it in the file.`);
}

/** A reference that is written once holds for all of its case's readings. */
function spreadReference(rows: FileReading[], name: string): void {
  const readings = rows as (FileReading & Record<string, unknown>)[];
  const keyOf = ({subgroup, caseID}: FileReading) => (subgroup === undefined ? caseID : `${subgroup}\0${caseID}`);
  const known = new Map<string, unknown>();
  for (const reading of readings) if (reading[name] !== null) known.set(keyOf(reading), reading[name]);
  for (const reading of readings) reading[name] ??= known.get(keyOf(reading)) ?? null;
}

function checkReferenceLevel(name: string, readers: string[], modalities: string[], columns: SheetColumn[]): void {
  if (readers.includes(name.trim()) || modalities.includes(name.trim())) return;
  const choices = Object.entries({
    modalities,
    readers,
    "columns of numbers": columns.filter((column) => column.isNumeric).map((column) => column.name)
  });
  const lists = choices.flatMap(([kind, names]) => (names.length > 0 ? `the ${kind} ${quoteAll(names)}` : []));
  throw new InputError(
    `No modality, reader or column of numbers is named ${quote(name)}, so it cannot be the reference. There are ${lists.join("; ")}.`,
    {settings: ["reference"]}
  );
}

function readingsOf(scene: Scene, grid: Grid, inference: Inference) {
  const {options, sheet} = scene;
  const {columns, headings} = inference;
  const column =
    columns.reference === undefined ? undefined : (options.reference ?? grid.columns[columns.reference].name);
  if (column !== undefined) checkReferenceName(column);
  const scores = new ScoreReader(options, sheet.sheets);
  let found = collectReadings(grid, inference, scores, sheet, column);
  const decimal = scores.settle(sheet.tables[0].delimiter);
  if (decimal)
    found = collectReadings(grid, inference, new ScoreReader({...options, decimal}, sheet.sheets), sheet, column);
  const {rows, skipped, scored, roles} = found;
  if (scored === 0) throw new InputError("The file holds no scores: every one is missing or set aside.");
  const warnings = roles.flatMap(({role, column}) => {
    const {labels, codes} = column.levels;
    checkIdCells(role, column, grid.rows, sheet.sheets);
    return idWarnings(
      role === "by" ? "subgroup" : role,
      labels,
      (id) => grid.rows[codes.indexOf(labels.indexOf(id))],
      sheet.sheets
    );
  });
  warnings.push(...mergedScoreWarnings(scene, columns));
  for (const [role, labels] of Object.entries(headings))
    warnings.push(...idWarnings(role, new Set(labels), () => rows[0].row - 1, sheet.sheets));

  const levelsOf = (role: "reader" | "modality") =>
    [
      ...new Set(headings[role] ?? columnsAs(role, columns).flatMap((index) => grid.columns[index].levels.labels))
    ].filter(Boolean);
  const [readers, [stems] = []] = [levelsOf("reader"), repeatCut(levelsOf("reader"))];
  const twice = readers.filter((_, r) => stems && stems.indexOf(stems[r]) !== stems.lastIndexOf(stems[r]));
  if (twice.length > 0) {
    const finding = `${quoteAll(twice)} count as different readers, though they look like one reader's repeats.`;
    const advice = "If they are repeats, give the reader one name, and number the repeats in a column of their own.";
    warnings.push(worded({code: "reader-repeats", finding, advice}));
  }
  const notes = scores.hasPercentSigns
    ? [{code: "percentages", finding: "The scores are percentages: 15% was read as 15."}]
    : [];
  const given = options.reference === NO_COLUMN ? undefined : options.reference;
  const reference = columns.differences === undefined ? (column ?? given) : NO_DIFFERENCE;
  if (columns.differences !== undefined) for (const reading of rows) Object.assign(reading, {[NO_DIFFERENCE]: 0});
  else if (column !== undefined) spreadReference(rows, column);
  else if (reference !== undefined)
    checkReferenceLevel(reference, levelsOf("reader"), levelsOf("modality"), grid.columns);
  if (rows.every(({readerID}) => readerID === rows[0].readerID))
    for (const reading of rows) reading.readerID = undefined;
  return {rows, skipped, warnings, reference, notes};
}

/** The readings in the sheets of some files, with an account of every row that gave none. */
export function readTables(files: FileTable[][], options: InputOptions = {}): Input {
  const sheet = sheetOf(files, options);
  const {grid, skipped} = screened(gridOf(sheet, options), sheet, options);
  if (grid.rows.length === 0) throw new InputError("The file holds no scores: every row is set aside.");
  if (sheet.tables[0].format === "imrmc")
    checkFifthCells({...grid, columns: grid.columns.slice(sheet.added)}, sheet.sheets);
  const scene = {sheet, columns: grid.columns, rows: grid.rows, options};
  const inference = inferColumns(scene);
  if (inference === "one sheet") {
    const [table] = sheet.tables;
    const input = readTables([[table]], {...options, sheet: table.sheet});
    return {
      ...input,
      notes: [
        otherSheetsNote(
          [table.sheet!],
          table.sheets!.filter((name) => name !== table.sheet)
        ),
        ...input.notes
      ]
    };
  }
  checkReaderRows(scene, inference.columns);
  const {columns, headings, rowOrder, guess} = inference;
  if (rowOrder) grid.columns.push(rowOrder);
  const hasMeasures = headings.measure !== undefined || columns.measure !== undefined;
  const by = [hasMeasures && (options.measure ?? "measure"), options.by].filter(Boolean).join(" / ") || undefined;
  const {notes, ...found} = readingsOf(scene, grid, inference);
  for (const [cause, rows] of Object.entries(found.skipped) as [SkipCause, number[]][])
    skipped[cause] = (skipped[cause] ?? []).concat(rows);
  for (const rows of Object.values(skipped)) rows.sort((a, b) => a - b);
  return {
    ...found,
    skipped,
    header: {...sheet.header, names: grid.columns.map(({name}) => name)},
    columns,
    by,
    hasMeasures,
    guess,
    sheets: sheet.sheets,
    notes: [
      ...new Set(sheet.tables.flatMap((table) => table.notes)),
      ...sheet.notes,
      ...describeLayout(scene, inference),
      ...notes
    ]
  };
}
