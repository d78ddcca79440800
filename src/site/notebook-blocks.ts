/** What becomes of a fenced block marked `cell`, `view` or `answer`: its HTML, and the Framework blocks that run it. */
import {parseCell} from "../notebook/cells/parse.js";

export interface Fence {
  readonly source: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The source as a listing. */
  readonly listing: string;
  /** Its number among the page's marked blocks. */
  readonly index: number;
}

export interface Expansion {
  readonly html: string;
  readonly blocks: readonly string[];
}

/** The page's name for docs/components/runtime/notebook.ts. */
export const RUNTIME = "notebook$";

/** The fields of a `Block`. `own` are names that the runtime supplies. */
function fieldsOf(code: string, unless?: string, own?: string): {names: string[]; fields: string} {
  const inputs = [code, `(${unless ?? 0})`].flatMap((source) => [...parseCell(source).inputs.keys()]);
  const names = [...new Set(inputs)].filter((name) => name !== own);
  return {names, fields: `inputs: {${names}}${unless ? `, unless: () => (${unless})` : ""}`};
}

const expressionOf = (source: string): string => `(${source.trim().replace(/;$/, "")}\n)`;

function cell({source, attributes: {cell: name, check, unless}, listing, index}: Fence): Expansion {
  if (!/^[a-z][a-z\d-]*$/.test(name!)) throw new Error(`A cell needs a name in lower case, as in cell=row-means.`);
  const {outputs} = parseCell(source);
  const [edit, run] = [`edit$${index}`, `run$${index}`];
  const shipped = `shipped() {\n${source}\n;return {${outputs}};\n}`;
  const fields = `name: "${name}", outputs: ${JSON.stringify(outputs)}, ${fieldsOf(source, unless).fields}`;
  const checked = check ? `, {${fieldsOf(`(${check})`).fields}, body: () => (${check})}` : "";
  return {
    html: `<div class="code-cell" id="cell-${name}" data-cell="${name}" data-index="${index}" role="group" aria-label="Cell: ${name}">
${listing.replace("<pre", `<pre data-copy="none"`)}<div class="live" id="results-${name}" aria-busy="true"></div></div>\n`,
    blocks: [
      `const ${edit} = null;`,
      `const ${run} = ${RUNTIME}.compute({${fields}, edit: ${edit}, ${shipped}});\nconst {${outputs}} = ${run}.values;`,
      `${RUNTIME}.showRun("${name}", ${run}${checked});`
    ]
  };
}

function view({source, attributes, index}: Fence): Expansion {
  const id = attributes.view || `view-${index}`;
  const code = expressionOf(source);
  const {names, fields} = fieldsOf(code, attributes.unless, "width");
  const options = `${fields}, isAlways: ${"always" in attributes}, body: ({${names}}, width) => ${code}`;
  return {
    html: `<div class="live${"wide" in attributes ? " wide" : ""}" id="${id}" aria-busy="true"></div>\n`,
    blocks: [`${RUNTIME}.showView("${id}", {${options}});`]
  };
}

function answer({source, attributes, index}: Fence): Expansion {
  const [id, code] = [`answer-${index}`, expressionOf(source)];
  return {
    html: `<div class="live answer" id="${id}" aria-busy="true"></div>\n`,
    blocks: [`${RUNTIME}.showAnswer("${id}", {${fieldsOf(code, attributes.unless).fields}, body: () => ${code}});`]
  };
}

export const EXPANSIONS: Readonly<Record<string, (fence: Fence) => Expansion>> = {cell, view, answer};
