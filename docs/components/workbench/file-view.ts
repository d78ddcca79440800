import {html} from "npm:htl";
import {plural} from "../../engine/format/words.js";
import {HTT_FILE, HTT_SUBSET} from "../../engine/review/paper/htt.js";
import {isPaperSubset} from "../../engine/review/review.js";
import {readingOptionsOf} from "../../engine/review/settings.js";
import {notice} from "../ui/notice.js";
import {dataChoices} from "./choices.js";
import {columnsPanel, columnsTitle} from "./columns.js";
import {foldView, unfold} from "./fold.js";
import {questionView} from "./question.js";
import {actionButtons, goToRoles} from "./remedies.js";
import type {Session, State} from "./session.js";
import {slot} from "./slot.js";

function httOffer(session: Session, isPinned: boolean): HTMLElement {
  const usePaper = () => session.preset({...HTT_SUBSET, log: undefined, logOffset: undefined, level: undefined});
  const {modalities, excludeReaders} = HTT_SUBSET;
  const text = html`<div>
    <p>The paper compares ${modalities.join(" with ")}, and leaves out the reader ${excludeReaders[0]}.</p>
    <button type="button" onclick=${usePaper}>Use the paper’s subset</button>
  </div>`;
  return notice(text, {label: isPinned ? "This is the public HTT pilot study" : "This looks like the HTT pilot study"});
}

function heading(files: File[], hasResults: boolean): HTMLElement {
  const links = ["Details", "Comparisons", "Methods", "Data", "Report"].map(
    (part) => html`<a href=${`#${part.toLowerCase()}`}>${part}</a>`
  );
  return html`<div class="row file">
    <h2>${files.length > 1 ? `${files[0].name} and ${plural(files.length - 1, "more file")}` : files[0].name}</h2>
    ${hasResults ? html`<nav aria-label="Go to" class="row">${links}</nav>` : null}
  </div>`;
}

/** The file, how it is read, what is chosen from it, and whatever stops its analysis. */
export function fileView(session: Session): {element: HTMLElement; show(state: State): void} {
  const [title, fault, columns, choices, refusal, offer] = [
    slot(),
    slot("problem"),
    slot(),
    slot(),
    slot("refusal"),
    slot("offer")
  ];
  const element = html`<section>
    ${[title, fault, columns, choices, refusal, offer].map((each) => each.element)}
  </section>`;

  const panel = columnsPanel(session);
  const panelTitle = slot();
  const filledPanel = () => (panel.show(session.state), panel.element);
  let shown: State["problem"];

  function show(state: State): void {
    const {files: file, edition, settings, settled, source, preview, choices: levels, findings, problem} = state;
    element.hidden = !file;
    title.show([file, !findings], () => file && heading(file, findings !== undefined));
    // While roles are being given by hand, the panel says what is amiss.
    const [unread, unanalysed] = ["reading", "analysis"].map(
      (stage) => !state.isHeld && problem?.stage === stage && problem.message
    );
    const caution = (label: string, message: string | false) =>
      !!message &&
      notice(
        [
          message,
          problem!.isPrinted && html` <a href="./check.html" target="_blank">Check printed figures</a>`,
          actionButtons(problem!, session)
        ],
        {kind: "caution", label}
      );
    const asked = unread && problem?.asked;
    fault.show([file, unread, JSON.stringify(asked)], () =>
      asked
        ? questionView(asked, preview?.header, (options) => session.preset(options), goToRoles)
        : caution("The file cannot be read yet", unread)
    );
    refusal.show([unanalysed], () => caution("This cannot be analysed", unanalysed));
    const hasPanel = preview !== undefined || settings.encoding !== undefined;
    columns.show([file, hasPanel], () => hasPanel && foldView("columns", panelTitle.element, filledPanel));
    if (unread && !asked && problem !== shown) unfold("columns");
    shown = problem;
    panelTitle.show([JSON.stringify(preview)], () => columnsTitle(preview));
    if (panel.element.isConnected) panel.show(state);
    choices.show(
      [edition, JSON.stringify([levels, readingOptionsOf(settings)])],
      () => levels && dataChoices(levels, settings, (changes) => session.change(changes))
    );
    const isOffered = findings?.resemblesHtt && !isPaperSubset({findings, settings: settled!});
    offer.show([isOffered, source?.sha256], () => isOffered && httOffer(session, source!.sha256 === HTT_FILE.sha256));
  }
  return {element, show};
}
