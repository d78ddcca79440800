import {html} from "npm:htl";
import {fileView} from "./file-view.js";
import {picker} from "./picker.js";
import {reviewView} from "./review-view.js";
import {Session} from "./session.js";
import {statusBar} from "./status.js";

/** The whole workbench. Its element's `data-status` says whether the worker is idle, busy or cancelled. */
export function workbench(): HTMLElement {
  let unsaved: File | undefined;
  const session: Session = new Session((state) => {
    element.toggleAttribute("data-open", state.file !== undefined);
    file.show(state);
    review.show(unsaved);
    status.show(state);
    element.dataset.status = state.status;
  });
  const [file, review, status] = [fileView(session), reviewView(session), statusBar(session)];
  const sources = picker((chosen, isOwn, settings) => {
    unsaved = isOwn ? undefined : chosen[0];
    session.open(chosen, settings);
  });
  const element = html`<div class="workbench">${sources}${file.element}${review.element}${status.element}</div>`;
  void session.start();
  return element;
}
