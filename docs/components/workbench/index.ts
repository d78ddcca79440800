import {html} from "npm:htl";
import {fileView} from "./file-view.js";
import {Keeping} from "./keeping.js";
import {picker} from "./picker.js";
import {reviewView} from "./review-view.js";
import {Session} from "./session.js";
import {statusBar} from "./status.js";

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
