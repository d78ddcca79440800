import {html} from "npm:htl";
import {formatCount} from "../../engine/format/numbers.js";

/** How far a run has come. Give it an update from `runner`. `data-done` marks a run that has ended. */
export function progressBar({done, total}: {done: number; total: number}, unit: string = "trials"): HTMLElement {
  const count = done < total ? `${formatCount(done)} of ${formatCount(total)}` : formatCount(total);
  return html`<div class="run-progress" data-done=${done === total}>
    <span>${count} ${unit}</span>
    <progress max=${total} value=${done} aria-label=${`Progress in ${unit}`}></progress>
  </div>`;
}
