import {labelledRows} from "../simulation/study.js";
import type {Design} from "../study/design.js";
import {designAt} from "./candidate.js";
import type {PlanSettings, StudySize} from "./options.js";

/** One reading to be made. */
export interface Assignment {
  readerID: string;
  caseID: string;
  modalityID: "A" | "B";
  /** If the cases lie in clusters. */
  clusterID?: string;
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
  return assignmentsIn(design).sort((a, b) => order(a.readerID, b.readerID) || order(a.modalityID, b.modalityID));
}

/** A design's readings by their labels, in its own order. */
export function assignmentsIn(design: Design): Assignment[] {
  const {clusterOf, kase} = design;
  const digits = String(1 + (clusterOf?.at(-1) ?? 0)).length;
  return labelledRows({design, scores: new Float64Array(kase.length)}).map(({readerID, caseID, modalityID}, n) => ({
    readerID,
    caseID,
    modalityID,
    ...(clusterOf && {clusterID: `cluster${String(clusterOf[kase[n]] + 1).padStart(digits, "0")}`})
  }));
}

/** A sheet with an empty score column, which `analyze` reads once it is filled in. No label needs quoting. */
export function assignmentsCsv(assignments: readonly Assignment[]): string {
  const lines = [
    Object.keys(assignments[0]).concat("score"),
    ...assignments.map((each) => [...Object.values(each), ""])
  ];
  return lines.map((line) => `${line.join(",")}\n`).join("");
}
