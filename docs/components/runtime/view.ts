import {explainError} from "../../engine/notebook/cells/explain.js";
import {Blocked, blockerOf, type CellBlock} from "../../engine/notebook/cells/run.js";
import type {Values} from "../../engine/notebook/cells/values.js";
import {element} from "../ui/element.js";
import {runningCells} from "./cells/own-code.js";
import {live, type Drawing} from "./live.js";

export function blockedNotice({reason, isByEdit}: Blocked): HTMLElement {
  const label = isByEdit ? "Not with the edited cells" : "Not with this study";
  return element("p", {class: "blocked"}, element("b", {}, `${label}. `), reason);
}

/** What a block draws, or why it cannot. With no cell edited an error is our own, and is left to be seen. */
export function drawBlock(block: CellBlock, draw: () => Drawing): Drawing {
  try {
    const blocker = blockerOf(block);
    return blocker ? blockedNotice(blocker) : draw();
  } catch (error) {
    if (runningCells.size === 0) throw error;
    return blockedNotice(new Blocked(`This cannot be drawn from their values. ${explainError(error, "")}`, true));
  }
}

interface View extends CellBlock {
  /** Drawn even when a cell is blocked, with null for that cell's values. */
  readonly isAlways: boolean;
  body(inputs: Values, width: number): Drawing;
}

export function showView(id: string, view: View): void {
  const known = Object.entries(view.inputs).map(([name, value]) => [name, value instanceof Blocked ? null : value]);
  const inputs = view.isAlways ? Object.fromEntries(known) : view.inputs;
  live(id, (width) => drawBlock({...view, inputs}, () => view.body(inputs, width)));
}
