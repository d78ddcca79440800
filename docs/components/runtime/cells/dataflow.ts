/** Joins an edited cell to the page's dataflow. Only this file and eager.ts know the inside of Observable's runtime. */
import {define} from "observablehq:client";
import type {CompiledCell} from "../../../engine/notebook/cells/compile.js";
import type {Edit} from "../../../engine/notebook/cells/run.js";

interface Variable {
  _module: Module;
  _outputs: Set<Variable>;
  /** 1 if a block of the page declares it. */
  _type: number;
}

interface Module {
  _scope: Map<string, Variable>;
  redefine(name: string, inputs: string[], definition: (...values: unknown[]) => unknown): void;
}

// Framework does not export the page's module, but a block may ask for its own variable.
const page = await new Promise<Module>((resolve) => {
  define({id: "00000000", inputs: ["@variable"], body: (variable: Variable) => resolve(variable._module)});
});

/** The build gives each cell one more input, which holds its edit. */
const editOf = (cell: HTMLElement): string => `edit$${cell.dataset.index}`;

export function setEdit(cell: HTMLElement, edit: Edit | null): void {
  page.redefine(editOf(cell), [], () => edit);
}

/** Runs code in place of a cell's own, now and whenever a value that it names changes. */
export function connect(cell: HTMLElement, code: CompiledCell): void {
  const dependents = new Set([page._scope.get(editOf(cell))!]);
  for (const variable of dependents) variable._outputs.forEach((output) => dependents.add(output));
  for (const [name, line] of code.inputs) {
    const variable = page._scope.get(name);
    const isKnown = variable && (variable._type === 1 || variable._outputs.size > 0);
    if (!isKnown) return setEdit(cell, {fault: `Line ${line}: ${name} is not defined.`});
    if (dependents.has(variable)) {
      return setEdit(cell, {fault: `Line ${line}: ${name} comes from this cell, or from one that depends on it.`});
    }
  }
  const names = [...code.inputs.keys()];
  page.redefine(editOf(cell), names, (...values): Edit => {
    return {inputs: Object.fromEntries(names.map((name, i) => [name, values[i]])), run: () => code.run(values)};
  });
}
