import {plural} from "../../../engine/format/words.js";
import {button} from "../../ui/button.js";
import {element} from "../../ui/element.js";
import type {CellEditor} from "./editor.js";

/** The reset of each cell that runs a reader's code. Edits are kept nowhere else, so they end with the page. */
export const editedCells = new Set<() => void>();

const tally = element("span", {role: "status"});
const banner = element("div", {class: "edited-banner", hidden: ""}, tally, button("Reset all cells", resetAll));
document.querySelector(".machinery")!.append(banner);

function resetAll(): void {
  document.querySelector<HTMLElement>("main")!.focus({preventScroll: true});
  for (const reset of editedCells) reset();
}

function record(reset: () => void, isEdited: boolean): void {
  editedCells[isEdited ? "add" : "delete"](reset);
  banner.hidden = editedCells.size === 0;
  tally.textContent = `${plural(editedCells.size, "cell")} edited`;
}

/** Gives a cell its buttons, and opens its editor on a click. */
export function addEditing(cell: HTMLElement): void {
  const listing = cell.querySelector("pre")!;
  const note = element("span", {class: "cell-note"});
  const [edit, runButton] = [button("Edit", () => open()), button("Run", run)];
  const resetButton = button("Reset", () => (reset(), edit.focus()));
  let editor: CellEditor | undefined;

  function setOpen(isOpen: boolean): void {
    cell.classList.toggle("is-open", isOpen);
    [edit.hidden, runButton.hidden, resetButton.hidden] = [isOpen, !isOpen, !isOpen];
    note.textContent = isOpen ? "Shift+Enter runs" : "";
  }
  async function open(point?: {x: number; y: number}): Promise<void> {
    note.textContent = "Opening…";
    const loaded = await import("./editor.js").catch(() => null);
    if (!loaded) return void (note.textContent = "The editor could not be fetched. Reload the page to try again.");
    editor ??= loaded.openEditor(cell, listing, {
      run,
      change: () => (note.textContent = "Changed: Shift+Enter runs"),
      leave: () => runButton.focus()
    });
    setOpen(true);
    editor.focus(point);
  }
  function run(): void {
    record(reset, editor!.run());
    setOpen(true);
  }
  function reset(): void {
    editor?.close();
    editor = undefined;
    record(reset, false);
    setOpen(false);
  }

  runButton.classList.add("primary");
  setOpen(false);
  // Not at the end of a drag that selects text to copy.
  listing.onclick = ({clientX: x, clientY: y}) => getSelection()!.isCollapsed && open({x, y});
  listing.after(element("div", {class: "cell-tools"}, note, edit, runButton, resetButton));
}
