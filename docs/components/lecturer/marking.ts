/** The lecturer's tools: the link that sets a homework, its key, and the marking of a batch of hand-ins. */
import {html} from "npm:htl";
import {plural} from "../../engine/format/words.js";
import {
  HOMEWORK_PARTS,
  homeworkOf,
  homeworkTitle,
  LONGEST_ID,
  type Homework
} from "../../engine/notebook/homework/assignment.js";
import {LARGEST_HAND_IN} from "../../engine/notebook/homework/hand-in.js";
import {
  keyAsCsv,
  keyFor,
  markBatch,
  marksAsCsv,
  scoreOf,
  type HandedFile,
  type MarkRow
} from "../../engine/notebook/homework/marks.js";
import {paperFor, solutionsInR} from "../../engine/notebook/homework/questions.js";
import {rListing} from "../runtime/r-listing.js";
import {Setting} from "../runtime/setting.js";
import {downloadButton} from "../ui/download.js";
import {element} from "../ui/element.js";
import {notice} from "../ui/notice.js";
import {num} from "../ui/numbers.js";
import {table} from "../ui/table.js";

const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
const LOCAL =
  "Open this page on the published site to get a link for your students. The key and the marks are the same on any copy.";

/** The homework's name and parts, and the link that gives it to students. */
export function homeworkInput(): HTMLElement & {value: Homework} {
  const name = html<HTMLInputElement>`<input type="text" maxlength=${LONGEST_ID} placeholder="such as autumn-2027" />`;
  const boxes = Object.keys(HOMEWORK_PARTS).map(
    (part) => html<HTMLInputElement>`<input type="checkbox" value=${part} checked />`
  );
  const link = html<HTMLAnchorElement>`<a id="homework-link"></a>`;
  const form = html<HTMLElement & {value: Homework}>`<div class="controls">
    <label class="field">The homework’s name${name}</label>
    ${Object.values(HOMEWORK_PARTS).map(
      ({title, chapters}, n) =>
        html`<label class="buttons">${boxes[n]} Part ${boxes[n].value}. ${title} (${chapters})</label>`
    )}
    <p class="caption">Give your students this link: ${link}</p>
    ${isLocal ? notice(LOCAL, {kind: "warning", label: "This link works only on your computer"}) : null}
  </div>`;
  function update(): void {
    const chosen = boxes.filter(({checked}) => checked);
    // A homework has at least one part.
    for (const box of boxes) box.disabled = chosen.length === 1 && box.checked;
    form.value = homeworkOf(name.value, chosen.map(({value}) => value).join(""));
    const address = new URL("./homework.html", location.href);
    if (form.value.name) address.searchParams.set("name", form.value.name);
    if (chosen.length < boxes.length) address.searchParams.set("parts", form.value.parts.join(""));
    link.href = link.textContent = address.href;
  }
  form.addEventListener("input", update);
  update();
  return form;
}

export function idsInput(): HTMLElement & {value: string} {
  const list = html<HTMLTextAreaElement>`<textarea rows="5" spellcheck="false"></textarea>`;
  const field = html`<label class="field">Student IDs, one to a line${list}</label>`;
  return Object.defineProperty(field as HTMLElement & {value: string}, "value", {get: () => list.value});
}

/** A longer key is slow to draw at each keystroke, and is read in a spreadsheet. */
const MOST_SHOWN = 30;

export function keyView(homework: Homework, ids: readonly string[]): HTMLElement {
  if (ids.length === 0) return element("p", {class: "caption"}, "The key appears here when you have given some IDs.");
  const key = keyFor(homework, ids.slice(0, MOST_SHOWN));
  type Row = (typeof key)[number];
  const columns = key[0].questions.map(({label}, n) => ({
    label,
    value: ({questions}: Row) => {
      const {text, answer} = questions[n];
      return element("span", {title: text}, typeof answer === "number" ? num(answer) : answer);
    }
  }));
  const which =
    ids.length > MOST_SHOWN ? `the first ${MOST_SHOWN} of ${ids.length} students` : plural(ids.length, "student");
  const caption = `The key to ${homeworkTitle(homework)}, for ${which}`;
  const save = downloadButton("Save the key as CSV", "homework-key.csv", () => keyAsCsv(keyFor(homework, ids)));
  return element(
    "div",
    {},
    table(key, [{label: "ID", value: ({id}) => id}, ...columns], {caption, id: "key", wide: true}),
    element("p", {class: "buttons"}, save),
    element(
      "details",
      {class: "more"},
      element("summary", {}, `The questions of ${ids[0]}, worked in R`),
      rListing("solutions", solutionsInR(paperFor(homework, ids[0])))
    )
  );
}

/** The files that were last chosen. */
export const handedFiles = new Setting<readonly HandedFile[]>([]);

export function handInPicker(): HTMLElement {
  const picker = html<HTMLInputElement>`<input type="file" multiple />`;
  const isFolder = html<HTMLInputElement>`<input type="checkbox" />`;
  isFolder.onchange = () => (picker.webkitdirectory = isFolder.checked);
  async function read(file: File): Promise<HandedFile> {
    const text = file.size > LARGEST_HAND_IN ? null : await file.text().catch(() => null);
    return {name: file.webkitRelativePath || file.name, text};
  }
  picker.onchange = async () => {
    const files = [...picker.files!].filter(({name}) => !isFolder.checked || /\.json$/i.test(name));
    handedFiles.set(await Promise.all(files.map(read)));
  };
  return html`<div class="controls">
    <label class="field">The hand-in files, all at once${picker}</label>
    <label class="buttons">${isFolder} Choose a folder instead, and mark every .json file within it</label>
  </div>`;
}

export function marksView(files: readonly HandedFile[], ids: readonly string[]): HTMLElement {
  if (files.length === 0)
    return element("p", {class: "caption"}, "The marks appear here when you have chosen some hand-in files.");
  const rows = markBatch(files, ids);
  const unmarked = rows.filter(({file, answers}) => file !== null && !answers);
  const reasons = unmarked.map(({file, notes}) => element("li", {}, element("b", {}, file), `: ${notes[0]}`));
  const missed = (isBlank: boolean) => (row: MarkRow) =>
    row.answers?.flatMap(({label, response, isRight}) => (!isRight && !response === isBlank ? label : [])).join(" ");
  const columns = [
    {label: "ID", value: ({id}: MarkRow) => id},
    {label: "Score", value: (row: MarkRow) => row.answers && `${scoreOf(row)} of ${row.answers.length}`},
    {label: "Wrong", text: true, value: missed(false)},
    {label: "Blank", text: true, value: missed(true)},
    {label: "File", text: true, value: ({file}: MarkRow) => file},
    {label: "Note", text: true, value: ({notes}: MarkRow) => notes.join(" ")}
  ];
  const titles = [...new Set(rows.flatMap(({homework}) => homework ?? []))].join("; ");
  const caption = `${files.length - unmarked.length} of ${plural(files.length, "file")} marked${titles && `, for ${titles}`}`;
  return element(
    "div",
    {},
    unmarked.length > 0 &&
      notice(element("ul", {}, reasons), {kind: "warning", label: `${plural(unmarked.length, "file")} not marked`}),
    table(rows, columns, {caption, id: "marks", wide: true}),
    element(
      "p",
      {class: "buttons"},
      downloadButton("Save the marks as CSV", "homework-marks.csv", () => marksAsCsv(rows))
    )
  );
}
