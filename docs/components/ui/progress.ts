import {formatCount} from "../../engine/format/numbers.js";
import {element} from "./element.js";

/** How far a run has come. Give it an update from `runner`. `data-done` marks a run that has ended. */
export function progressBar({done, total}: {done: number; total: number}, unit: string = "trials"): HTMLElement {
  const count = done < total ? `${formatCount(done)} of ${formatCount(total)}` : formatCount(total);
  return element("div", {class: "run-progress", "data-done": done === total ? "" : null}, [
    element("span", {}, `${count} ${unit}`),
    element("progress", {max: total, value: done, "aria-label": `Progress in ${unit}`})
  ]);
}
