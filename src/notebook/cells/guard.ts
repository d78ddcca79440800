import type {Node, Program} from "acorn";
import {full} from "acorn-walk";

/** The name by which the reader's code, once `guarded` has rewritten it, calls its guard. */
export const GUARD = "guard$";

/** The source with a call to the guard in every loop and every function. Its lines keep their numbers. */
export function guarded(source: string, program: Program): string {
  const insertions: {at: number; text: string}[] = [];
  // The walk visits inner nodes first. So an outer node's opening text goes to the front of the list, and its closing
  // text to the back.
  function wrap({start, end}: Node, before: string, after: string): void {
    insertions.unshift({at: start, text: before});
    insertions.push({at: end, text: after});
  }
  const closings = new Set<object>();
  full(program, (node) => {
    if (/^(While|DoWhile|For|ForIn|ForOf)Statement$/.test(node.type)) {
      wrap(Reflect.get(node, "body"), `{${GUARD}();`, "}");
    } else if (node.type === "ArrowFunctionExpression") {
      // Arquero reads an arrow function's text, which must therefore stay as it is.
      wrap(node, `${GUARD}.around(`, ")");
    } else if (node.type === "FunctionExpression" || node.type === "FunctionDeclaration") {
      const {start, end} = node.body;
      wrap({...node.body, start: start + 1, end: end - 1}, `${GUARD}();`, "");
    } else return;
    closings.add(insertions.at(-1)!);
  });
  insertions.sort((a, b) => a.at - b.at || +closings.has(b) - +closings.has(a));
  const pieces = insertions.map(({at, text}, i) => source.slice(insertions[i - 1]?.at ?? 0, at) + text);
  return pieces.join("") + source.slice(insertions.at(-1)?.at ?? 0);
}

/** Thrown into code that has run for too long. */
export class Endless extends Error {
  override message = "This went on too long, and was stopped. Is there a loop that never ends?";
}

/** Code is stopped after this time or this many steps. A quick loop could fill the memory before the time is up. */
const MOST_MILLISECONDS = 1500;
const MOST_STEPS = 5_000_000;

type Callback = (...values: unknown[]) => unknown;

interface Guard {
  (): void;
  around(callback: Callback): Callback;
}

/**
 * A guard counts steps and time from its first call, and starts afresh once the page is idle. After it has stopped
 * the code it throws at every call, so that a `catch` in the reader's loop cannot keep the loop alive.
 */
export function guardOf(onStop: (error: Endless) => void): Guard {
  let [steps, deadline] = [0, 0];
  let stopped: Endless | undefined;
  function guard(): void {
    if (steps++ === 0) {
      deadline = Date.now() + MOST_MILLISECONDS;
      setTimeout(() => (steps = 0));
    }
    if (!stopped && (steps > MOST_STEPS || Date.now() > deadline)) onStop((stopped = new Endless()));
    if (stopped) throw stopped;
  }
  function around(callback: Callback): Callback {
    const checked: Callback = (...values) => (guard(), callback(...values));
    // d3.sort tells an accessor from a comparator by its length.
    return Object.defineProperties(checked, {length: {value: callback.length}, toString: {value: () => `${callback}`}});
  }
  return Object.assign(guard, {around});
}
