import {html} from "npm:htl";
import {isAbout, type Topic} from "../../engine/agreement/topics.js";
import {checkClaim} from "../../engine/review/claim.js";
import {claimOf} from "../../engine/review/claimed.js";
import {answeredIn} from "../../engine/review/report/answers.js";
import {fold, present, tableBlock, text, type Block} from "../../engine/review/report/blocks.js";
import {leadAmong} from "../../engine/review/report/listed.js";
import {methodsParagraph} from "../../engine/review/report/paragraph.js";
import {detailBlocks} from "../../engine/review/report/sections/answer.js";
import {answerTitle, everyAnswerBlocks} from "../../engine/review/report/sections/answers.js";
import {sideBySideBlocks, workingBlocks} from "../../engine/review/report/sections/methods.js";
import {paperBlocks} from "../../engine/review/report/sections/paper.js";
import {everyRowBlock, factsTable, readingBlocks} from "../../engine/review/report/sections/reading.js";
import {commandBlock, settingsBlock, sourceBlock} from "../../engine/review/report/sections/record.js";
import {withVerdicts, type Review} from "../../engine/review/review.js";
import {answerView} from "./answer-view.js";
import {blocksView} from "./blocks.js";
import {focusChoice} from "./choices.js";
import {claimForm, readTyped, type Typed} from "./claim.js";
import {exportButtons} from "./exports.js";
import {withRemedy} from "./remedies.js";
import type {Session, State} from "./session.js";
import {slot} from "./slot.js";

/** With more comparisons than this, their tables wait for a click. */
const MOST_OPEN = 40;

/** The chapters behind what is on show. They open in a new tab, as leaving this one would close the file. */
function furtherReading({findings: {report}}: Review): HTMLElement {
  const estimates = answeredIn(report);
  const pages = present<[string, string]>(
    ["agreement", "The four comparisons"],
    report.confidence !== undefined && ["precision", "How sure are the limits?"],
    estimates.some(({reml}) => reml) && ["reml", "REML"],
    estimates.some(({confounded}) => confounded) && ["unpaired", "Unpaired studies"],
    ["planner", "Plan a larger study"]
  );
  const links = pages.map(([page, title]) => html`<a href=${`./${page}.html`} target="_blank">${title}</a>`);
  return html`<p class="row caption">More: ${links}</p>`;
}

function readingOnPage(review: Review): Block[] {
  return present(...readingBlocks(review), fold("set-aside", "Every row set aside", everyRowBlock(review)));
}

/** The paper's methods on every comparison, with their workings for the one on show. */
function methodBlocks(review: Review, answer?: Topic): Block[] {
  const tables = [
    ...sideBySideBlocks(review),
    ...present(fold("facts", "What they rest on", tableBlock(factsTable(review))))
  ];
  return present(
    ...(review.findings.details.length > MOST_OPEN
      ? [fold("methods", "Their variances and limits", ...tables)]
      : tables),
    ...workingBlocks(review, (topic) => answer !== undefined && isAbout(topic, answer))
  );
}

function recordBlocks(review: Review): Block[] {
  return present(
    fold("paragraph", "Methods and results, for a paper", text(methodsParagraph(review))),
    fold("record", "The file and the settings", sourceBlock(review), settingsBlock(review)),
    text("The same report from a terminal:"),
    commandBlock(review)
  );
}

/** Keeps its last result for as long as its keys stay the same, so that the slots which show it need not redraw. */
function memo<T>(): (keys: readonly unknown[], make: () => T) => T {
  let last: {keys: readonly unknown[]; value: T} | undefined;
  return (keys, make) => {
    if (!last?.keys.every((key, i) => key === keys[i])) last = {keys, value: make()};
    return last.value;
  };
}

