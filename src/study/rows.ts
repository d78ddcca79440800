import {formatCount} from "../format/numbers.js";
import {formatList} from "../format/words.js";
import {doubled} from "../math/arrays.js";
import {ClusterColumn} from "./clusters.js";
import {InputError} from "./error.js";
import {Factor, isDecimal, sortLabels} from "./labels.js";
import {LIMITS} from "./limits.js";
import {worded, type Warning} from "./message.js";
import {rowNamesOf, type Origin, type RowNames} from "./origins.js";
import {ReferenceColumn} from "./reference.js";

/** One reading. Other properties are ignored. */
export interface Row {
  /** Absent on all rows, it means that the study has one reader. */
  readerID?: string | number | null;
  caseID: string | number;
  modalityID: string | number;
  /** A number, or a number as text. Missing: null, undefined, NaN, "" or "NA". */
  score: number | string | null | undefined;
  replicateID?: string | number | null;
  /** The slide, patient or site that holds the case. */
  clusterID?: string | number | null;
}

/** The reader of a study that names none. */
export const ONLY_READER = "the reader";

export interface RowOptions {
  modalities?: readonly string[];
  excludeReaders?: readonly string[];
  reference?: string;
  /** The user asked for clusters, so a fault in them is an error. Otherwise they are set aside, with a warning. */
  needsClusters?: boolean;
  /** Where the row with this index stands in its file. Default: what the row itself says, or else "row 1" for index 0. */
  originOf?: (index: number) => Origin;
}

/** How many rows were left out, by cause. */
export interface SetAside {
  otherModality: number;
  excludedReader: number;
  missingScore: number;
}

/** The rows that were kept, column by column. */
export interface CodedRows extends RowNames {
  reader: Factor;
  kase: Factor;
  modality: Factor;
  replicate: Factor;
  score: Float64Array;
  /** Each kept row's index in the input. */
  place: Int32Array;
  /** By the cases' codes. */
  clusterOf?: readonly number[];
  reference?: ReferenceColumn;
  setAside: SetAside;
  warnings: Warning[];
}

const OWN_COLUMNS = ["readerID", "caseID", "modalityID", "score", "replicateID", "clusterID", "row"];

// Squares of sums of squares must stay finite.
const LARGEST_SCORE = 1e60;

