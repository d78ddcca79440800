/** The build adds this to each chapter, and to any page that has a cell, a view or an answer: see src/site/markdown.ts. */
import type {NameNote} from "../../engine/notebook/cells/notes.js";
import {runCell, type CellRun, type NotebookCell} from "../../engine/notebook/cells/run.js";
import {addNames} from "./cells/names.js";
import {runningCells} from "./cells/own-code.js";
import {whenInSight} from "./live.js";
import {addPresenting} from "./presenting.js";
import {addSteps} from "./steps.js";
import {addWork} from "./work.js";

export {showAnswer} from "./answer.js";
export {showRun} from "./cells/results.js";
export {rListing} from "./r-listing.js";
export {showView} from "./view.js";

export const compute = (cell: NotebookCell): CellRun => runCell(cell, runningCells.size > 0);

/**
 * Holds a block back until it is needed. While any code of the reader's runs, nothing is held back, since that code may
 * use any value of the page.
 */
export const whenWanted: typeof whenInSight = (ids, outdated) =>
  runningCells.size > 0 ? undefined : whenInSight(ids, outdated);

let hasStarted = false;

/** A preview calls this again whenever the chapter's text is saved. */
export function start(notes: Record<string, NameNote>): void {
  if (hasStarted) return;
  hasStarted = true;
  addNames(notes);
  addPresenting();
  addWork();
  document.querySelectorAll<HTMLElement>(".steps").forEach(addSteps);
}
