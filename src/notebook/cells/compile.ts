import {addressOfCell} from "./explain.js";
import {GUARD, guarded, guardOf, type Endless} from "./guard.js";
import {parseCell} from "./parse.js";
import {copyOf, type Values} from "./values.js";

export interface CompiledCell {
  readonly inputs: ReadonlyMap<string, number>;
  readonly outputs: readonly string[];
  /** Takes a value for each input. It works on copies, so that a `sort` or a `pop` leaves the page's own alone. */
  run(values: readonly unknown[]): Values;
}

/** Makes a function of what a reader typed, or throws a SyntaxError. `onStop` hears of an endless loop. */
export function compileCell(name: string, source: string, onStop: (error: Endless) => void): CompiledCell {
  const {program, inputs, outputs} = parseCell(source);
  const body = `"use strict"; ${guarded(source, program)}\n;return {${outputs}};\n//# sourceURL=${addressOfCell(name)}`;
  // An input is the page's, and a parameter could be assigned to without complaint.
  const run = new Function(GUARD, "inputs$", body.replace(";", `; const [${[...inputs.keys()]}] = inputs$;`));
  const guard = guardOf(onStop);
  return {inputs, outputs, run: (values) => run(guard, copyOf(values))};
}