/** The claim and the margin need no worker, so their verdicts follow each keystroke. */
function reviewer(): (state: State, typed: Typed) => {review: Review; hints: string[]} {
  const [read, judge, checked] = [
    memo<ReturnType<typeof readTyped>>(),
    memo<Review["findings"]>(),
    memo<Review["check"]>()
  ];
  return ({source, settled, findings, candidates, influence}, typed) => {
    const {settings, hints} = read([typed, findings], () =>
      readTyped(typed, {...settled, subgroup: findings!.subgroup})
    );
    const claim = claimOf(settings);
    return {
      hints,
      review: {
        source: source!,
        settings,
        influence,
        findings: judge([findings, String(settings.margin)], () => withVerdicts(findings!, settings)),
        check: checked([settings, candidates], () => claim && candidates && checkClaim(claim, candidates, settings))
      }
    };
  };
}

interface ReviewView {
  element: HTMLElement;
  /** `study` is the file, if the user has no copy of it. */
  show(study?: File): void;
}

/** Everything that follows from an analysis, in the order in which a reviewer needs it. */
export function reviewView(session: Session): ReviewView {
  const [detail, every, methods, paper, reading, record] = [
    "detail",
    "every",
    "side-by-side",
    "paper",
    "reading",
    "record"
  ].map(slot);
  const [form, focus, buttons] = [slot(), slot(), slot()];
  const first = answerView(
    form.element,
    (answer) => ((topic = answer), draw()),
    (remedy) => session.preset(withRemedy(session.state.settings, remedy))
  );
  const title = html`<h2 id="details"></h2>`;
  const element = html`<div hidden>
    ${first.element}
    <section>${title}${detail.element}</section>
    <section>
      <h2 id="comparisons">Every comparison</h2>
      ${every.element}
    </section>
    <section>
      <h2 id="methods">The paper’s methods side by side</h2>
      ${paper.element}${methods.element}${focus.element}
    </section>
    <section>
      <h2 id="data">What was read</h2>
      ${reading.element}
    </section>
    <section>
      <h2 id="report">Keep a record</h2>
      ${buttons.element}${record.element}
    </section>
  </div>`;
  const reviewOf = reviewer();
  let typed: Typed = {};
  let topic: Topic | undefined;
  let copy: File | undefined;

  function retype(fields: Typed): void {
    // Naming a claim's comparison brings that one into view.
    if (fields.comparison && fields.comparison !== typed.comparison && fields.comparison !== topic?.comparison)
      topic = undefined;
    typed = fields;
    draw();
  }

  function draw(): void {
    const {state} = session;
    const {file, edition, influence, status} = state;
    form.show([file], () => {
      [typed, topic] = [{}, undefined];
      return claimForm(retype);
    });
    element.hidden = !state.findings;
    if (!state.findings) return;
    element.classList.toggle("stale", state.settled !== state.settings);
    const {review, hints} = reviewOf(state, typed);
    const {findings, settings} = review;
    const answers = answeredIn(findings.report);
    const answer =
      answers.find((each) => topic && isAbout(each, topic)) ?? leadAmong(answers, {claimComparison: typed.comparison});
    first.show(review, answer, hints);

    // What no margin changes is keyed on the worker's findings, and on the answer's checks, which judging keeps.
    const {findings: found} = state;
    const width = element.clientWidth;
    const view = (blocks: Block[]) => blocksView(blocks, width);
    title.parentElement!.hidden = !answer;
    title.textContent = answer ? answerTitle(answer, review) : "";
    detail.show(
      [answer, influence, width],
      () => answer && [...view(detailBlocks(answer, review)), furtherReading(review)]
    );
    every.show([findings], () => view(everyAnswerBlocks(review, true)));
    paper.show([found], () => view(paperBlocks(review)));
    methods.show([found, answer?.checks], () => view(methodBlocks(review, answer)));
    focus.show([edition], () => focusChoice(state.settings, (changes) => session.change(changes)));
    reading.show([found, width], () => view(readingOnPage(review)));
    buttons.show([settings, influence, review.check, status], () => exportButtons(review, status === "busy", copy));
    record.show([settings], () => view(recordBlocks(review)));
  }

  addEventListener("resize", draw);
  return {element, show: (study) => ((copy = study), draw())};
}
