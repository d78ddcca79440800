/** Joins the reader's code to the page's dataflow. Only this file and eager.ts know the inside of Observable's runtime. */
import {define} from "observablehq:client";
import type {CompiledCell} from "../../../engine/notebook/cells/compile.js";
import {cellTitle} from "../../../engine/notebook/cells/explain.js";
import {explainUnknown} from "../../../engine/notebook/cells/pitfalls.js";
import {Blocked, runAdded, type CellRun, type Edit} from "../../../engine/notebook/cells/run.js";
import {addedSourceOf} from "./names.js";
import {cellsInOrder, controls, runningCells} from "./own-code.js";
import {showAdded} from "./results.js";

type Definition = (...values: never[]) => unknown;

interface Variable {
  _module: Module;
  _outputs: Set<Variable>;
  /** 1 if a block of the page declares it. */
  _type: number;
  define(name: string, inputs: string[], definition: Definition): void;
}

interface Module {
  _scope: Map<string, Variable>;
  /** An observed variable is computed even if nothing depends on it. */
  variable(isObserved?: true): Variable;
  redefine(name: string, inputs: string[], definition: Definition): void;
  value(name: string): Promise<unknown>;
}

// Framework does not export the page's module, but a block may ask for its own variable.
const page = await new Promise<Module>((resolve) => {
  define({id: "00000000", inputs: ["@variable"], body: (variable: Variable) => resolve(variable._module)});
});

/** Each is fetched when a cell first names it, unless the page has it already. */
const LIBRARIES: Record<string, () => Promise<unknown>> = {
  d3: () => import("d3"),
  Plot: () => import("@observablehq/plot"),
  aq: () => import("arquero"),
  Matrix: async () => (await import("ml-matrix")).Matrix,
  inverse: async () => (await import("ml-matrix")).inverse
};
for (const [name, load] of Object.entries(LIBRARIES)) {
  const unfetched = new Blocked(`${name} could not be fetched. Reload the page to try again.`, true);
  page.variable().define(`library$${name}`, [], () => load().catch(() => unfetched));
}

/** The variable that holds a cell's edit. The build makes one for each of the chapter's cells. */
function editOf(cell: HTMLElement): string {
  const {added, index} = cell.dataset;
  if (!added) return `edit$${index}`;
  const edit = `edit$added${added}`;
  if (!page._scope.has(edit)) {
    page.variable().define(edit, [], () => null);
    page
      .variable(true)
      .define(`added$${added}`, [edit], (code: Edit | null) => showAdded(added, code && runAdded(added, code)));
  }
  return edit;
}

/** The variable that gives a name's value to a cell, and the way to take the value from it. */
interface Source {
  readonly variable: string;
  take(value: never): unknown;
}

function sourceOf(name: string, cell: HTMLElement): Source | null {
  const added = addedSourceOf(name, cell);
  if (added) {
    const missing = new Blocked(`This needs ${name}, and ${cellTitle(added)} has not given it.`, true);
    return {
      variable: `added$${added}`,
      take: (run: CellRun | null) => (run?.state === "edited" ? run.values[name] : missing)
    };
  }
  const variable = page._scope.get(name);
  if (variable && (variable._type === 1 || variable._outputs.size > 0)) return {variable: name, take: (value) => value};
  return Object.hasOwn(LIBRARIES, name) ? {variable: `library$${name}`, take: (value) => value} : null;
}

/** The value that a cell would get by a name. */
export async function valueFor(name: string, cell: HTMLElement): Promise<unknown> {
  const source = sourceOf(name, cell);
  return source?.take((await page.value(source.variable).catch(() => null)) as never);
}

function whyUnknown(name: string): string {
  const [declarer] = [...runningCells].find(([, names]) => names.includes(name)) ?? [];
  if (declarer && controls.get(document.getElementById(`cell-${declarer}`)!)?.isAdded) {
    return `${name} is declared in ${cellTitle(declarer)}, and only the cells below that one can use it.`;
  }
  if (declarer)
    return `${name} stays within ${cellTitle(declarer)}. To share a new name, declare it in a cell that you add.`;
  const isWaiting = cellsInOrder().some((cell) => cell.isWaiting() && cell.isAdded);
  return explainUnknown(name) + (isWaiting ? " Some of your cells have not run yet." : "");
}

/** Runs code in a cell, now and whenever a value that it names changes. */
function connect(cell: HTMLElement, code: CompiledCell | string): void {
  const edit = editOf(cell);
  const fail = (fault: string) => page.redefine(edit, [], () => ({fault}));
  if (typeof code === "string") return fail(code);
  const dependents = new Set([page._scope.get(edit)!]);
  for (const variable of dependents) variable._outputs.forEach((output) => dependents.add(output));
  const sources = new Map<string, Source>();
  for (const [name, line] of code.inputs) {
    const source = sourceOf(name, cell);
    if (!source) return fail(`Line ${line}: ${whyUnknown(name)}`);
    if (dependents.has(page._scope.get(source.variable)!)) {
      return fail(`Line ${line}: ${name} comes from this cell, or from one that depends on it.`);
    }
    sources.set(name, source);
  }
  const variables = Array.from(sources.values(), ({variable}) => variable);
  page.redefine(edit, variables, (...given: never[]): Edit => {
    const inputs = Object.fromEntries([...sources].map(([name, {take}], i) => [name, take(given[i])]));
    return {inputs, run: () => code.run(Object.values(inputs))};
  });
}

const codes = new Map<HTMLElement, CompiledCell | string>();

/** Gives a cell the reader's code, or the reason that it cannot be read, or takes the code away. */
export function setCode(cell: HTMLElement, code: CompiledCell | string | null): void {
  const {name} = controls.get(cell)!;
  // One cell's names may be another's inputs, so all are joined afresh. If they form a circle, the last is refused.
  for (const other of [...codes.keys(), cell]) page.redefine(editOf(other), [], () => null);
  codes.delete(cell);
  if (code === null) runningCells.delete(name);
  else {
    codes.set(cell, code);
    runningCells.set(name, typeof code === "string" ? (runningCells.get(name) ?? []) : code.outputs);
  }
  codes.forEach((each, other) => connect(other, each));
}
