import {html} from "npm:htl";
import {plural} from "../../engine/format/words.js";
import {HTT_FILE, HTT_SUBSET} from "../../engine/review/paper/htt.js";
import {isPaperSubset} from "../../engine/review/review.js";
import {readingOptionsOf} from "../../engine/review/settings.js";
import {notice} from "../ui/notice.js";
import {dataChoices} from "./choices.js";
import {columnsPanel, columnsTitle} from "./columns.js";
import {foldView, setOpen} from "./fold.js";
import {questionView} from "./question.js";
import {actionButtons} from "./remedies.js";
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

  function show({
    files: file,
    edition,
    settings,
    settled,
    source,
    preview,
    choices: levels,
    findings,
    problem
  }: State): void {
    element.hidden = !file;
    title.show([file, !findings], () => file && heading(file, findings !== undefined));
    const [unread, unanalysed] = ["reading", "analysis"].map((stage) => problem?.stage === stage && problem.message);
    const caution = (label: string, message: string | false) =>
      !!message && notice([message, actionButtons(problem!, session)], {kind: "caution", label});
    const asked = problem?.choices;
    fault.show([file, unread, JSON.stringify(asked)], () =>
      asked
        ? questionView(problem.message, asked, preview?.header, (options) => session.preset(options))
        : caution("The file cannot be read yet", unread)
    );
    refusal.show([unanalysed], () => caution("This cannot be analysed", unanalysed));
    columns.show([edition, JSON.stringify(preview), unread, settings.layout, settings.score], () => {
      if (unread && !asked) setOpen("columns", true);
      const panel = () => columnsPanel(preview, session.state.settings, (changes) => session.change(changes));
      return (preview || settings.encoding !== undefined) && foldView("columns", columnsTitle(preview), panel);
    });
    choices.show(
      [edition, JSON.stringify([levels, readingOptionsOf(settings)])],
      () => levels && dataChoices(levels, settings, (changes) => session.change(changes))
    );
    const isOffered = findings?.resemblesHtt && !isPaperSubset({findings, settings: settled!});
    offer.show([isOffered, source?.sha256], () => isOffered && httOffer(session, source!.sha256 === HTT_FILE.sha256));
  }
  return {element, show};
}
