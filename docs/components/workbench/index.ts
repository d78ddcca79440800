import {html} from "npm:htl";
import {fileView} from "./file-view.js";
import {Keeping} from "./keeping.js";
import {picker} from "./picker.js";
import {reviewView} from "./review-view.js";
import {Session, type State} from "./session.js";

/** The whole workbench. Its element's `data-status` says whether the worker is idle, busy or cancelled. */
export function workbench(): HTMLElement {
  const session: Session = new Session((state) => {
    element.toggleAttribute("data-open", state.file !== undefined);
    file.show(state);
    review.show();
    status.show(state);
    element.dataset.status = state.status;
  });
  const keeping = new Keeping(session);
  const [file, review, status] = [fileView(session), reviewView(session, keeping), statusBar(session)];
  const sources = picker(async (chosen, isOwn, settings) => {
    element.dataset.status = "busy";
    await keeping.open(chosen, isOwn, settings);
    element.dataset.status = session.state.status;
  });
  const element = html`<div class="workbench">
    ${sources}${keeping.notices}${file.element}${review.element}${status.element}
  </div>`;
  void session.start();
  return element;
}

/** What the worker is doing, with a button to stop it or to go on. It floats, so the page does not move under it. */
function statusBar(session: Session): {element: HTMLElement; show(state: State): void} {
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
