/** The student's page: their own study and questions, with no marks, and the file to hand in. */
import {html} from "npm:htl";
import {formatList} from "../../engine/format/words.js";
import {typedNumber} from "../../engine/notebook/cells/marking.js";
import {
  HOMEWORK_PARTS,
  homeworkOf,
  homeworkTitle,
  LONGEST_ID,
  seedOf,
  tidied,
  type Homework
} from "../../engine/notebook/homework/assignment.js";
import {fingerprintOf, handInName, handInText} from "../../engine/notebook/homework/hand-in.js";
import {dataInR, paperFor, type HomeworkQuestion} from "../../engine/notebook/homework/questions.js";
import {studyAsCsv} from "../../engine/notebook/small-study/own-study.js";
import {
  byReaderAndCase,
  differencesIn,
  scoreAt,
  type SmallStudy
} from "../../engine/notebook/small-study/small-study.js";
import {rListing} from "../runtime/r-listing.js";
import {withStorage} from "../runtime/with-storage.js";
import {button} from "../ui/button.js";
import {downloadButton, saveFile} from "../ui/download.js";
import {element} from "../ui/element.js";
import {notice} from "../ui/notice.js";
import {valueGrid} from "../ui/value-grid.js";

const ID_KEY = "mrmc-loa.student";

function studyView(study: SmallStudy): HTMLElement[] {
  const cell = (score: number) => element("div", {class: "cell"}, score);
  const grids = ([0, 1] as const).map((panel) => {
    const scores = byReaderAndCase(study, (reader, kase) => scoreAt(study, {panel, reader, kase}));
    const grid = valueGrid(scores, {title: `Modality ${"AB"[panel]}`, cell});
    grid.dataset.panel = String(panel);
    return grid;
  });
  return [
    element("h2", {}, "Your study"),
    element(
      "p",
      {},
      `These synthetic scores come from ${study.readers} readers (R) and ${study.cases} cases (C). An empty box is a reading that was not made. A difference is always A minus B.`
    ),
    element("div", {class: "boards scores"}, grids, valueGrid(differencesIn(study), {title: "WRBM difference, A − B"})),
    element(
      "p",
      {},
      "In this code, readers and cases are factors with levels 1, 2 and so on. It gives you the WRBM differences as ",
      element("code", {}, "d"),
      ", and the scores as ",
      element("code", {}, "study"),
      "."
    ),
    rListing("data", dataInR(study)),
    element(
      "p",
      {class: "buttons"},
      downloadButton("Save the scores as CSV", "homework-scores.csv", () => studyAsCsv(study))
    )
  ];
}

const isUnreadable = ({choices}: HomeworkQuestion, response = "") =>
  !choices && response.trim() !== "" && typedNumber(response) === null;

function questionView(question: HomeworkQuestion, response: string, respond: (response: string) => void): HTMLElement {
  const {label, text, choices} = question;
  const complaint = element("span", {role: "status"});
  const name = `Answer to ${label}`;
  const choice = (value: string) =>
    html`<label
      ><input type="radio" name=${label} checked=${value === response} onchange=${() => respond(value)} />
      ${value}</label
    >`;
  const field = html<HTMLInputElement>`<input
    type="text"
    maxlength="40"
    autocomplete="off"
    aria-label=${name}
    value=${response}
  />`;
  const complain = () =>
    (complaint.textContent = isUnreadable(question, field.value) ? "Type one number, such as −12.35." : "");
  field.oninput = () => {
    respond(field.value);
    // Half a number is no fault while it is being typed.
    if (complaint.textContent) complain();
  };
  field.onblur = complain;
  complain();
  return element(
    "div",
    {class: "exercise question", "data-question": label},
    element("p", {}, element("b", {}, `${label}. `), text),
    choices
      ? element("div", {role: "radiogroup", "aria-label": name}, choices.map(choice))
      : element("div", {class: "buttons"}, field, complaint)
  );
}

