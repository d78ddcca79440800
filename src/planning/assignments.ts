import {labelledRows} from "../simulation/study.js";
import {designAt, type StudySize} from "./candidate.js";
import type {PlanSettings} from "./options.js";

/** One reading to be made. */
export interface Assignment {
  readerID: string;
  caseID: string;
  modalityID: "A" | "B";
}

/**
 * Who reads what in one of a plan's studies: the very design that was forecast, as each reader's list in turn.
 *
 * @example
 * const {recommended, settings} = plan(options);
 * if (recommended) assignmentsOf(recommended, settings);
 */
export function assignmentsOf(size: StudySize, settings: PlanSettings): Assignment[] {
  const design = designAt(size, settings);
  const order = (a: string, b: string): number => +(a > b) - +(a < b);
  return labelledRows({design, scores: new Float64Array(design.reader.length)})
    .map(({readerID, caseID, modalityID}) => ({readerID, caseID, modalityID}))
    .sort((a, b) => order(a.readerID, b.readerID) || order(a.modalityID, b.modalityID));
}

/** A sheet with an empty score column, which `analyze` reads once it is filled in. No label needs quoting. */
export function assignmentsCsv(assignments: readonly Assignment[]): string {
  const lines = assignments.map(({readerID, caseID, modalityID}) => `${readerID},${caseID},${modalityID},\n`);
  return `readerID,caseID,modalityID,score\n${lines.join("")}`;
}
