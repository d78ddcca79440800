/** Brings a user's own study into the grid, and saves the grid's. This is fetched when it is first wanted. */
import {html} from "npm:htl";
import type {Child} from "../../../engine/format/element.js";
import type {StudyFile} from "../../../engine/input/files.js";
import type {InputOptions} from "../../../engine/input/options.js";
import {InputQuestion} from "../../../engine/input/question.js";
import {readStudy} from "../../../engine/input/read.js";
import {fitToGrid, studyAsCsv, type FilePart} from "../../../engine/notebook/small-study/own-study.js";
import {LARGEST_SIZE} from "../../../engine/notebook/small-study/small-study.js";
import {InputError} from "../../../engine/study/error.js";
import {button} from "../../ui/button.js";
import {saveFile} from "../../ui/download.js";
import {element} from "../../ui/element.js";
import {notice} from "../../ui/notice.js";
import {change, current} from "./state.js";

const EXAMPLE = "reader,case,modality,score\nann,1,glass,19\nann,1,digital,12\nbob,1,glass,29\n…";

export function saveStudy(): void {
  saveFile(current.value.labels ? "study.csv" : "synthetic-study.csv", studyAsCsv(current.value), "text/csv");
}

const outcome = element("div", {class: "own-data-outcome"});
const pasted = html<HTMLTextAreaElement>`<textarea rows="8" spellcheck="false" placeholder=${EXAMPLE}></textarea>`;
const picker = html<HTMLInputElement>`<input type="file" multiple />`;
const useButton = button("Use this study", usePasted);
const dialog: HTMLDialogElement = html<HTMLDialogElement>`<dialog class="own-data" aria-label="Use your own study">
  <strong>Use your own study</strong>
  <p>
    It may have up to ${LARGEST_SIZE.readers} readers and ${LARGEST_SIZE.cases} cases, in two modalities, with any
    readings missing. Give one reading to a row, or a table with headings. The scores stay in this tab.
  </p>
  <label>Paste from a spreadsheet or a CSV file${pasted}</label>
  <label>Or open a file ${picker}</label>
  ${outcome}
  <div class="buttons">${useButton}${button("Close", () => dialog.close())}</div>
</dialog>`;
useButton.classList.add("primary");
document.querySelector("main > .machinery:not([hidden])")!.append(dialog);

function ask(question: string, choices: readonly [label: string, choose: () => unknown][]): void {
  const buttons = choices.map(([label, choose]) => button(label, choose));
  outcome.replaceChildren(notice([question, element("div", {class: "buttons"}, buttons)], {label: "A question"}));
}

function refuse(reason: Child): void {
  outcome.replaceChildren(notice(reason, {kind: "caution", label: "The grid is as it was"}));
}

async function use(files: readonly StudyFile[], options: InputOptions = {}, part?: FilePart): Promise<void> {
  try {
    const read = await readStudy(files, options);
    const fitting = fitToGrid(read, part);
    if ("question" in fitting) {
      return ask(
        fitting.question,
        fitting.choices.map(({label, part}) => [label, () => use(files, options, part)])
      );
    }
    change(fitting.study);
    const notes = [...read.notes, ...fitting.notes].map((note) => element("li", {}, note));
    if (notes.length === 0) return dialog.close();
    outcome.replaceChildren(notice(element("ul", {}, notes), {label: "Your study is in the grid"}));
  } catch (error) {
    if (error instanceof InputQuestion) {
      return ask(
        error.question,
        error.choices.map((choice) => [choice.label, () => use(files, {...options, ...choice.options})])
      );
    }
    if (!(error instanceof InputError)) throw error;
    refuse(error.message);
  }
}

function usePasted(): unknown {
  if (!pasted.value.trim()) return refuse("Paste some scores first, or open a file.");
  return use([{name: "", bytes: new TextEncoder().encode(pasted.value)}]);
}

picker.onchange = async () => {
  const read = async (file: File) => ({name: file.name, bytes: new Uint8Array(await file.arrayBuffer())});
  const files = await Promise.all([...picker.files!].map(read)).catch(() => null);
  // So that the same file can be opened again once it is mended.
  picker.value = "";
  if (!files) refuse("The file could not be opened.");
  else if (files.length > 0) await use(files);
};

/** With a text, as from a paste onto the grid, it is read at once. */
export function askForStudy(text?: string): void {
  outcome.replaceChildren();
  dialog.showModal();
  if (text === undefined) return;
  pasted.value = text;
  usePasted();
}
