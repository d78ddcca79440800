/** What each name of a page means, which its author says, and where it comes from, which its code says. */
import {existsSync, readFileSync} from "node:fs";
import type {Identifier, Program} from "acorn";
import type {NameNote} from "../notebook/cells/notes.js";
import type {Expansion} from "./notebook-blocks.js";

/** An ordinary block, as Framework has parsed it. */
export interface ParsedBlock {
  readonly body: Program;
  readonly input: string;
  readonly declarations: readonly Identifier[] | null;
  readonly references: readonly Identifier[];
  readonly files: readonly {name: string}[];
}

/** The meanings that several chapters share. */
const SHARED_MEANINGS = "docs/names.txt";

/** Lines of the form `name: Its meaning.` A line that begins with # is a comment. */
function meaningsIn(text: string): [name: string, meaning: string][] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith("#"));
  return lines.map((line) => {
    const [, name, meaning] = /^([\w$]+): +(.+)$/.exec(line) ?? [];
    if (!name) throw new Error(`Write a name's meaning on one line, as "name: Its meaning.", and not as "${line}".`);
    return [name, meaning.trim()];
  });
}

function originIn({body, input}: ParsedBlock, {start}: Identifier): NameNote["origin"] {
  const statement = body.body.find(({end}) => start < end)!;
  if (statement.type === "ImportDeclaration") {
    const path = String(statement.source.value);
    return path.startsWith(".")
      ? {
          file: path
            .replace(/^\.\/engine/, "src")
            .replace(/^\./, "docs")
            .replace(/js$/, "ts")
        }
      : "library";
  }
  return /\b(Generators\.input|view)\(/.test(input.slice(statement.start, statement.end)) ? "control" : "page";
}

/** A note for each name that a cell reads or declares, and for any other of the page's that `texts` describes. */
export function notesOfPage(
  blocks: readonly ParsedBlock[],
  expansions: readonly Expansion[],
  texts: readonly string[]
): Record<string, NameNote> {
  const shared = existsSync(SHARED_MEANINGS) ? readFileSync(SHARED_MEANINGS, "utf8") : "";
  const meanings = new Map([shared, ...texts].flatMap(meaningsIn));
  const origins = new Map([
    ...blocks.flatMap((block) => (block.declarations ?? []).map((id) => [id.name, originIn(block, id)] as const)),
    ...expansions.flatMap(({outputs, cell}) =>
      outputs.map((name) => [name, cell ? {cell: cell.name} : "page"] as const)
    )
  ]);
  const inCells = new Set(expansions.flatMap(({cell}) => cell?.names ?? []));
  const known = [...origins].filter(([name]) => inCells.has(name) || meanings.has(name));
  return Object.fromEntries(known.map(([name, origin]) => [name, {meaning: meanings.get(name), origin}]));
}
