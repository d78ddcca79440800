import {html} from "npm:htl";
import {checkClaim} from "../../engine/review/claim.js";
import {claimOf} from "../../engine/review/claimed.js";
import {claimedAnswer, leadOf} from "../../engine/review/lead.js";
import {isSameShown, type Shown} from "../../engine/review/pairs.js";
import {shownAnswers, type Answered} from "../../engine/review/report/answers.js";
import {fold, present, tableBlock, text, type Block} from "../../engine/review/report/blocks.js";
import {commentBlocks} from "../../engine/review/report/bottom-line.js";
import {comparisonName} from "../../engine/review/report/differences.js";
import {paragraphBlocks} from "../../engine/review/report/paragraph.js";
import {detailBlocks} from "../../engine/review/report/sections/answer.js";
import {everyAnswerBlocks} from "../../engine/review/report/sections/answers.js";
import {methodWarningsBlock, sideBySideBlocks, workingBlocks} from "../../engine/review/report/sections/methods.js";
import {paperBlocks} from "../../engine/review/report/sections/paper.js";
import {factsTable, readingBlocks} from "../../engine/review/report/sections/reading.js";
import {commandBlock, settingsBlock, sourceBlock} from "../../engine/review/report/sections/record.js";
import {assumptionBlocks} from "../../engine/review/report/sections/summary.js";
import {withVerdicts, type Review} from "../../engine/review/review.js";
import {needsSearch, withSearch} from "../../engine/review/subsets.js";
import {carryOver} from "../planner/carry-over.js";
import {answerView} from "./answer-view.js";
import {blocksView} from "./blocks.js";
import {focusChoice} from "./choices.js";
import {claimForm, fieldsByUnits, readTyped, splitTyped, type Typed, type Units} from "./claim.js";
import {exportButtons} from "./exports.js";
import type {Keeping} from "./keeping.js";
import type {Session, State} from "./session.js";
import {slot} from "./slot.js";

/** With more comparisons than this, their tables wait for a click. */
const MOST_OPEN = 40;

/** The chapters behind what is on show. They open in a new tab, as leaving this one would close the file. */
function furtherReading({findings: {report}}: Review): HTMLElement {
  const estimates = shownAnswers(report);
  const pages = present<[string, string]>(
    ["agreement", "The four comparisons"],
    report.confidence !== undefined && ["precision", "How sure are the limits?"],
    estimates.some(({reml}) => reml) && ["reml", "REML"],
    estimates.some(({confounded}) => confounded) && ["unpaired", "Unpaired studies"]
  );
  const links = pages.map(([page, title]) => html`<a href=${`./${page}.html`} target="_blank">${title}</a>`);
  return html`<p class="row caption">More: ${links}</p>`;
}

/** The paper's methods on every comparison, with their workings for the one on show. */
function methodBlocks(review: Review, answer?: Shown): Block[] {
  const tables = present(
    text("These are for comparison with the paper and with iMRMC. No verdict rests on them."),
    ...sideBySideBlocks(review),
    methodWarningsBlock(review),
    fold("facts", "What they rest on", tableBlock(factsTable(review)))
  );
  return present(
    ...(review.findings.details.length > MOST_OPEN
      ? [fold("methods", "Their variances and limits", ...tables)]
      : tables),
    ...workingBlocks(review, (topic) => answer !== undefined && isSameShown(topic, answer))
  );
}

/** The report leads with the same comparison as the command, whichever is on show. */
function leadNote(review: Review, answer?: Shown): HTMLElement | false {
  const lead = leadOf(review);
  if (!lead || !answer || isSameShown(lead, answer)) return false;
  const name = comparisonName(lead, review.settings);
  return html`<p class="caption">The report has every comparison, but opens with this one: ${name}.</p>`;
}

function recordBlocks(review: Review, answer?: Answered): Block[] {
  return present(
    answer && fold("assumptions", "What no data can check", ...assumptionBlocks()),
    answer && fold("comment", "A draft comment for the referee’s report", ...commentBlocks(answer, review)),
    fold("paragraph", "Text for a paper", ...paragraphBlocks(review)),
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
  return ({source, settled, findings, candidates, influence, subsets = []}, typed) => {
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
        findings: judge([findings, String(settings.margin), settings.maxRatio], () =>
          withVerdicts(findings!, settings)
        ),
        check: checked(
          [settings, candidates, subsets.length],
          () => claim && candidates && withSearch(checkClaim(claim, candidates, settings), claim, subsets, settings)
        )
      }
    };
  };
}

