import {html} from "npm:htl";

export type Choice<T> = readonly [value: T, text: string];

const idOf = (label: string) => `field-${label.toLowerCase().replace(/\W+/g, "-")}`;

function field(label: string, control: HTMLElement): HTMLElement {
  control.id = idOf(label);
  return html`<div class="field"><label for=${control.id}>${label}</label>${control}</div>`;
}

export function selectField<T>(
  label: string,
  choices: readonly Choice<T>[],
  chosen: T,
  onChange: (value: T) => void
): HTMLElement {
  const select = html<HTMLSelectElement>`<select onchange=${() => onChange(choices[select.selectedIndex][0])}>
    ${choices.map(([value, text]) => html`<option selected=${value === chosen}>${text}</option>`)}
  </select>`;
  return field(label, select);
}

/** Browsers may store what is typed in a form, or send it away to check its spelling. This asks them not to. */
export function textField(
  label: string,
  attributes: Record<string, string | number | undefined | ((event: Event) => void)>
): HTMLElement {
  return field(label, html`<input autocomplete="off" spellcheck="false" ${{type: "text", ...attributes}} />`);
}

/** Reports a number when it is valid, and undefined when the field is emptied. A browser says what is wrong otherwise. */
export function numberField(
  label: string,
  attributes: Record<string, string | number | undefined>,
  onChange: (value: number | undefined) => void
): HTMLElement {
  function onchange({target}: Event): void {
    const input = target as HTMLInputElement;
    if (input.reportValidity()) onChange(input.value === "" ? undefined : input.valueAsNumber);
  }
  return textField(label, {type: "number", step: "any", ...attributes, onchange});
}

export function checkboxes(
  legend: string,
  choices: readonly Choice<string>[],
  chosen: readonly string[],
  onChange: (values: string[]) => void
): HTMLElement {
  const ticked = new Set(chosen);
  const boxes = choices.map(
    ([value], i) =>
      html<HTMLInputElement>`<input type="checkbox" id=${idOf(`${legend} ${i}`)} checked=${ticked.has(value)} />`
  );
  const onchange = () => onChange(choices.filter((_, i) => boxes[i].checked).map(([value]) => value));
  return html`<fieldset class="checkboxes" onchange=${onchange}>
    <legend>${legend}</legend>
    <div>${choices.map(([, text], i) => html`<label>${boxes[i]}<span>${text}</span></label>`)}</div>
  </fieldset>`;
}

/** The control that does what each of the command's flags does. */
export const LABELS = {
  reader: "Reader column",
  case: "Case column",
  modality: "Modality column",
  score: "Score column",
  replicate: "Replicate column",
  cluster: "Cluster column",
  reference: "Reference",
  by: "Subgroup column",
  layout: "Layout",
  wide: "Columns of scores",
  sheet: "Sheet",
  "header-row": "Header row",
  decimal: "Decimal mark",
  "missing-value": "Also means missing",
  "skip-rows": "Rows to leave out",
  "keep-rows": "Rows that are no summaries",
  encoding: "Encoding",
  "exclude-reader": "Options: Leave out readers",
  replicates: "Replicate",
  range: "Range of the scale",
  "log-offset": "Add to each score"
} as const;

const VALUE = ` (point|comma|none|by-[a-z-]+|[-\\dA-Z][^ ]*?(?=[.,;]?(?: |$)))| "([^"]*)"| '([^']*)'`;
const FLAG = new RegExp(`(?<=[ (])--(${Object.keys(LABELS).join("|")})(?![\\w-])(?:${VALUE})?`, "g");

/** The reader's messages name the command's flags. On the page they name the controls. */
export function inPageTerms(message: string): string {
  return message.replace(FLAG, (_, flag: keyof typeof LABELS, word?: string, quoted?: string, shellQuoted?: string) => {
    const value =
      word?.replace(/^by-(.*)/, (_, roles) => `by ${roles.replaceAll("-", ", then ")}`) ?? quoted ?? shellQuoted;
    return `“${LABELS[flag]}${value ? `: ${value}` : ""}”`;
  });
}
