import {explainError} from "./explain.js";
import {hasHole, kindOf, type Values} from "./values.js";

/** Stands in for each value of a cell that could not run, and takes the reason to all that depends on it. */
export class Blocked {
  constructor(
    readonly reason: string,
    /** The cause is an edit, and not the study. */
    readonly isByEdit: boolean = false
  ) {}
}

/** A cell, a view or an exercise, as the build wraps it. */
export interface CellBlock {
  /** The page's values that it names. */
  readonly inputs: Values;
  /** Gives a reason if the study does not allow it. */
  unless?(): string | null | undefined | false;
}

export function blockerOf({inputs, unless}: CellBlock): Blocked | undefined {
  const reason = Object.values(inputs).find((value) => value instanceof Blocked) ?? unless?.();
  return reason instanceof Blocked ? reason : reason ? new Blocked(reason) : undefined;
}

/** What a reader has made of a cell: code to run on some inputs, or the reason that it cannot be run. */
export type Edit = (CellBlock & {run(): Values}) | {fault: string};

export interface NotebookCell extends CellBlock {
  readonly name: string;
  readonly outputs: readonly string[];
  /** The source that the page came with. */
  shipped(): Values;
  readonly edit: Edit | null;
}

export type CellRun = {readonly values: Values; readonly inputs?: Values} & (
  | {readonly state: "shipped" | "edited"}
  /** The edit did not work, and the values are the shipped source's. */
  | {readonly state: "failed"; readonly message: string}
  | {readonly state: "blocked"; readonly blocker: Blocked}
);

/**
 * Runs a cell's code, and gives its values or a sentence on what is wrong. Each must be of the same kind as in `model`.
 */
function attempt({name, outputs}: NotebookCell, run: () => Values, model?: Values): Values | string {
  try {
    const values = run();
    for (const output of outputs) {
      if (!(output in values)) return `The rest of the page needs ${output} from this cell, so keep that name.`;
      if (hasHole(values[output])) {
        return `${output} has no value. It may divide by zero, take the root of a negative, or use what is not there.`;
      }
      const [kind, wanted] = [values, model ?? values].map((of) => kindOf(of[output]));
      if (kind !== wanted && wanted !== "nothing")
        return `The page needs ${output} to be ${wanted}, and it is ${kind}.`;
    }
    return values;
  } catch (error) {
    return explainError(error, name);
  }
}

/** Runs a cell that the reader added. It has no shipped source to give way to, and may hold any values. */
export function runAdded(name: string, edit: Edit): CellRun {
  if ("fault" in edit) return {state: "failed", message: edit.fault, values: {}};
  const blocker = blockerOf(edit);
  if (blocker) return {state: "blocked", blocker, values: {}};
  try {
    return {state: "edited", values: edit.run(), inputs: edit.inputs};
  } catch (error) {
    return {state: "failed", message: explainError(error, name), values: {}};
  }
}

/** Runs a cell. It never throws: a bad edit gives way to the shipped source, and a cell with no values is blocked. */
export function runCell(cell: NotebookCell, isPageEdited: boolean = false): CellRun {
  const {edit, outputs} = cell;
  const blocked = (blocker: Blocked): CellRun => {
    return {state: "blocked", blocker, values: Object.fromEntries(outputs.map((output) => [output, blocker]))};
  };
  let blocker: Blocked | undefined;
  try {
    blocker = blockerOf(cell) ?? (edit && "run" in edit ? blockerOf(edit) : undefined);
  } catch (error) {
    blocker = new Blocked(explainError(error, cell.name), isPageEdited);
  }
  if (blocker) return blocked(blocker);

  const shipped = attempt(cell, cell.shipped);
  const values = typeof shipped === "string" ? undefined : shipped;
  const edited = !edit ? shipped : "run" in edit ? attempt(cell, edit.run, values) : edit.fault;
  const {inputs} = edit && "run" in edit ? edit : cell;
  if (typeof edited !== "string") return {state: edit ? "edited" : "shipped", values: edited, inputs};
  return values ? {state: "failed", message: edited, values} : blocked(new Blocked(edited, isPageEdited));
}
