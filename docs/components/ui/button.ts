import {element} from "./element.js";

/** `name` is for a screen reader and a tooltip, where the label is only a sign. */
export function button(label: string, onclick: () => unknown, name?: string): HTMLElement {
  return Object.assign(element("button", {type: "button", "aria-label": name, title: name}, label), {onclick});
}
