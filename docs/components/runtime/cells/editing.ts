import {isAddedCell} from "../../../engine/notebook/cells/explain.js";
import {button} from "../../ui/button.js";
import {element} from "../../ui/element.js";
import type {CellEditor} from "./editor.js";
import {controls, workChanges, type CellControl} from "./own-code.js";
import {toggleInspector} from "./results.js";

interface EditingOptions {
  /** The reader's source from an earlier visit. */
  readonly kept: string | null;
  /** Stores the reader's source. Null means that there is none any more. */
  keep(source: string | null): void;
  /** More buttons. */
  readonly tools: readonly HTMLElement[];
}

/** Gives a cell its buttons, and opens its editor on a click. Kept code is shown as text until the reader runs it. */
export function addEditing(cell: HTMLElement, {kept, keep, tools}: EditingOptions): CellControl {
  const name = cell.id.replace("cell-", "");
  const isAdded = isAddedCell(name);
  const shippedListing = cell.querySelector("pre")!;
  const shipped = shippedListing.textContent!.trimEnd();
  let [source, lastRun, isWaiting] = [kept ?? shipped, shipped, kept !== null && kept !== shipped];
  let editor: CellEditor | undefined;
  let listing: HTMLElement = isWaiting
    ? element("pre", {"data-copy": "none"}, element("code", {}, source))
    : shippedListing;
  if (isWaiting) shippedListing.replaceWith(listing);

  const note = element("span", {class: "cell-note"});
  const [editButton, runButton] = [button("Edit", () => open()), button("Run", run)];
  const resetButton = button(isAdded ? "Delete" : "Reset", () => {
    if (isAdded && source.trim() && !confirm("Delete this cell and its code?")) return;
    reset();
    (isAdded ? document.querySelector("main")! : editButton).focus({preventScroll: true});
  });

  function update(): void {
    const isOpen = editor !== undefined || isWaiting;
    cell.classList.toggle("is-open", isOpen);
    cell.classList.toggle("is-waiting", isWaiting);
    [editButton.hidden, runButton.hidden, resetButton.hidden] = [!!editor, !isOpen, !isOpen && !isAdded];
    if (isWaiting)
      note.textContent = `Kept from earlier, and not run.${isAdded ? "" : " The values below are the chapter’s."}`;
    else note.textContent = editor ? `${source === lastRun ? "" : "Changed: "}Shift+Enter runs` : "";
    workChanges.set(null);
  }
  function change(typed: string): void {
    source = typed;
    keep(source === shipped && !isAdded ? null : source);
    update();
  }
  async function load(): Promise<CellEditor | undefined> {
    if (!editor) note.textContent = "Opening…";
    const loaded = await import("./editor.js").catch(() => null);
    if (!loaded) return void (note.textContent = "The editor could not be fetched. Reload the page to try again.");
    editor ??= loaded.openEditor(cell, listing, source, {run, change, leave: () => runButton.focus()});
    update();
    return editor;
  }
  async function open(point?: {x: number; y: number}): Promise<void> {
    (await load())?.focus(point);
  }
  async function run(): Promise<void> {
    const loaded = editor ?? (await load());
    if (!loaded) return;
    [lastRun, isWaiting] = [source, false];
    loaded.run(source === shipped ? null : source);
    update();
  }
  function reset(): void {
    if (editor) editor.close(shippedListing);
    else if (listing !== shippedListing) listing.replaceWith(shippedListing);
    [editor, listing, source, lastRun, isWaiting] = [undefined, shippedListing, shipped, shipped, false];
    if (isAdded) cell.remove();
    keep(null);
    update();
  }

  const control: CellControl = {
    name,
    element: cell,
    isAdded,
    source: () => source,
    isOwn: () => isAdded || source !== shipped,
    hasRun: () => source === lastRun,
    isWaiting: () => isWaiting,
    open,
    run,
    reset
  };
  controls.set(cell, control);
  runButton.classList.add("primary");
  for (const shown of [listing, shippedListing]) {
    // Not at the end of a drag that selects text to copy.
    shown.onclick = ({clientX: x, clientY: y}) => getSelection()!.isCollapsed && open({x, y});
  }
  const inspect = button("Inspect", () => toggleInspector(name));
  inspect.title = "The values that this cell uses and gives, and what they mean";
  listing.after(element("div", {class: "cell-tools"}, note, editButton, runButton, resetButton, inspect, tools));
  update();
  return control;
}