interface ReviewView {
  element: HTMLElement;
  show(): void;
}

/** Everything that follows from an analysis, in the order in which a reviewer needs it. */
export function reviewView(session: Session, keeping: Keeping): ReviewView {
  const [detail, every, methods, paper, reading, record] = [
    "detail",
    "every",
    "side-by-side",
    "paper",
    "reading",
    "record"
  ].map(slot);
  const [form, focus, buttons] = [slot(), slot(), slot()];
  const first = answerView(session, form.element, (answer) => ((topic = answer), draw()));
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
      ${buttons.element}${keeping.tools}${record.element}
    </section>
  </div>`;
  const reviewOf = reviewer();
  let typed: Typed = {};
  /** The files that are open, and the units that the fields were last shown in. */
  let opened: {files?: File[]; units?: Units} = {};
  let carry = fieldsByUnits();
  /** The comparison that the user chose, and the one that the claim concerned when it was last drawn. */
  let topic: Shown | undefined;
  let claimed: Shown | undefined;
  /** Until something is typed, a saved claim does not move the view from where it was saved. */
  let isAsSaved = false;

  function draw(): void {
    const {state} = session;
    const {files, edition, influence, status, choices} = state;
    if (opened.files !== files) [opened, carry] = [{files}, fieldsByUnits()];
    element.hidden = !state.findings;
    if (!state.findings) return;
    const {log, subgroup = choices?.subgroups[0]} = state.settings;
    const units = {log, measure: choices?.hasMeasures ? subgroup : undefined};
    form.show([opened, units.log, units.measure], () => {
      if (opened.units) typed = carry(typed, opened.units, units);
      else {
        const {settings = {}, shown} = keeping.work ?? {};
        [typed, topic, isAsSaved] = [splitTyped(settings).typed, shown, true];
      }
      opened.units = units;
      return claimForm(typed, units, (fields) => (([typed, isAsSaved] = [fields, false]), draw()));
    });
    element.classList.toggle("stale", state.settled !== state.settings);
    const {review, hints} = reviewOf(state, typed);
    const {findings, settings} = review;
    const answers = shownAnswers(findings.report);
    // A claim that comes to concern another comparison brings that one into view.
    const now = claimedAnswer(review);
    if (now && !isAsSaved && !(claimed && isSameShown(now, claimed))) topic = undefined;
    claimed = now;
    const answer = answers.find((each) => topic && isSameShown(each, topic)) ?? leadOf(review);
    first.show(review, answer, hints);

    // A change of margin makes new copies of the findings and the answers. The parts that show no verdict are keyed on
    // the originals, so that they are not redrawn.
    const {findings: found} = state;
    const width = element.clientWidth;
    const view = (blocks: Block[]) => blocksView(blocks, width, session);
    title.parentElement!.hidden = !answer;
    title.textContent = answer ? comparisonName(answer, settings) : "";
    detail.show(
      [answer, influence, width],
      () =>
        answer && [
          ...view(detailBlocks(answer, review)),
          furtherReading(review),
          carryOver(state.files!, settings, answer)
        ]
    );
    every.show([findings], () => view(everyAnswerBlocks(review)));
    paper.show([found], () => view(paperBlocks(review)));
    methods.show([found, answer?.checks], () => view(methodBlocks(review, answer)));
    focus.show([edition], () => focusChoice(state.settings, (changes) => session.change(changes)));
    reading.show([found, width], () => view(readingBlocks(review)));
    const copies = keeping.work?.isOwn ? [] : files!;
    keeping.show(review, answer, status === "busy");
    buttons.show([settings, influence, review.check, status, answer], () =>
      present(exportButtons(review, status === "busy", copies), leadNote(review, answer))
    );
    record.show([settings, review.check, answer], () => view(recordBlocks(review, answer)));
    // The search redraws the page, so it must wait for this drawing to end.
    if (review.check && needsSearch(claimOf(settings)!, review.check)) queueMicrotask(() => session.search());
  }

  addEventListener("resize", draw);
  return {element, show: draw};
}
