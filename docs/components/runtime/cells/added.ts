/** The cells that a reader adds. Each is named by a number. */
import type {AddedCell} from "../../../engine/notebook/cells/stored-work.js";
import {button} from "../../ui/button.js";
import {element} from "../../ui/element.js";
import {keepWork, openingWork} from "../storage.js";
import {addEditing} from "./editing.js";
import {cellsInOrder, type CellControl} from "./own-code.js";

/** The chapter's cell that an added one follows, directly or after other added ones; null at the chapter's end. */
function anchorOf(cell: Element): string | null {
  let before = cell.previousElementSibling;
  while (before?.matches("[data-added]")) before = before.previousElementSibling;
  return before?.getAttribute("data-cell") ?? null;
}

/** Stores one cell's source, or its deletion, and the order of the page. Another tab's cells stay, at the end. */
function keep(cell: HTMLElement, number: number, source: string | null): void {
  const order = cellsInOrder().map(({name}) => Number(name));
  const rank = ({number}: AddedCell) => (order.includes(number) ? order.indexOf(number) : order.length);
  keepWork((work) => {
    work.added = work.added.filter((other) => other.number !== number);
    if (source !== null) work.added.push({number, after: anchorOf(cell), source});
    work.added.sort((a, b) => rank(a) - rank(b));
  });
}

function addCell(number: number, kept: string | null, place: (cell: HTMLElement) => void): CellControl {
  const title = `Your cell ${number}`;
  const cell = element(
    "div",
    {class: "code-cell", id: `cell-${number}`, "data-added": number, role: "group", "aria-label": title},
    element("div", {class: "listing-head"}, element("b", {}, title)),
    element("pre", {"data-copy": "none"}),
    element("div", {class: "live", id: `results-${number}`})
  );
  place(cell);
  return addEditing(cell, {kept, keep: (source) => keep(cell, number, source), tools: [addCellButton(cell, "after")]});
}

/** A button that puts a new cell next to an element. */
export function addCellButton(neighbour: HTMLElement, side: "before" | "after"): HTMLElement {
  function add(): void {
    const taken = cellsInOrder().flatMap(({name, isAdded}) => (isAdded ? Number(name) : []));
    keepWork((work) => taken.push(...work.added.map(({number}) => number)));
    addCell(Math.max(0, ...taken) + 1, null, (cell) => neighbour[side](cell)).open();
  }
  const adder = button("Add a cell", add);
  adder.setAttribute("data-add-cell", "");
  return adder;
}

/** Puts back the cells of an earlier visit, without running them. `end` stands after the chapter's last part. */
export function restoreAddedCells(end: HTMLElement): void {
  const lastAfter = new Map<string | null, Element>();
  for (const {number, after, source} of openingWork.added) {
    const anchor = lastAfter.get(after) ?? cellsInOrder().find(({name}) => name === after)?.element;
    const {element: cell} = addCell(number, source, (cell) => (anchor ? anchor.after(cell) : end.before(cell)));
    lastAfter.set(after, cell);
  }
}
