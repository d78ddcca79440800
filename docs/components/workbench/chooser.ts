import {html} from "npm:htl";
import {dependsOnScore, VERDICT_WORDS, type Answered} from "../../engine/review/report/answers.js";
import {comparisonName, writerOf} from "../../engine/review/report/differences.js";
import {tallySentence, VERDICT_TONES} from "../../engine/review/report/verdicts.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {selectField} from "./fields.js";

const MOST_CARDS = 6;

/** Every answer in brief, to choose one from: as cards, or if there are many as a list. */
export function answerChooser(
  usual: readonly Answered[],
  settings: ReviewSettings,
  chosen: Answered,
  onChange: (answer: Answered) => void
): HTMLElement | undefined {
  // A claim may lead to one pair among three or four readers.
  const answers = usual.includes(chosen) ? usual : [chosen, ...usual];
  if (answers.length < 2) return;
  const limits = (answer: Answered) => writerOf([answer], settings).span(answer.limits);
  const state = (answer: Answered) =>
    answer.verdict ? `margin ${VERDICT_WORDS[answer.verdict]}` : dependsOnScore(answer) ? "on average only" : "";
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
        <strong>${comparisonName(answer, settings)}</strong>
        <span
          >${limits(answer)}
          <small data-tone=${answer.verdict && VERDICT_TONES[answer.verdict]}>${state(answer)}</small></span
        >
      </label>`
  );
  return html`<div class="answer-cards" role="radiogroup" aria-label="Comparison">${cards}</div>`;
}
