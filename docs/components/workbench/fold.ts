import {html} from "npm:htl";

/** The folds on show, so that one stays open while its contents change. */
const opened = new Set(["design", "by-score", "components", "paragraph"]);

function setOpen(id: string, isOpen: boolean): void {
  if (isOpen) opened.add(id);
  else opened.delete(id);
}

/** Detail behind a title. Its contents are built when it is first opened. */
export function foldView(id: string, title: string | Node, build: () => Node | Node[]): HTMLElement {
  const body = html`<div></div>`;
  const details = html<HTMLDetailsElement>`<details class="fold" data-fold=${id} open=${opened.has(id)}>
    <summary id=${`fold-${id}`}>${title}</summary>
    ${body}
  </details>`;
  const fill = () => details.open && !body.hasChildNodes() && body.append(...[build()].flat());
  details.addEventListener("toggle", () => {
    if (details.isConnected) setOpen(id, details.open);
    fill();
  });
  fill();
  return details;
}

/** Opens a fold that is on the page, and builds its contents at once. */
export function unfold(id: string): void {
  const details = document.querySelector<HTMLDetailsElement>(`[data-fold=${id}]`);
  if (!details) return;
  details.open = true;
  details.dispatchEvent(new Event("toggle"));
}
