import {html} from "npm:htl";
import type {Session, State} from "./session.js";

/** What the worker is doing, with a button to stop it or to go on. It floats, so the page does not move under it. */
export function statusBar(session: Session): {element: HTMLElement; show(state: State): void} {
  const task = html`<span role="status"></span>`;
  const bar = html<HTMLProgressElement>`<progress aria-label="Progress"></progress>`;
  const press = () => (session.state.status === "busy" ? session.cancel() : session.start());
  const button = html`<button type="button" onclick=${press}></button>`;
  const element = html`<div class="status" hidden>${task}${bar}${button}</div>`;
  return {
    element,
    show({file, status, progress, task: doing}) {
      const text = status === "busy" ? `${doing}…` : "Cancelled.";
      element.hidden = !file || status === "idle";
      if (task.textContent !== text) task.textContent = text;
      button.textContent = status === "busy" ? "Cancel" : "Resume";
      // Reading has no steps to count.
      if (progress > 0 || status !== "busy") bar.value = progress;
      else bar.removeAttribute("value");
    }
  };
}
