/** What becomes of a marked block: its HTML, and the Framework blocks that run it. */
import {mentionsIn} from "../notebook/cells/mentions.js";
import {parseCell} from "../notebook/cells/parse.js";
import type {Link} from "./audience.js";

export interface Fence {
  readonly source: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The source as a listing. */
  readonly listing: string;
  /** Its number among the page's marked blocks. */
  readonly index: number;
}

export interface Expansion extends Link {
  readonly html: string;
  /** For a cell: its name, and the names that its reader sees in it. */
  readonly cell?: {readonly name: string; readonly names: readonly string[]};
  /** `wait` is a statement that holds a block back while nothing in sight needs it. */
  blocks(wait: string): string[];
}

/** The page's name for docs/components/runtime/notebook.ts. */
export const RUNTIME = "notebook$";

const expressionOf = (source: string): string => `(${source.trim().replace(/;$/, "")}\n)`;

/** The fields of a `Block`. `own` is a name that the runtime supplies. */
function fieldsOf(code: string, unless?: string, own?: string): {inputs: string[]; fields: string} {
  const names = [code, `(${unless ?? 0})`].flatMap((source) => [...parseCell(source).inputs.keys()]);
  const inputs = [...new Set(names)].filter((name) => name !== own);
  return {inputs, fields: `inputs: {${inputs}}${unless ? `, unless: () => (${unless})` : ""}`};
}

function cell({source, attributes: {cell: name, check = "null", unless}, listing, index}: Fence): Expansion {
  if (!/^[a-z][a-z\d-]*$/.test(name!)) throw new Error(`A cell needs a name in lower case, as in cell=row-means.`);
  const {program, inputs, outputs} = parseCell(source);
  const mentions = mentionsIn(source, program).join(" ");
  const [id, edit, run] = [`results-${name}`, `edit$${index}`, `run$${index}`];
  const [own, checked] = [fieldsOf(source, unless), fieldsOf(`(${check})`)];
  const shipped = `shipped() {\n${source}\n;return {${outputs}};\n}`;
  const fields = `name: "${name}", outputs: ${JSON.stringify(outputs)}, ${own.fields}, edit: ${edit}, ${shipped}`;
  return {
    id,
    inputs: own.inputs,
    checks: checked.inputs,
    outputs,
    cell: {name: name!, names: [...inputs.keys(), ...outputs]},
    html: `<div class="code-cell" id="cell-${name}" data-cell="${name}" data-index="${index}" role="group" aria-label="Cell: ${name}">
${listing.replace("<pre", () => `<pre data-copy="none" data-mentions="${mentions}"`)}<div class="live" id="${id}" aria-busy="true"></div></div>\n`,
    blocks: (wait) => [
      `const ${edit} = null;`,
      `${wait}const ${run} = ${RUNTIME}.compute({${fields}});\nconst {${outputs}} = ${run}.values;`,
      `${RUNTIME}.showRun("${name}", ${run}, {${checked.fields}, body: () => (${check})});`
    ]
  };
}

function view({source, attributes, index}: Fence): Expansion {
  const [id, code] = [attributes.view || `view-${index}`, expressionOf(source)];
  const {inputs, fields} = fieldsOf(code, attributes.unless, "width");
  const options = `${fields}, isAlways: ${"always" in attributes}, body: ({${inputs}}, width) => ${code}`;
  const html = `<div class="live${"wide" in attributes ? " wide" : ""}" id="${id}" aria-busy="true"></div>\n`;
  return {id, inputs, outputs: [], html, blocks: () => [`${RUNTIME}.showView("${id}", {${options}});`]};
}

function r(fence: Fence): Expansion {
  const {source, attributes} = fence;
  const id = attributes.r || String(fence.index);
  const listing = `${RUNTIME}.rListing(${JSON.stringify(id)}, ${expressionOf(source)})`;
  const expansion = view({...fence, source: listing, attributes: {...attributes, view: `r-${id}`}});
  return {...expansion, html: expansion.html.replace(`class="live`, `class="live r-code`)};
}

function answer({source, attributes, index}: Fence): Expansion {
  const [id, code] = [`answer-${index}`, expressionOf(source)];
  const {inputs, fields} = fieldsOf(code, attributes.unless);
  const html = `<div class="live answer" id="${id}" aria-busy="true"></div>\n`;
  return {
    id,
    inputs,
    outputs: [],
    html,
    blocks: () => [`${RUNTIME}.showAnswer("${id}", {${fields}, body: () => ${code}});`]
  };
}

function lazy({source}: Fence): Expansion {
  const {inputs, outputs} = parseCell(source);
  return {inputs: [...inputs.keys()], outputs, html: "", blocks: (wait) => [wait + source]};
}

export const EXPANSIONS: Readonly<Record<string, (fence: Fence) => Expansion>> = {cell, view, r, answer, lazy};
