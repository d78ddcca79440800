import {findDeclarations} from "@observablehq/framework/dist/javascript/declarations.js";
import {findReferences} from "@observablehq/framework/dist/javascript/references.js";
import {getLineInfo, parse, type Node, type Program} from "acorn";
import {full} from "acorn-walk";

interface ParsedCell {
  readonly program: Program;
  /** The names that it takes from the page, each with the line that first uses it. */
  readonly inputs: ReadonlyMap<string, number>;
  /** The names that it declares at its top level. */
  readonly outputs: readonly string[];
}

/**
 * Reads a cell as Framework reads a block. A cell must finish as it runs, so it may not wait or import.
 * The SyntaxError that refuses it ends in its place, as "(line:column)".
 */
export function parseCell(source: string): ParsedCell {
  const program = parse(source, {ecmaVersion: "latest", sourceType: "module"});
  function refuse(what: string, {start}: Node): never {
    const {line, column} = getLineInfo(source, start);
    throw new SyntaxError(`A cell only calculates, and cannot ${what} (${line}:${column})`);
  }
  full(program, (node) => {
    if (/^(Import|Export)/.test(node.type)) refuse("import or export", node);
    const isAsync = Reflect.get(node, "async") || Reflect.get(node, "await");
    if (node.type === "AwaitExpression" || isAsync) refuse("use async or await", node);
  });

  const inputs = new Map<string, number>();
  for (const {name, start} of findReferences(program)) {
    if (!inputs.has(name)) inputs.set(name, getLineInfo(source, start).line);
  }
  return {program, inputs, outputs: [...new Set(findDeclarations(program, source).map(({name}) => name))]};
}
