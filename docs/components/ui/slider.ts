import {html} from "npm:htl";

export interface SliderOptions {
  label: string;
  value: number;
  /** Default 1. */
  step?: number;
  format?: (value: number) => string;
}

let count = 0;

/** A slider for `view(…)`. It has no box to type in, so its value is always a number within its range. */
export function slider(
  [min, max]: readonly [number, number],
  {label, value, step = 1, format = String}: SliderOptions
): HTMLElement & {value: number} {
  const id = `slider-${++count}`;
  const input = html`<input id=${id} type="range" min=${min} max=${max} step=${step} />` as HTMLInputElement;
  const shown = html`<span aria-hidden="true"></span>`;
  const show = () => input.setAttribute("aria-valuetext", (shown.textContent = format(input.valueAsNumber)));
  input.addEventListener("input", show);
  const root = html`<div class="slider"><label for=${id}>${label}</label>${input}${shown}</div>`;
  Object.defineProperty(root, "value", {
    get: () => input.valueAsNumber,
    set(next: number) {
      input.valueAsNumber = next;
      show();
    }
  });
  return Object.assign(root, {value});
}
