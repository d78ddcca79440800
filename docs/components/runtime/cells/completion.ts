/** In the editor, names complete as one types, and show their meaning under the mouse. */
import {autocompletion, type Completion, type CompletionContext, type CompletionResult} from "@codemirror/autocomplete";
import {localCompletionSource} from "@codemirror/lang-javascript";
import {syntaxTree} from "@codemirror/language";
import type {Extension} from "@codemirror/state";
import {hoverTooltip, tooltips} from "@codemirror/view";
import {mentionsIn} from "../../../engine/notebook/cells/mentions.js";
import {FUNCTION_MEANINGS} from "../../../engine/notebook/cells/notes.js";
import {parseCell} from "../../../engine/notebook/cells/parse.js";
import {isPlainObject} from "../../../engine/notebook/cells/values.js";
import {valueFor} from "./dataflow.js";
import {describeName, namesFor, noteOn} from "./names.js";

const WORD = /^[\w$]*$/;
const NOT_CODE = /Comment|String|RegExp|VariableDefinition|PropertyDefinition/;
const GLOBALS: Record<string, unknown> = {Math, Object, Array};
const METHODS = Object.keys(FUNCTION_MEANINGS).flatMap((name) => (name.startsWith(".") ? name.slice(1) : []));

function optionOf(label: string, names: readonly string[], cell: HTMLElement): Completion {
  const name = names.find((name) => noteOn(name, cell));
  return name ? {label, boost: 1, info: () => describeName(name, cell)} : {label};
}

/** What may follow a dot. After a name that is not the page's, such as a row `d`, it offers the fields of rows. */
async function membersOf(owner: string, source: string, cell: HTMLElement): Promise<string[]> {
  const known = namesFor(cell);
  const isParameter =
    owner !== "" && new RegExp(`\\b${owner.replaceAll("$", "\\$&")}\\b[\\w\\s,]*\\)?\\s*=>`).test(source);
  if (Object.hasOwn(GLOBALS, owner)) return Object.getOwnPropertyNames(GLOBALS[owner]);
  if (known.includes(owner) && !isParameter) {
    const value = Object(await valueFor(owner, cell));
    if (typeof value === "function") return Object.getOwnPropertyNames(Object.getPrototypeOf(value));
    const isRecord = isPlainObject(value) || Object.getPrototypeOf(value) === null;
    return isRecord ? Object.keys(value) : METHODS.filter((method) => method in value);
  }
  const used = known.filter((name) => source.match(/[\w$]+/g)?.includes(name));
  const values = await Promise.all(used.map((name) => valueFor(name, cell)));
  const fields = values.flatMap((value) =>
    Array.isArray(value) && isPlainObject(value[0]) ? Object.keys(value[0]) : []
  );
  return [...new Set([...fields, ...METHODS])];
}

async function complete(context: CompletionContext, cell: HTMLElement): Promise<CompletionResult | null> {
  if (NOT_CODE.test(syntaxTree(context.state).resolveInner(context.pos, -1).name)) return null;
  const {text} = context.matchBefore(/(?:[\w$]*\.)?[\w$]*/)!;
  const [word, owner] = text.split(".").reverse();
  if (/^\d/.test(text) || (text === "" && !context.explicit)) return null;
  const from = context.pos - word.length;
  // Three dots spread an array.
  if (owner === undefined || context.matchBefore(/\.\.\.[\w$]*/)) {
    const locals = localCompletionSource(context)?.options.map(({label}) => label) ?? [];
    const names = new Set([...namesFor(cell), ...locals, ...Object.keys(GLOBALS), "const", "return"]);
    return {from, validFor: WORD, options: Array.from(names, (name) => optionOf(name, [name], cell))};
  }
  const members = await membersOf(owner, context.state.doc.toString(), cell);
  return {from, validFor: WORD, options: members.map((name) => optionOf(name, [`${owner}.${name}`, `.${name}`], cell))};
}

export function nameHelp(cell: HTMLElement): Extension {
  const meanings = hoverTooltip(({state}, at) => {
    const source = state.doc.toString();
    try {
      const mentions = mentionsIn(source, parseCell(source).program);
      const [pos, end, name] = mentions.find(([start, end]) => start <= at && at <= end) ?? [];
      const dom = name && describeName(name, cell);
      return dom ? {pos: pos!, end, create: () => ({dom})} : null;
    } catch {
      // Half-typed code cannot be read.
      return null;
    }
  });
  return [
    autocompletion({override: [(context) => complete(context, cell)], icons: false}),
    meanings,
    // Tooltips go in the body, since the cell would clip them.
    tooltips({parent: document.body})
  ];
}
