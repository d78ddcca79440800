import {html} from "npm:htl";
import {plural, quote} from "../../engine/format/words.js";
import {
  dependsOnScore,
  modelSentences,
  outermostLimits,
  pointsTable,
  profileTable,
  shownAnswers,
  VERDICT_WORDS,
  type Answered
} from "../../engine/review/report/answers.js";
import {fold, heading, marks, present, tableBlock, text, type Block} from "../../engine/review/report/blocks.js";
import {bottomLineBlocks} from "../../engine/review/report/bottom-line.js";
import {checkMark, failedChecks, failureMark, isSuspect} from "../../engine/review/report/checks.js";
import {abbreviationOf, comparisonName, comparisonWords, writerOf} from "../../engine/review/report/differences.js";
import {markOf} from "../../engine/review/report/messages.js";
import {answerPlotBlock} from "../../engine/review/report/sections/answer.js";
import {claimBlocks, fileWarningsBlock, refusalsBlock} from "../../engine/review/report/sections/summary.js";
import {scaleSentence, studyInBrief} from "../../engine/review/report/sentences.js";
import {openingBlocks} from "../../engine/review/report/subgroups.js";
import {tallySentence, VERDICT_TONES} from "../../engine/review/report/verdicts.js";
import type {Review} from "../../engine/review/review.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {blocksView} from "./blocks.js";
import {selectField} from "./fields.js";
import type {Session} from "./session.js";
import {slot} from "./slot.js";

const PLOT_HEIGHT = 340;

function studyBlocks(review: Review): Block[] {
  const {report, setAside, input, overview, subgroup} = review.findings;
  const notes = input.notes.map((note) => markOf(note, "note"));
  // Two notes take no more room than one note and a fold.
  const inSight = notes.splice(0, notes.length > 2 ? 1 : 2);
  return present(
    ...openingBlocks(input.guess, overview),
    subgroup !== undefined && heading(`${input.hasMeasures ? "Measure" : "Subgroup"} ${quote(subgroup)}`),
    text(studyInBrief(report, setAside), scaleSentence(review.settings)),
    marks("notes", inSight),
    fold("notes", `${plural(notes.length, "more note")} on the file`, marks("notes", notes)),
    fileWarningsBlock(review)
  );
}

const MOST_CARDS = 6;

/** Every answer in brief, to choose one from: as cards, or if there are many as a list. */
function answerChooser(
  usual: readonly Answered[],
  settings: ReviewSettings,
  chosen: Answered,
  onChange: (answer: Answered) => void
): HTMLElement | undefined {
  // A claim may lead to one pair among three or four readers.
  const answers = usual.includes(chosen) ? usual : [chosen, ...usual];
  if (answers.length < 2) return;
  // A verdict is judged where the limits are widest, so those are the limits that stand beside it.
  const limits = (answer: Answered) =>
    writerOf([answer], settings, {digits: 3}).span(outermostLimits(answer)) +
    (dependsOnScore(answer) ? " at worst" : "");
  const state = ({verdict}: Answered) => (verdict ? `margin ${VERDICT_WORDS[verdict]}` : "");
  if (answers.length > MOST_CARDS) {
    const choices = answers.map(
      (answer) =>
        [
          answer,
          `${comparisonName(answer, settings)}: ${limits(answer)}${state(answer) && `, ${state(answer)}`}`
        ] as const
    );
    return html`<div class="row many">
      ${selectField("Comparison", choices, chosen, onChange)}
      <span>${tallySentence(answers, settings) ?? `The study has ${answers.length} comparisons.`}</span>
    </div>`;
  }
  const cards = answers.map(
    (answer, i) =>
      html`<label>
        <input
          type="radio"
          name="answer"
          id=${`answer-${i}`}
          checked=${answer === chosen}
          onchange=${() => onChange(answer)}
        />
        <strong>${comparisonWords(answer, settings)}</strong>
        <span>${limits(answer)}</span>
        <small>
          ${abbreviationOf(answer)}
          <span data-tone=${answer.verdict && VERDICT_TONES[answer.verdict]}>${state(answer)}</span>
        </small>
      </label>`
  );
  return html`<div class="answer-cards" role="radiogroup" aria-label="Comparison">${cards}</div>`;
}

