import {quote, quoteAll} from "../format/words.js";
import {NO_COLUMN} from "../input/options.js";
import {located} from "../input/places.js";
import type {FileReading, Input} from "../input/readings.js";
import {InputError} from "../study/error.js";
import {sortLabels} from "../study/labels.js";
import {trimmed} from "../study/rows.js";
import {studyOf, type Modality, type Study} from "../study/study.js";
import type {ReviewSettings} from "./settings.js";

/** Why a reading that the file holds is in no result. */
export const EXCLUSIONS = {
  otherReplicate: "in a replicate that was not chosen",
  otherModality: "in a modality that was not chosen",
  excludedReader: "by a reader who was left out",
  missingScore: "no score",
  laterReplicate: "in a replicate after the second, which only the ANOVA methods beside our limits leave out"
} as const;
export type Exclusion = keyof typeof EXCLUSIONS;

export interface Selection {
  study: Study;
  /** The file's row of each reading that was left out. */
  excluded: Partial<Record<Exclusion, number[]>>;
}

/** The IDs that a file offers to choose from, in sorted order, each with its number of scores. */
export function levelsOf(
  rows: readonly FileReading[],
  column: "readerID" | "modalityID" | "replicateID"
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const row of rows) {
    const id = row[column];
    if (id !== undefined && row.score !== null) counts.set(id, (counts.get(id) ?? 0) + 1);
  }
  return new Map(sortLabels(counts.keys()).map((id) => [id, counts.get(id)!]));
}

function checkReplicates(rows: readonly FileReading[], asked: readonly string[]): void {
  const present = [...levelsOf(rows, "replicateID").keys()];
  if (present.length === 0)
    throw new InputError("No column was read as the replicate. Say which one it is.", {settings: ["replicate"]});
  const absent = asked.find((id) => !present.includes(id));
  if (absent !== undefined) {
    throw new InputError(`There is no score in replicate ${quote(absent)}. There are ${quoteAll(present)}.`);
  }
}

/** Puts the replicate that was asked for first, where sorting put it second. */
function leadWith(replicate: string, modality: Modality): Modality {
  const {replicates, first, second} = modality;
  if (!second || replicates[0] === replicate) return modality;
  return {...modality, replicates: replicates.toReversed(), first: second, second: first};
}

/** The study that the settings choose from a file's readings, on the scale that they ask for. */
export function select(input: Pick<Input, "rows"> & Partial<Input>, settings: ReviewSettings): Selection {
  const {replicates, modalities, excludeReaders, subgroup} = settings;
  const reference = input.reference ?? (settings.reference === NO_COLUMN ? undefined : settings.reference);
  const isInSubgroup = (reading: FileReading) => reading.subgroup === subgroup;
  const rows = subgroup === undefined ? input.rows : input.rows.filter(isInSubgroup);
  if (replicates) checkReplicates(rows, replicates);
  const isWanted = ({replicateID}: FileReading) => !replicates || replicates.includes(replicateID!);
  const wanted = replicates ? rows.filter(isWanted) : rows;
  // A reader who is left out need not have read in every subgroup.
  const hasRead = (id: string, among: readonly FileReading[]) => among.some(({readerID}) => readerID === trimmed(id));
  let study = studyOf(wanted, {
    ...settings,
    excludeReaders: excludeReaders?.filter((id) => hasRead(id, wanted) || !hasRead(id, input.rows)),
    reference,
    needsClusters: settings.cluster !== undefined,
    originOf: (index) => located(wanted[index], input.sheets)
  });
  if (replicates) study = {...study, modalities: study.modalities.map((each) => leadWith(replicates[0], each))};

  const chosen = modalities && new Set(modalities.map(trimmed));
  const leftOut = new Set(excludeReaders?.map(trimmed));
  const later = new Map(study.modalities.map(({name, replicates}) => [name, new Set(replicates.slice(2))]));
  function exclusionOf(reading: FileReading): Exclusion | undefined {
    if (!isWanted(reading)) return "otherReplicate";
    if (reference !== undefined && (reading.modalityID === reference || reading.readerID === reference)) return;
    if (chosen && !chosen.has(reading.modalityID)) return "otherModality";
    if (leftOut.has(reading.readerID!)) return "excludedReader";
    if (reading.score === null) return "missingScore";
    if (later.get(reading.modalityID)?.has(reading.replicateID!)) return "laterReplicate";
  }

  const excluded: Selection["excluded"] = {};
  for (const reading of rows) {
    const cause = exclusionOf(reading);
    if (cause) (excluded[cause] ??= []).push(reading.row);
  }
  return {study, excluded};
}
