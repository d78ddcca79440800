import {findDeclarations} from "@observablehq/framework/dist/javascript/declarations.js";
import {findReferences} from "@observablehq/framework/dist/javascript/references.js";
import type {Program} from "acorn";
import {simple} from "acorn-walk";
import {FUNCTION_MEANINGS} from "./notes.js";

/** A place in a cell's source that has a meaning to show. */
type Mention = readonly [start: number, end: number, name: string];

/**
 * Where a cell names a value of the page, one of its own, or a function that we describe. A parameter that happens
 * to share such a name is no mention of it.
 */
export function mentionsIn(source: string, program: Program): Mention[] {
  // Each statement is read alone, so that a name from an earlier statement counts as one from outside.
  const names = program.body.flatMap((statement) => findReferences({...program, body: [statement]} as Program));
  const mentions = [...findDeclarations(program, source), ...names].map(({start, end, name}): Mention => [
    start,
    end,
    name
  ]);
  simple(program, {
    MemberExpression({object, property, computed}) {
      if (property.type !== "Identifier" || computed) return;
      const candidates = [`${object.type === "Identifier" ? object.name : ""}.${property.name}`, `.${property.name}`];
      const name = candidates.find((candidate) => Object.hasOwn(FUNCTION_MEANINGS, candidate));
      if (name) mentions.push([property.start, property.end, name]);
    }
  });
  return [...new Map(mentions.map((mention) => [mention[0], mention])).values()].sort(([a], [b]) => a - b);
}
