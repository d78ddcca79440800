import {html} from "npm:htl";
import type {Setting} from "../runtime/setting.js";
import {element} from "./element.js";

type Options<T> = readonly (readonly [value: T, label: string])[];

let groups = 0;

/** Something to choose: a radio button that is drawn as its content. */
export function option(
  group: string,
  checked: boolean,
  onchange: () => void,
  ...content: (Node | string)[]
): HTMLElement {
  const radio = Object.assign(element("input", {type: "radio", name: group}), {checked, onchange});
  return element("label", {class: "option"}, radio, ...content);
}

/** A row of choices. Several may show one setting, so that it is at hand wherever it matters. */
export function segmented<T>(setting: Setting<T>, label: string, options: Options<T>): HTMLElement {
  const group = `segmented-${++groups}`;
  const choices = options.map(([value, text]) => option(group, false, () => setting.set(value), text));
  setting.watch((chosen) => choices.forEach((c, i) => (c.querySelector("input")!.checked = options[i][0] === chosen)));
  return html`<div class="picker" role="radiogroup" aria-label=${label}>
    <span>${label}</span>
    <div class="segmented">${choices}</div>
  </div>`;
}

/** The same as a menu, for longer lists. */
export function menu<T>(setting: Setting<T>, label: string, options: Options<T>): HTMLElement {
  const select = html<HTMLSelectElement>`<select aria-label=${label}>
    ${options.map(([, text]) => html`<option>${text}</option>`)}
  </select>`;
  select.onchange = () => setting.set(options[select.selectedIndex][0]);
  setting.watch((chosen) => (select.selectedIndex = options.findIndex(([value]) => value === chosen)));
  return html`<label class="picker"><span>${label}</span>${select}</label>`;
}
