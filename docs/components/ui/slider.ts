import {followRange, sliderElement, type SliderOptions} from "../../engine/notebook/slider.js";
import {element} from "./element.js";

let count = 0;

/** A slider for `view(…)`. */
export function slider(range: readonly [number, number], options: SliderOptions): HTMLElement & {value: number} {
  const root = sliderElement(element, `slider-${++count}`, range, options);
  const input = root.querySelector("input")!;
  const show = followRange(input, options.format);
  return Object.defineProperty(root as HTMLElement & {value: number}, "value", {
    get: () => input.valueAsNumber,
    set(next: number) {
      input.valueAsNumber = next;
      show();
    }
  });
}
