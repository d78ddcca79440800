/** The build adds this to each page that has a cell, a view, an answer or steps: see src/site/markdown.ts. */
import {runCell, type CellRun, type NotebookCell} from "../../engine/notebook/cells/run.js";
import {addEditing, editedCells} from "./cells/editing.js";
import {whenInSight} from "./live.js";
import {addPresenting} from "./presenting.js";
import {addSteps} from "./steps.js";

export {showAnswer} from "./answer.js";
export {showRun} from "./cells/results.js";
export {showView} from "./view.js";

export const compute = (cell: NotebookCell): CellRun => runCell(cell, editedCells.size > 0);

/** An edit may use any of the page's values, so the build's knowledge of what needs what no longer holds. */
export const whenWanted: typeof whenInSight = (ids, outdated) =>
  editedCells.size > 0 ? undefined : whenInSight(ids, outdated);

document.querySelectorAll<HTMLElement>("[data-cell]").forEach(addEditing);
document.querySelectorAll<HTMLElement>(".steps").forEach(addSteps);
addPresenting();
