import {quote, quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import type {FileReading} from "./collect.js";
import type {SheetColumn} from "./shape/column.js";

/** A reference column's values stand on each reading under the column's name, so it cannot have one of these. */
const RESERVED = [
  "readerID",
  "caseID",
  "modalityID",
  "replicateID",
  "clusterID",
  "score",
  "row",
  "column",
  "subgroup",
  "sheet",
  "__proto__"
];

export function checkReferenceName(name: string): void {
  if (RESERVED.includes(name))
    throw new InputError(`A reference column cannot be named ${quote(name)}. Rename it in the file.`);
}

/** A reference that is written once holds for all of its case's readings. */
export function spreadReference(rows: FileReading[], name: string): void {
  const readings = rows as (FileReading & Record<string, unknown>)[];
  const keyOf = ({subgroup, caseID}: FileReading) => (subgroup === undefined ? caseID : `${subgroup}\0${caseID}`);
  const known = new Map<string, unknown>();
  for (const reading of readings) if (reading[name] !== null) known.set(keyOf(reading), reading[name]);
  for (const reading of readings) reading[name] ??= known.get(keyOf(reading)) ?? null;
}

export function checkReferenceLevel(
  name: string,
  readers: string[],
  modalities: string[],
  columns: SheetColumn[]
): void {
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