/** Checks each row, and keeps the scored ones of the chosen readers and modalities. */
export function collect(rows: Iterable<Row>, options: RowOptions): CodedRows {
  const {nameRow, numberRow, addressOf} = rowNamesOf(
    options.originOf ?? ((index) => (Array.isArray(rows) ? rows[index] : undefined))
  );
  const reference =
    options.reference === undefined ? undefined : new ReferenceColumn(trimmed(options.reference), nameRow);
  const asked = options.modalities?.map(trimmed).filter((name) => name !== reference?.name);
  const chosen = asked?.length ? new Set(asked) : undefined;
  const clusters = new ClusterColumn(nameRow);
  const excluded = new Set(options.excludeReaders?.map(trimmed));
  // Room for all the rows at once, where their number is known: growing by steps brings on garbage collections.
  const room = Array.isArray(rows) ? Math.min(rows.length, LIMITS.readings) : 1024;
  const [reader, kase, modality, replicate] = [new Factor(room), new Factor(room), new Factor(room), new Factor(16)];
  let score = new Float64Array(room);
  let place = new Int32Array(room);
  let kept = 0;
  const setAside = {otherModality: 0, excludedReader: 0, missingScore: 0};
  const otherModalities = new Set<string>();
  const unmet = new Set(excluded);
  let replicated: boolean | undefined;
  let hasReaders: boolean | undefined;
  let columns: string[] | undefined;
  let index = -1;

  function refuse(column: string, problem: string): never {
    throw new InputError(`In ${nameRow(index)}, column ${column}: ${problem}`);
  }

  function labelOf(value: unknown, column: string): string {
    const label = typeof value === "string" ? value.trim() : isNumeric(value) ? String(value) : "";
    return label || refuse(column, "the ID is missing. Give every reading an ID, as text or a number.");
  }

  function readerOf(row: Row): string {
    if (hasReaders === undefined) {
      hasReaders = row.readerID != null;
      const misnamed =
        !hasReaders && Object.keys(row).find((key) => key !== "readerID" && /^reader_?(id)?$/i.test(key));
      if (misnamed) refuse("readerID", `there is no such column. Rename “${misnamed}” to “readerID”.`);
    }
    if (hasReaders) return labelOf(row.readerID, "readerID");
    if (row.readerID != null) refuse("readerID", "earlier readings name no reader. Name one on all rows, or on none.");
    return ONLY_READER;
  }

  function scoreOf(row: Row, column: string = "score"): number | null {
    let value = row[column as "score"];
    if (typeof value === "string") {
      value = value.trim();
      if (value === "" || value === "NA") return null;
      if (isDecimal(value)) value = +value;
    }
    if (value === undefined && !(column in row)) refuse(column, "there is no such column. Name the scores “score”.");
    if (value == null || Number.isNaN(value)) return null;
    if (typeof value !== "number") refuse(column, `“${String(value)}” is not a number. Correct it, or leave it empty.`);
    if (Math.abs(value) > LARGEST_SCORE) refuse(column, `${value} is too large to analyse. Rescale the scores.`);
    return value;
  }

  for (const row of rows) {
    index++;
    if (typeof row !== "object" || row === null) {
      throw new InputError(`Expected an object with readerID, caseID, modalityID and score in ${nameRow(index)}.`);
    }
    const modalityID = labelOf(row.modalityID, "modalityID");
    const isReference = reference && (modalityID === reference.name || trimmed(row.readerID ?? "") === reference.name);
    if (isReference) {
      const isElsewhere = modalityID !== reference.name && chosen && !chosen.has(modalityID);
      reference[isElsewhere ? "addElsewhere" : "add"](labelOf(row.caseID, "caseID"), scoreOf(row), index);
      continue;
    }
    const readerID = readerOf(row);
    const isExcluded = excluded.size > 0 && excluded.has(readerID);
    if (isExcluded) unmet.delete(readerID);
    if (chosen && !chosen.has(modalityID)) {
      otherModalities.add(modalityID);
      setAside.otherModality++;
      continue;
    }
    if (isExcluded) {
      setAside.excludedReader++;
      continue;
    }
    const value = scoreOf(row);
    if (value === null) {
      setAside.missingScore++;
      continue;
    }
    const hasReplicate = row.replicateID != null && row.replicateID !== "";
    if (hasReplicate !== (replicated ??= hasReplicate)) {
      refuse("replicateID", "some readings have a replicate and some do not. Give one to all of them, or to none.");
    }
    if (hasReplicate) replicate.push(labelOf(row.replicateID, "replicateID"));
    reader.push(readerID);
    const caseID = labelOf(row.caseID, "caseID");
    const cluster = trimmed(row.clusterID ?? "");
    clusters.add(kase.push(caseID), caseID, cluster === "NA" || cluster === "NaN" ? "" : cluster, index);
    if (reference) {
      columns ??= Object.keys(row).filter((key) => !OWN_COLUMNS.includes(key));
      if (Object.hasOwn(row, reference.name)) reference.add(caseID, scoreOf(row, reference.name), index);
    }
    modality.push(modalityID);
    if (kept === score.length) [score, place] = [doubled(score), doubled(place)];
    score[kept] = value;
    place[kept++] = index;
    if (kept > LIMITS.readings) throw tooMany("readings");
    if (reader.levels > LIMITS.readers) throw tooMany("readers");
    if (modality.levels > LIMITS.modalities) throw tooMany("modalities");
  }

  if (unmet.size > 0) {
    throw new InputError(`Cannot leave out reader ${quoted(unmet)}: no row has that readerID. Check the spelling.`);
  }
  if (chosen && modality.levels < chosen.size) {
    const {labels} = modality.sorted();
    const absent = [...chosen].filter((label) => !labels.includes(label));
    const others = sortLabels([...labels, ...otherModalities]).slice(0, LIMITS.modalities);
    const cure = others.length > 0 ? ` Choose from ${quoted(others)}.` : "";
    throw new InputError(`There is no scored reading in modality ${quoted(absent)}.${cure}`);
  }
  if (kept === 0) {
    const cause = index < 0 ? "there are no rows" : "every row lacks a score or was left out";
    throw new InputError(`There is nothing to analyse: ${cause}.`);
  }
  reference?.finish({
    modalities: modality.sorted().labels,
    readers: hasReaders ? reader.sorted().labels : [],
    columns: columns!
  });
  const {clusterOf, fault} = clusters.finish();
  if (fault && options.needsClusters) {
    throw new InputError(`${fault.finding} ${fault.advice}`, {settings: fault.settings, remedy: {cluster: "none"}});
  }
  const ignored = "So the clusters are ignored, and the cases are taken as independent.";
  const warnings = fault ? [worded({code: "clusters-unusable", ...fault, finding: `${fault.finding} ${ignored}`})] : [];
  const factors = {reader, kase, modality, replicate};
  return {
    ...factors,
    score: score.subarray(0, kept),
    place,
    nameRow,
    numberRow,
    addressOf,
    setAside,
    warnings,
    clusterOf,
    reference
  };
}

/** An ID from the options, as the rows' IDs are read. */
export function trimmed(id: string | number): string {
  return String(id).trim();
}

function isNumeric(value: unknown): boolean {
  return Number.isFinite(value) || typeof value === "bigint";
}

function quoted(labels: Iterable<string>): string {
  return formatList(Array.from(labels, (label) => `“${label}”`));
}

function tooMany(what: keyof typeof LIMITS): InputError {
  return new InputError(
    `The study has more than ${formatCount(LIMITS[what])} ${what}, which is the limit. ` +
      `Check that the columns are assigned rightly, or analyse the study in parts.`
  );
}