function paperView(homework: Homework, id: string): HTMLElement[] {
  const {study, questions} = paperFor(homework, id);
  const key = `mrmc-loa.homework.${seedOf(homework, id)}`;
  const kept = () => Object(withStorage("localStorage", (storage) => JSON.parse(storage.getItem(key)!)));
  const opening = kept();
  const responses = Object.fromEntries(questions.map(({label}) => [label, String(opening[label] ?? "")]));
  const [progress, saved] = [element("p", {role: "status"}), element("span", {role: "status"})];

  function showProgress(): void {
    const open = questions.filter(
      (question) => !responses[question.label].trim() || isUnreadable(question, responses[question.label])
    );
    progress.textContent =
      open.length > 0
        ? `You have not yet answered ${formatList(open.map(({label}) => label))}.`
        : "You have answered every question.";
  }
  function respond(label: string, response: string): void {
    responses[label] = response;
    withStorage("localStorage", (storage) => storage.setItem(key, JSON.stringify({...kept(), ...responses})));
    if (saved.textContent) saved.textContent = "You have changed an answer since you saved. Save the file again.";
    showProgress();
  }
  const save = button("Save the file to hand in", () => {
    const name = handInName({id, homework});
    saveFile(name, handInText({id, homework, study: fingerprintOf(study), responses}), "application/json");
    saved.textContent = `Your browser has saved ${name}.`;
  });
  save.classList.add("primary");
  showProgress();

  const parts = homework.parts.flatMap((part) => {
    const {title, chapters} = HOMEWORK_PARTS[part];
    const own = questions.filter((question) => question.part === part);
    return [
      element("h2", {}, `Part ${part}. ${title}`),
      element("p", {class: "caption"}, `On ${chapters}.`),
      ...own.map((question) =>
        questionView(question, responses[question.label], (response) => respond(question.label, response))
      )
    ];
  });
  return [
    ...studyView(study),
    ...parts,
    element("h2", {}, "Hand in"),
    element(
      "p",
      {},
      "The file holds your ID, ",
      element("b", {}, id),
      ", and your answers. This page sends nothing: give the file to your lecturer in the way that they ask. Do not edit it, or it cannot be marked. To correct an answer, change it here and save again."
    ),
    progress,
    element("p", {class: "buttons"}, save, saved)
  ];
}

export function homeworkPage(): HTMLElement {
  const settings = new URLSearchParams(location.search);
  const homework = homeworkOf(settings.get("name") ?? "", settings.get("parts") ?? "");
  const field = html<HTMLInputElement>`<input
    type="text"
    maxlength=${LONGEST_ID}
    autocomplete="off"
    autocapitalize="none"
    spellcheck="false"
  />`;
  const complaint = element("span", {role: "status"});
  const paper = element("div", {id: "paper"});
  function open(): void {
    const id = tidied(field.value);
    complaint.textContent = id ? "" : "Type your ID first.";
    withStorage("sessionStorage", (storage) => storage.setItem(ID_KEY, id));
    paper.replaceChildren(...(id ? paperView(homework, id) : []));
  }
  const form = html`<form class="controls">
    <div class="buttons">
      <label class="field">Your student ID${field}</label>
      <button type="submit" class="primary">Show my questions</button>${complaint}
    </div>
    <p class="caption">This is ${homeworkTitle(homework)}. Type your ID exactly as your lecturer has it.</p>
  </form>`;
  form.onsubmit = (event) => (event.preventDefault(), open());
  // The questions on show must be those of the ID in the box.
  field.oninput = () => paper.replaceChildren();
  field.value = withStorage("sessionStorage", (storage) => storage.getItem(ID_KEY)) ?? "";
  if (field.value) open();
  const advice =
    "If your lecturer gave you a link, open that instead, or you may answer other questions than those that were set.";
  return element(
    "div",
    {},
    !homework.name && notice(advice, {kind: "warning", label: "This homework has no name"}),
    form,
    paper
  );
}
