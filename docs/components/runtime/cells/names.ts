/** What a name in a cell means, and where its value comes from. */
import type {Child} from "../../../engine/format/element.js";
import {cellTitle} from "../../../engine/notebook/cells/explain.js";
import {builtInNote, LIBRARY_MEANINGS, type NameNote} from "../../../engine/notebook/cells/notes.js";
import {element} from "../../ui/element.js";
import {explainOnHover} from "../popup.js";
import {cellsInOrder, controls, runningCells} from "./own-code.js";

let pageNotes = new Map<string, NameNote>();

export const isOfPage = (name: string): boolean => pageNotes.has(name);

/** The reader's added cells that stand above a cell, the nearest first. */
function addedAbove(cell: HTMLElement): string[] {
  const cells = cellsInOrder();
  const above = cells.slice(0, cells.indexOf(controls.get(cell)!));
  return above.flatMap(({name, isAdded}) => (isAdded ? name : [])).reverse();
}

/**
 * The added cell whose value a cell gets by this name, if any: the nearest above it that declares the name. The
 * chapter's own cells keep the chapter's values, so that an added cell cannot change them by accident.
 */
export function addedSourceOf(name: string, cell: HTMLElement): string | undefined {
  if (!controls.get(cell)!.isAdded && isOfPage(name)) return undefined;
  return addedAbove(cell).find((added) => runningCells.get(added)?.includes(name));
}

export function noteOn(name: string, cell: HTMLElement): NameNote | undefined {
  const {name: own, isAdded} = controls.get(cell)!;
  const isNew = runningCells.get(own)?.includes(name) && (isAdded || !isOfPage(name));
  const source = isNew ? own : addedSourceOf(name, cell);
  if (source) return {origin: {cell: source}};
  const note = pageNotes.get(name);
  return note?.meaning ? note : (builtInNote(name) ?? note);
}

/** The names that a cell may use. */
export function namesFor(cell: HTMLElement): string[] {
  const added = addedAbove(cell).flatMap((name) => runningCells.get(name) ?? []);
  return [...new Set([...added, ...pageNotes.keys(), ...Object.keys(LIBRARY_MEANINGS)])];
}

const ORIGINS = {
  page: "The page supplies it.",
  control: "You set it, with a control or a grid on this page.",
  library: "It comes from a library.",
  language: ""
};

function originOf({origin}: NameNote, cell: HTMLElement): Child {
  if (typeof origin === "string") return ORIGINS[origin];
  if ("file" in origin) return `It is defined in ${origin.file}.`;
  if (origin.cell === controls.get(cell)!.name) return "This cell calculates it.";
  const source = document.getElementById(`cell-${origin.cell}`);
  const step = source?.closest("section")?.querySelector("h3")?.textContent!.trim();
  const link = element("a", {href: `#cell-${origin.cell}`}, cellTitle(origin.cell));
  return ["It is calculated in ", link, step && `, at the step “${step}”`, "."];
}

/** The name, its meaning and its origin; nothing if the name is unknown. */
export function describeName(name: string, cell: HTMLElement): HTMLElement | null {
  const note = noteOn(name, cell);
  if (!note) return null;
  const origin = element("small", {}, originOf(note, cell));
  return element("span", {class: "name-note"}, element("code", {}, name), element("span", {}, note.meaning), origin);
}

/** Wraps each name of a highlighted listing, at the places that the build found for them. */
function markNames(listing: HTMLElement): void {
  const mentions = listing.dataset.mentions!.split(" ").map((mention) => mention.split(","));
  const walker = document.createTreeWalker(listing, NodeFilter.SHOW_TEXT);
  const texts: {node: Text; start: number}[] = [];
  for (let start = 0; walker.nextNode(); start += (walker.currentNode as Text).length) {
    texts.unshift({node: walker.currentNode as Text, start});
  }
  // Work backwards: wrapping a name splits its text node, and only the text before the name stays in that node.
  for (const [from, to, name] of mentions.reverse()) {
    const {node, start} = texts.find(({start}) => start <= +from)!;
    if (!name || +to - start > node.length || !(isOfPage(name) || builtInNote(name))) continue;
    const range = new Range();
    range.setStart(node, +from - start);
    range.setEnd(node, +to - start);
    range.surroundContents(element("span", {"data-mention": name}));
  }
}

export function addNames(notes: Record<string, NameNote>): void {
  pageNotes = new Map(Object.entries(notes));
  document.querySelectorAll<HTMLElement>("pre[data-mentions]").forEach(markNames);
  explainOnHover("[data-mention]", (word) => describeName(word.dataset.mention!, word.closest(".code-cell")!));
}
