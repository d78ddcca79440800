import {html} from "npm:htl";
import {KINDS} from "../../engine/agreement/comparisons.js";
import {topicsOf} from "../../engine/agreement/topics.js";
import {checkClaim} from "../../engine/review/claim.js";
import {claimOf} from "../../engine/review/claimed.js";
import {fold, present, type Block} from "../../engine/review/report/blocks.js";
import {topicName} from "../../engine/review/report/differences.js";
import {paperBlocks} from "../../engine/review/report/sections/paper.js";
import {everyRowBlock, readingBlocks} from "../../engine/review/report/sections/reading.js";
import {commandBlock, methodsBlock, settingsBlock, sourceBlock} from "../../engine/review/report/sections/record.js";
import {claimBlocks, summaryBlocks} from "../../engine/review/report/sections/summary.js";
import {topicBlocks} from "../../engine/review/report/sections/topic.js";
import type {Review} from "../../engine/review/review.js";
import {blocksView} from "./blocks.js";
import {methodChoices} from "./choices.js";
import {claimForm, readTyped, type Typed} from "./claim.js";
import {exportButtons} from "./exports.js";
import {inPageTerms, selectField} from "./fields.js";
import type {Session, State} from "./session.js";
import {slot} from "./slot.js";

const NARROWEST = 280;

function topicSelect({findings, settings}: Review, chosen: number, onChange: (index: number) => void): HTMLElement {
  const names = topicsOf(findings.report).map(
    (topic, i) => [i, `${topicName(topic, settings)}: ${KINDS[topic.comparison].words}`] as const
  );
  return html`<div class="controls">${selectField("Comparison", names, chosen, onChange)}</div>`;
}

/** The chapters behind what is on show. They open in a new tab, as leaving this one would close the file. */
function furtherReading({findings: {report}}: Review): HTMLElement {
  const estimates = report.results.filter((result) => result.estimable);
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
  const {findings} = review;
  const input = {...findings.input, notes: findings.input.notes.map(inPageTerms)};
  const blocks = readingBlocks({...review, findings: {...findings, input}});
  return present(...blocks, fold("set-aside", "Every row set aside", everyRowBlock(review)));
}

function recordBlocks(review: Review): Block[] {
  const blocks = [sourceBlock(review), settingsBlock(review), methodsBlock(review)];
  return present<Block>({kind: "text", text: "The same report from a terminal:"}, commandBlock(review), {
    kind: "fold",
    id: "record",
    title: "Settings and a methods paragraph",
    blocks
  });
}

/** The claim and the margin need no worker, so they follow each keystroke. */
function reviewOf({source, settled, findings, candidates, influence}: State, typed: Typed) {
  const {settings: claimed, hints} = readTyped(typed, settled!.log);
  const settings = {...settled, ...claimed};
  const claim = claimOf(settings);
  const check = claim && candidates && checkClaim(claim, candidates, settings);
  return {review: {source: source!, settings, findings: findings!, influence, check}, hints};
}

interface ReviewView {
  element: HTMLElement;
  /** `study` is the file, if the user has no copy of it. */
  show(study?: File): void;
}

/** Everything that follows from an analysis, in the order in which a reviewer needs it. */
export function reviewView(session: Session): ReviewView {
  const [reading, paper, form, verdict] = [slot("reading"), slot("paper"), slot(), slot("verdict")];
  const [method, summary, chooser, detail] = [slot(), slot("summary"), slot(), slot("detail")];
  const [buttons, record] = [slot(), slot("record")];
  const element = html`<div hidden>
    <section>
      <h2>What was read</h2>
      ${reading.element}${paper.element}
    </section>
    <section>
      <h2 id="claim">Check a claim</h2>
      <p>
        Type the claimed figures with all their digits. For a margin that is the same both ways, give only its upper
        end.
      </p>
      ${form.element}${verdict.element}
    </section>
    <section>
      <h2 id="results">Results</h2>
      ${method.element}${summary.element}
    </section>
    <section>
      <h2 id="plots">One comparison in full</h2>
      ${chooser.element}${detail.element}
    </section>
    <section>
      <h2 id="report">Keep a record</h2>
      ${buttons.element}${record.element}
    </section>
  </div>`;
  let typed: Typed = {};
  let topic = 0;
  let copy: File | undefined;

  function draw(): void {
    const {state} = session;
    const {file, edition, findings, candidates, influence, status} = state;
    form.show([file], () => {
      [typed, topic] = [{}, 0];
      return claimForm((fields) => ((typed = fields), draw()));
    });
    element.hidden = !findings;
    if (!findings) return;
    element.classList.toggle("stale", state.settled !== state.settings);
    const {review, hints} = reviewOf(state, typed);
    const width = Math.max(NARROWEST, element.clientWidth);
    const margin = String(review.settings.margin);
    const view = (blocks: Block[]) => blocksView(blocks, width);
    if (topic >= findings.details.length) topic = 0;

    reading.show([findings, width], () => view(readingOnPage(review)));
    paper.show([findings], () => view(paperBlocks(review)));
    verdict.show([findings, candidates, typed], () => [
      ...hints.map((hint) => html`<p class="hint" role="status">${hint}</p>`),
      ...view(claimBlocks(review))
    ]);
    method.show([edition], () => methodChoices(state.settings, (changes) => session.change(changes)));
    summary.show([findings, margin], () => [...view(summaryBlocks(review)), furtherReading(review)]);
    chooser.show([findings], () => topicSelect(review, topic, (index) => ((topic = index), draw())));
    detail.show([findings, influence, margin, topic, width], () => view(topicBlocks(review, topic)));
    buttons.show([findings, influence, typed, status], () => exportButtons(review, status === "busy", copy));
    record.show([findings, typed], () => view(recordBlocks(review)));
  }

  addEventListener("resize", draw);
  return {element, show: (study) => ((copy = study), draw())};
}