/** The failed checks in full, and the rest on request. */
function checkBlocks(answer: Answered, {settings}: Review): Block[] {
  const [failed, passed] = [failedChecks(answer, settings), answer.checks.filter(({passed}) => passed)];
  const title = `${failed.length > 0 ? plural(passed.length, "other check") : `All ${plural(passed.length, "check")}`} passed`;
  return present(
    marks("checks", failed.map(failureMark)),
    fold("passed", title, marks("checks", passed.map(checkMark)))
  );
}

/** The constant limits, as the title of their plot. */
function plotTitle(answer: Answered, {settings}: Review): HTMLElement {
  const proviso = answer.checks.some(isSuspect)
    ? "with suspect scores"
    : answer.pointsApart
      ? "a rough summary only"
      : dependsOnScore(answer) && "overall, and too narrow at some scores";
  return html`<p class="result">
    <strong>Bland–Altman plot.</strong> Limits
    <b>${writerOf([answer], settings).span(answer.limits)}</b> ${proviso ? html`<em>${proviso}</em>` : null}
  </p>`;
}

function plotBlocks(answer: Answered, review: Review): Block[] {
  const plot = answerPlotBlock(answer, review);
  return present<Block>(
    {...plot, draw: (canvas) => plot.draw({...canvas, fullHeight: PLOT_HEIGHT})},
    text(answer.scope, ...modelSentences([answer], review.settings))
  );
}

interface AnswerView {
  element: HTMLElement;
  show(review: Review, answer: Answered | undefined, hints: string[]): void;
}

/** The first screen: the study as it was read, the bottom line on one answer beside `form`, its plot and its checks. */
export function answerView(session: Session, form: HTMLElement, onChoose: (answer: Answered) => void): AnswerView {
  const [study, chooser, verdict, summary, hint, byScore, checks, matches] = [
    "study",
    "chooser",
    "verdict",
    "summary",
    "hints",
    "by-score",
    "checks",
    "matches"
  ].map(slot);
  for (const live of [verdict, hint]) live.element.setAttribute("aria-live", "polite");
  const element = html`<section class="first-screen">
    ${study.element}${chooser.element}
    <div class="columns">
      <div>${verdict.element}${byScore.element}${checks.element}${matches.element}</div>
      <div>
        <div id="claim">${form}${hint.element}</div>
        ${summary.element}
      </div>
    </div>
  </section>`;
  return {
    element,
    show(review, answer, hints) {
      const {findings, settings, check} = review;
      const width = summary.element.clientWidth;
      element.toggleAttribute(
        "data-ratio",
        findings.report.answers!.some(({interchange}) => interchange)
      );
      const view = (blocks: Block[]) => blocksView(blocks, width, session);
      study.show([findings.input], () => view(studyBlocks(review)));
      chooser.show(
        [findings, answer],
        () => answer && answerChooser(shownAnswers(findings.report), settings, answer, onChoose)
      );
      verdict.show([findings, answer, check, settings], () => view(bottomLineBlocks(answer, review)));
      summary.show([findings, answer, check, width], () =>
        answer
          ? [plotTitle(answer, review), ...view(plotBlocks(answer, review))]
          : view(present(heading("This study gives no limits"), refusalsBlock(review)))
      );
      hint.show([hints], () => hints.map((text) => html`<p class="hint">${text}</p>`));
      matches.show([check], () => view(present(fold("claim", "How the claim was matched", ...claimBlocks(review)))));
      byScore.show(
        [answer],
        () =>
          answer &&
          view(present(tableBlock(pointsTable(answer) ?? profileTable(answer, findings.report, settings, false))))
      );
      checks.show([answer?.checks], () => answer && view(checkBlocks(answer, review)));
    }
  };
}
