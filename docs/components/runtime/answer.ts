import type {Child} from "../../engine/format/element.js";
import {markResponse, type AnswerKey} from "../../engine/notebook/cells/marking.js";
import type {CellBlock} from "../../engine/notebook/cells/run.js";
import type {AnswerAttempt} from "../../engine/notebook/cells/stored-work.js";
import {button} from "../ui/button.js";
import {element} from "../ui/element.js";
import {num} from "../ui/numbers.js";
import {option} from "../ui/pickers.js";
import {live} from "./live.js";
import {keepWork, openingWork} from "./storage.js";
import {drawBlock} from "./view.js";

/** What a `js answer` block gives. */
interface Question extends AnswerKey<Child> {
  /** The study's numbers that the question needs. */
  readonly given?: Child;
  /** Makes it a choice, such as a prediction. Without them a number is typed. */
  readonly choices?: readonly string[];
  /** For a wrong answer that is none of the usual mistakes. */
  readonly hint?: Child;
  readonly solution: Child;
  /** A button that appears once a prediction has been made, and puts it to the test. */
  readonly trial?: {label: string; run(): void};
}

const attempts = new Map<string, AnswerAttempt>();

/** An exercise's own name, which outlasts a change to the rest of its chapter. */
function exerciseOf(id: string): string {
  return document.getElementById(id)!.closest<HTMLElement>("[data-exercise]")?.dataset.exercise ?? id;
}

function feedback(question: Question, {checked, isRevealed}: AnswerAttempt): {mark?: string; words: Child} {
  const {answer, choices, hint, solution} = question;
  const marking = checked && markResponse(checked.response, question);
  const say = (verdict: string, words?: Child) => [element("b", {}, verdict), " ", words];
  const isCurrent = checked && (answer === checked.answer || Math.abs(+answer - +checked.answer) < 1e-9);
  if (marking?.mark === "right" && isCurrent) return {mark: "right", words: say("✓ Right.", solution)};
  if (isRevealed) return {words: say(`Answer: ${typeof answer === "number" ? num(answer) : answer}.`, solution)};
  if (!marking) return {words: null};
  if (marking.mark === "unreadable") return {words: choices ? "Choose one first." : "Type a number, such as 12.5."};
  if (!isCurrent || marking.mark !== "wrong") return {words: "The numbers have changed since you answered. Try again."};
  return {mark: "wrong", words: say("✗ Not yet.", marking.hint ?? hint ?? "Check your arithmetic, and try again.")};
}

function answerForm(id: string, question: Question, redraw: () => void): HTMLElement[] {
  const attempt = attempts.get(id)!;
  const {answer, choices, trial} = question;
  const keep = (change: Partial<AnswerAttempt>) =>
    keepWork(({answers}) => (answers[exerciseOf(id)] = Object.assign(attempt, change)));
  const update = (change: Partial<AnswerAttempt>) => (keep(change), redraw());
  const choice = (text: string) => option(id, text === attempt.response, () => keep({response: text}), text);
  const field = choices
    ? element("div", {class: "segmented", role: "radiogroup", "aria-label": "Your answer"}, choices.map(choice))
    : element("input", {
        type: "text",
        value: attempt.response,
        size: 10,
        autocomplete: "off",
        "aria-label": "Your answer"
      });
  const {mark, words} = feedback(question, attempt);
  const form = element(
    "form",
    {},
    field,
    element("button", {type: "submit", class: "primary"}, "Check"),
    button(attempt.isRevealed ? "Hide the answer" : "Show the answer", () => update({isRevealed: !attempt.isRevealed})),
    trial && (attempt.checked?.response || attempt.isRevealed) && button(trial.label, trial.run)
  );
  if (!choices) field.oninput = ({target}) => keep({response: (target as HTMLInputElement).value});
  form.onsubmit = (event) => {
    event.preventDefault();
    update({checked: {response: attempt.response.trim(), answer}, isRevealed: false});
  };
  return [
    element("div", {class: "given"}, question.given),
    form,
    element("div", {class: "feedback", role: "status", "data-mark": mark}, words)
  ];
}

/** The box in which an exercise is answered. */
export function showAnswer(id: string, block: CellBlock & {body(): Question}): void {
  if (!attempts.has(id)) attempts.set(id, openingWork.answers[exerciseOf(id)] ?? {response: ""});
  const redraw = () => live(id, () => drawBlock(block, () => answerForm(id, block.body(), redraw)));
  redraw();
}
