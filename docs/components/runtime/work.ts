/** The reader's work on a chapter as a whole: bringing it back, summing it up, and saving it as a file. */
import {plural} from "../../engine/format/words.js";
import {button} from "../ui/button.js";
import {downloadButton} from "../ui/download.js";
import {element} from "../ui/element.js";
import {addCellButton, restoreAddedCells} from "./cells/added.js";
import {addEditing} from "./cells/editing.js";
import {cellsInOrder, resetEdits, workChanges} from "./cells/own-code.js";
import {PAGE_NAME} from "./page-name.js";
import {canStore, keepWork, openingWork} from "./storage.js";
import {workAsMarkdown} from "./work-file.js";

const waitingCells = () => cellsInOrder().filter((cell) => cell.isWaiting());

async function runWaiting(): Promise<void> {
  for (const cell of waitingCells()) await cell.run();
}

/** Stands under the title while there is stored code that has not run. */
function waitingNotice(): HTMLElement {
  const words = element("p");
  const notice = element("div", {class: "note kept-code", label: "Your earlier work"}, words);
  notice.append(
    button("Run my cells", () => (document.querySelector("main")!.focus({preventScroll: true}), runWaiting()))
  );
  workChanges.watch(() => {
    const count = waitingCells().length;
    notice.hidden = count === 0;
    words.textContent = `This browser has kept ${plural(count, "cell")} with your own code. Kept code does not run until you ask, so the page shows the chapter’s own results for now.`;
  });
  return notice;
}

function workPanel(): HTMLElement {
  const status = element("p", {role: "status"});
  const reset = button("Reset all cells", resetEdits);
  reset.title = "Puts the chapter’s own cells back as they came. The cells that you added stay.";
  function update(): void {
    const cells = cellsInOrder();
    const [edited, added] = [false, true].map(
      (isAdded) => cells.filter((cell) => cell.isAdded === isAdded && cell.isOwn()).length
    );
    const counts = [edited > 0 && `${plural(edited, "cell")} edited.`, added > 0 && `${plural(added, "cell")} added.`];
    const keeping = canStore.value
      ? "This browser keeps your code and your answers."
      : "This browser will not keep your code or your answers, so download them before you leave.";
    status.textContent = [...counts, keeping].filter(Boolean).join(" ");
    reset.hidden = edited === 0;
  }
  workChanges.watch(update);
  canStore.watch(update);
  const download = downloadButton("Download my work", `${PAGE_NAME}-work.md`, workAsMarkdown, "text/markdown");
  const help = element("a", {href: "./javascript.html"}, "JavaScript for the cells");
  const panel = element(
    "section",
    {class: "your-work", "aria-label": "Your work"},
    element("b", {}, "Your work"),
    status
  );
  panel.append(
    element(
      "div",
      {class: "buttons"},
      addCellButton(panel, "before"),
      download,
      reset,
      PAGE_NAME !== "javascript" && help
    )
  );
  return panel;
}

export function addWork(): void {
  const shipped = [...document.querySelectorAll<HTMLElement>("[data-cell]")];
  const names = new Set(shipped.map(({dataset}) => dataset.cell!));
  // An edit of a cell that the chapter no longer has becomes a cell of the reader's own.
  for (const [name, source] of Object.entries(openingWork.edits)) {
    if (names.has(name)) continue;
    const number = Math.max(0, ...openingWork.added.map((cell) => cell.number)) + 1;
    openingWork.added.push({number, after: null, source});
    keepWork((work) => (delete work.edits[name], work.added.push({number, after: null, source})));
  }
  for (const cell of shipped) {
    const name = cell.dataset.cell!;
    addEditing(cell, {
      kept: Object.hasOwn(openingWork.edits, name) ? openingWork.edits[name] : null,
      keep: (source) => keepWork(({edits}) => (source === null ? delete edits[name] : (edits[name] = source))),
      tools: [addCellButton(cell, "after")]
    });
  }
  const panel = workPanel();
  document.querySelector("main > .machinery")!.before(panel);
  restoreAddedCells(panel);
  if (waitingCells().length > 0) document.querySelector(".page-tools")!.after(waitingNotice());
}
