import type {Builder} from "../format/element.js";
import {percent} from "../format/numbers.js";

/** For a slider over a share. */
export const wholePercent = (share: number): string => percent(share, 0);

export interface SliderOptions {
  label: string;
  value: number;
  /** Default 1. */
  step?: number;
  format?: (value: number) => string;
}

/** A label, a range and its value in words. It has no box to type in, so its value is always within its range. */
export function sliderElement(
  h: Builder,
  id: string,
  [min, max]: readonly [number, number],
  {label, value, step = 1, format = String}: SliderOptions
): HTMLElement {
  return h("div", {class: "slider"}, [
    h("label", {for: id}, label),
    h("input", {id, type: "range", min, max, step, value, "aria-valuetext": format(value)}),
    h("span", {"aria-hidden": "true"}, format(value))
  ]);
}

/** Keeps a slider's words in step with its range. Returns the update, for when a script has set the value. */
export function followRange(input: HTMLInputElement, format: (value: number) => string = String): () => void {
  const words = input.nextElementSibling!;
  const show = () => input.setAttribute("aria-valuetext", (words.textContent = format(input.valueAsNumber)));
  input.addEventListener("input", show);
  return show;
}
