/** A user's own readings, into the grid and out of it. */
import {csvText} from "../../format/csv.js";
import {formatCount} from "../../format/numbers.js";
import {plural, quote} from "../../format/words.js";
import type {StudyRows} from "../../input/read.js";
import {InputError} from "../../study/error.js";
import {sortLabels} from "../../study/labels.js";
import {gridLabels} from "./rows.js";
import {
  LARGEST_SIZE,
  nearestScore,
  NEVER_READ,
  placesIn,
  SCORE_DECIMALS,
  SCORE_LIMIT,
  scoreAt,
  studyOfSize,
  type SmallStudy
} from "./small-study.js";

type Reading = StudyRows["rows"][number] & {score: number; subgroup?: string};

/** The part of a file that goes into the grid, if it has more than one. */
export interface FilePart {
  readonly subgroup?: string;
  readonly modalities?: readonly string[];
}

type Fitting =
  | {readonly study: SmallStudy; readonly notes: string[]}
  | {readonly question: string; readonly choices: {label: string; part: FilePart}[]};

/** The chapters show about three digits of a variance, which a narrower range would leave at zero. */
const LEAST_RANGE = 0.01;

const distinct = (readings: readonly Reading[], key: keyof Reading): string[] =>
  sortLabels(new Set(readings.map((reading) => String(reading[key] ?? ""))));

/** C2 comes before C10. */
const inCountingOrder = (labels: string[]): string[] => labels.sort(new Intl.Collator("en", {numeric: true}).compare);

function checkFits(readings: readonly Reading[], readers: number, cases: number): void {
  if (readers > LARGEST_SIZE.readers || cases > LARGEST_SIZE.cases) {
    throw new InputError(
      `This study has ${plural(readers, "reader")} and ${plural(cases, "case")}, and the grid holds up to ` +
        `${LARGEST_SIZE.readers} readers and ${LARGEST_SIZE.cases} cases. Give a part of it, or take it all to the workbench.`
    );
  }
  const scores = readings.map(({score}) => score);
  const [least, most] = [scores.reduce((a, b) => Math.min(a, b)), scores.reduce((a, b) => Math.max(a, b))];
  if (Math.max(-least, most) > SCORE_LIMIT) {
    throw new InputError(`The grid holds scores within ±${formatCount(SCORE_LIMIT)}. Give yours in larger units.`);
  }
  if (most > least && most - least < LEAST_RANGE) {
    throw new InputError(`These scores all lie within ${LEAST_RANGE} of each other. Give them in smaller units.`);
  }
}

/**
 * Lays a file's readings out in the grid, with a note of all that it leaves out or changes. It asks where the file
 * has several parts, and throws an `InputError` where the study cannot fit.
 */
export function fitToGrid({rows, reference}: Pick<StudyRows, "rows" | "reference">, part: FilePart = {}): Fitting {
  const isReference = ({readerID, modalityID}: Reading) =>
    reference !== undefined && [readerID, modalityID].includes(reference);
  let readings = (rows as Reading[]).filter((reading) => reading.score !== null && !isReference(reading));
  if (readings.length === 0) throw new InputError("These data hold no reader’s score.");

  const subgroups = distinct(readings, "subgroup");
  if (subgroups.length > 1 && part.subgroup === undefined) {
    const choices = subgroups.map((subgroup) => ({label: subgroup, part: {subgroup}}));
    return {question: "The grid holds one measure or subgroup at a time. Which shall it be?", choices};
  }
  readings = readings.filter(({subgroup}) => subgroups.length === 1 || subgroup === part.subgroup);

  const modalities = part.modalities ?? distinct(readings, "modalityID");
  if (modalities.length > 2) {
    const pairs = modalities.flatMap((a, i) => modalities.slice(i + 1).map((b) => [a, b]));
    const choices = pairs.map((pair) => ({label: pair.map(quote).join(" and "), part: {...part, modalities: pair}}));
    return {question: "The grid holds two modalities. Which shall be A and B?", choices};
  }
  readings = readings.filter(({modalityID}) => modalities.includes(modalityID));

  const [readers, cases] = (["readerID", "caseID"] as const).map((key) => inCountingOrder(distinct(readings, key)));
  checkFits(readings, readers.length, cases.length);

  const replicates = modalities.map((name) =>
    distinct(
      readings.filter(({modalityID}) => modalityID === name),
      "replicateID"
    )
  );
  const scores = new Map<string, number>();
  let spare = 0;
  for (const {readerID = "", caseID, modalityID, replicateID = "", score, row} of readings) {
    const modality = modalities.indexOf(modalityID);
    const panel = [[0, 2], [1]][modality][replicates[modality].indexOf(replicateID)];
    const key = [panel, readers.indexOf(readerID), cases.indexOf(caseID)].join();
    if (panel === undefined) spare++;
    else if (!scores.has(key)) scores.set(key, score);
    else {
      throw new InputError(
        `Row ${row} repeats a reader’s score of case ${quote(caseID)}. If both are meant, number them in a column replicateID.`
      );
    }
  }
  const study = studyOfSize({readers: readers.length, cases: cases.length}, ({panel, reader, kase}) => {
    const score = scores.get([panel, reader, kase].join());
    return score === undefined ? NEVER_READ : {score: nearestScore(score), read: true};
  });
  const notes = [
    modalities.length === 1 &&
      "There is one modality, so B is empty, and the chapters on A − B have nothing to work with.",
    spare > 0 && `The grid holds two readings in A and one in B, so it leaves out ${plural(spare, "replicate")}.`,
    reference !== undefined && `The grid leaves out the reference, ${quote(reference)}.`,
    readings.some(({clusterID}) => clusterID !== undefined) &&
      "The grid ignores the clusters, and takes the cases as independent.",
    [...scores.values()].some((x) => Math.abs(x - nearestScore(x)) > 1e-12) &&
      `Scores are rounded to ${SCORE_DECIMALS} decimals.`
  ].filter((note) => note !== false);
  return {study: {...study, labels: {readers: readers.map((name) => name || "R1"), cases, modalities}}, notes};
}

/** The readings that are there, in the long form, under the user's own names. `fitToGrid` reads it back. */
export function studyAsCsv(study: SmallStudy): string {
  const {readers, cases, modalities} = study.labels ?? gridLabels(study);
  // Scores may have been typed into B of a study that came with one modality.
  const second = modalities[1] ?? (modalities[0] === "B" ? "C" : "B");
  const places = placesIn(study).filter((place) => scoreAt(study, place) !== null);
  const hasReplicates = places.some(({panel}) => panel === 2);
  const rows = places.map((place) => [
    readers[place.reader],
    cases[place.kase],
    place.panel === 1 ? second : modalities[0],
    ...(hasReplicates ? [place.panel === 2 ? 2 : 1] : []),
    scoreAt(study, place)
  ]);
  return csvText([["readerID", "caseID", "modalityID", ...(hasReplicates ? ["replicateID"] : []), "score"], ...rows]);
}
