import {html} from "npm:htl";

/** The keys of the answers on show, so that an answer stays open while its numbers change. */
const revealed = new Set<string>();

/** A question whose answer can be revealed. `key` tells it from the page's other exercises. */
export function exercise(key: string, question: string | Node, answer: string | Node): HTMLElement {
  const remember = ({target}: Event) =>
    (target as HTMLDetailsElement).open ? revealed.add(key) : revealed.delete(key);
  return html`<div class="exercise" id=${`exercise-${key}`}>
    <div>${question}</div>
    <details open=${revealed.has(key)} ontoggle=${remember}>
      <summary>Answer</summary>
      <div>${answer}</div>
    </details>
  </div>`;
}
