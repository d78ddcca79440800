import {addressOfCell} from "./explain.js";
import {GUARD, guarded, guardOf, type Endless} from "./guard.js";
import {parseCell} from "./parse.js";
import {pitfallsIn} from "./pitfalls.js";
import {copyOf, LAST_VALUE, type Values} from "./values.js";

export interface CompiledCell {
  readonly inputs: ReadonlyMap<string, number>;
  readonly outputs: readonly string[];
  readonly warnings: readonly string[];
  /** Takes a value for each input. It works on copies, so that a `sort` or a `pop` leaves the page's own alone. */
  run(values: readonly unknown[]): Values;
}

/** If the source ends in an expression, gives that a name, so that it is shown as R would print it. */
function withLastNamed(source: string): string {
  const last = parseCell(source).program.body.at(-1);
  if (last?.type !== "ExpressionStatement") return source;
  const statement = source.slice(last.start, last.end).replace(/;$/, "");
  return `${source.slice(0, last.start)};const ${LAST_VALUE} = (${statement});${source.slice(last.end)}`;
}

/** Makes a function of what a reader typed, or throws a SyntaxError. `onStop` hears of an endless loop. */
export function compileCell(name: string, typed: string, onStop: (error: Endless) => void): CompiledCell {
  const source = withLastNamed(typed);
  const {program, inputs, outputs} = parseCell(source);
  const body = `"use strict"; ${guarded(source, program)}\n;return {${outputs}};\n//# sourceURL=${addressOfCell(name)}`;
  // The inputs are declared as constants, and not as parameters, so that assigning to one is an error.
  const run = new Function(
    GUARD,
    "inputs$",
    body.replace(";", () => `; const [${[...inputs.keys()]}] = inputs$;`)
  );
  const guard = guardOf(onStop);
  return {
    inputs,
    outputs: outputs.filter((output) => output !== LAST_VALUE),
    warnings: pitfallsIn(source, program),
    run: (values) => run(guard, copyOf(values))
  };
}
