import {html} from "npm:htl";

export type Choice<T> = readonly [value: T, text: string];

export const fieldId = (label: string): string => `field-${label.toLowerCase().replace(/\W+/g, "-")}`;

function field(label: string, control: HTMLElement): HTMLElement {
  control.id = fieldId(label);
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
      html<HTMLInputElement>`<input type="checkbox" id=${fieldId(`${legend} ${i}`)} checked=${ticked.has(value)} />`
  );
  const onchange = () => onChange(choices.filter((_, i) => boxes[i].checked).map(([value]) => value));
  return html`<fieldset class="checkboxes" onchange=${onchange}>
    <legend>${legend}</legend>
    <div>${choices.map(([, text], i) => html`<label>${boxes[i]}<span>${text}</span></label>`)}</div>
  </fieldset>`;
}

/** The label of each option's control. */
export const LABELS = {
  reference: "Reference",
  sheet: "Sheet",
  headerRow: "Header row",
  decimal: "Decimal mark",
  missingValue: "Also means missing",
  skipRows: "Rows to leave out",
  keepRows: "Rows that are no summaries",
  encoding: "Encoding",
  modalities: "Modality",
  replicates: "Replicate",
  range: "Range of the scale",
  logOffset: "Add to each score",
  claimComparison: "Claimed comparison",
  margin: "Acceptable up to",
  maxRatio: "Largest ratio"
} as const;
