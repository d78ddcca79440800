/** What stands under a cell: its values, the engine's beside them, and the inspector. */
import type {Child} from "../../../engine/format/element.js";
import {cellTitle, isAddedCell} from "../../../engine/notebook/cells/explain.js";
import {Blocked, type CellBlock, type CellRun} from "../../../engine/notebook/cells/run.js";
import {agrees, isPlainObject, LAST_VALUE, type Values} from "../../../engine/notebook/cells/values.js";
import {button} from "../../ui/button.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {live, type Drawing} from "../live.js";
import {blockedNotice} from "../view.js";
import {inspect, type Unfolding} from "./inspector.js";
import {describeName, noteOn} from "./names.js";
import {resetEdits, runningCells} from "./own-code.js";
import {preview} from "./preview.js";

/** Gives the engine's value for some of a cell's names. */
type Check = CellBlock & {body(): Values | null};

interface Shown extends Unfolding {
  readonly cell: HTMLElement;
  readonly run: CellRun;
  /** The name whose value is open in the inspector. */
  inspected?: string;
}

const shownOf = new Map<string, Shown>();

function choose(name: string, value: string | undefined): void {
  const shown = shownOf.get(name)!;
  shown.inspected = shown.inspected === value ? undefined : value;
  shown.cell.classList.toggle("is-inspected", shown.inspected !== undefined);
  shown.redraw();
}

const namesIn = (values: Values = {}): string[] => Object.keys(values).filter((name) => name !== LAST_VALUE);

export function toggleInspector(name: string): void {
  const {run, inspected} = shownOf.get(name) ?? {};
  if (run) choose(name, inspected ?? [...namesIn(run.values), ...namesIn(run.inputs)][0]);
}

function nameButton(name: string, value: string, content: Child): HTMLElement {
  const isOpen = shownOf.get(name)!.inspected === value;
  const chooser = element("button", {type: "button", class: "value-name", "aria-expanded": String(isOpen)}, content);
  return Object.assign(chooser, {onclick: () => choose(name, value)});
}

function inspector(name: string): HTMLElement | null {
  const shown = shownOf.get(name)!;
  const {cell, run, inspected} = shown;
  const values = {...run.inputs, ...run.values};
  if (inspected === undefined || !Object.hasOwn(values, inspected)) return null;
  const row = (label: string, names: readonly string[]) =>
    names.length > 0 &&
    element(
      "div",
      {class: "names"},
      label,
      names.map((each) => nameButton(name, each, element("code", {}, each)))
    );
  const isData = typeof values[inspected] !== "function" && noteOn(inspected, cell)?.origin !== "library";
  return element(
    "div",
    {class: "inspector", role: "group", "aria-label": "Inspector"},
    row("Uses", namesIn(run.inputs)),
    row("Gives", namesIn(run.values)),
    describeName(inspected, cell),
    isData && inspect(values[inspected], inspected, shown)
  );
}

/** An object's entries in the order of another's, so that the two can be read side by side. */
function inOrderOf(model: unknown, value: unknown): unknown {
  if (!isPlainObject(model) || !isPlainObject(value)) return value;
  const keys = Object.keys(model);
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => keys.indexOf(a) - keys.indexOf(b)));
}

function result(cell: string, name: string, value: unknown, engine: unknown): HTMLElement {
  const isChecked = engine !== undefined && engine !== null;
  const isRight = isChecked && agrees(value, engine);
  const label = isRight ? "agrees with the" : "differs from the";
  const sign = element("span", {role: "img", "aria-label": label}, isRight ? "✓" : "≠");
  return element(
    "li",
    {"data-name": name, "data-agrees": isChecked ? String(isRight) : null},
    nameButton(cell, name, [element("code", {}, name), " ", element("b", {}, preview(value))]),
    isChecked && [" ", element("span", {class: "engine"}, sign, ` engine ${preview(inOrderOf(value, engine))}`)]
  );
}

/** The edited cells among a cell and those that it takes values from, directly or through other cells. */
function editsBehind(name: string): string[] {
  const behind = new Set([name]);
  for (const each of behind) {
    const {cell, run} = shownOf.get(each) ?? {};
    for (const input of namesIn(run?.inputs)) {
      const origin = noteOn(input, cell!)?.origin;
      if (typeof origin === "object" && "cell" in origin) behind.add(origin.cell);
    }
  }
  return [...behind].filter((each) => runningCells.has(each) && !isAddedCell(each));
}

/** Why "≠ engine" shows. */
function disagreement(name: string): HTMLElement {
  const edits = editsBehind(name);
  const isAnyEdited = [...runningCells.keys()].some((each) => !isAddedCell(each));
  const links = edits.map((each, n) => [n > 0 && " and ", element("a", {href: `#cell-${each}`}, cellTitle(each))]);
  const cause = edits.includes(name)
    ? "Your edit gives another value, which is no fault if you meant to change the calculation."
    : edits.length > 0
      ? ["This cell is as it came, but it takes values from ", links, ", which you edited."]
      : isAnyEdited
        ? "This cell is as it came, but it depends on a cell that you edited."
        : "No cell is edited, so this is rounding on an extreme study, or a fault of ours.";
  const meaning = "The engine is the project’s tested library. It works from the study alone, and never sees an edit. ";
  const reset = isAnyEdited && [" ", button("Undo every edit", resetEdits)];
  return element("p", {class: "disagreement"}, element("b", {}, "Why ≠ engine? "), meaning, cause, reset);
}

function resultsOf(name: string, run: CellRun, check?: Check): Drawing {
  if (run.state === "blocked") return blockedNotice(run.blocker);
  if (run.state === "failed") {
    const aside = check && element("span", {}, " Meanwhile the page uses the cell as it came.");
    return element("p", {class: "cell-error", role: "alert"}, element("b", {}, run.message), aside);
  }
  const isReady = check && !Object.values(check.inputs).some((value) => value instanceof Blocked);
  const engine = (isReady && check.body()) || {};
  const names = namesIn(run.values).filter((each) => typeof run.values[each] !== "function");
  const results = names.map((each) => result(name, each, run.values[each], engine[each]));
  const last = run.values[LAST_VALUE];
  const isPrinted = last !== undefined && !isDrawing(last);
  return [
    element("ul", {class: names.some((each) => each in engine) ? "cell-results has-checks" : "cell-results"}, results),
    results.some(({dataset}) => dataset.agrees === "false") && disagreement(name),
    isPrinted && element("div", {class: "inspector printed"}, inspect(last, LAST_VALUE, shownOf.get(name)!)),
    inspector(name)
  ];
}

/** A node that the reader's code made, and not a part of the page that it found. */
const drawings = new WeakSet<Node>();
const isDrawing = (value: unknown): value is Element =>
  value instanceof Element && (!value.isConnected || drawings.has(value));

/** Shows a plot as it is. `live` would copy it onto the last one, and lose its tooltips. */
function showDrawing(cell: HTMLElement, value: unknown): void {
  const holder = cell.lastElementChild!.matches(".cell-output") ? cell.lastElementChild! : null;
  if (!isDrawing(value)) return holder?.remove();
  drawings.add(value);
  const isPlot = value.matches("svg") || value.querySelector("svg");
  const content = isPlot ? figure(value, {alt: `The plot that is drawn by the code of ${cell.ariaLabel}.`}) : value;
  (holder ?? cell.appendChild(element("div", {class: "cell-output"}))).replaceChildren(content);
}

/** Writes under a cell what it gave, with the engine's value beside each that can be checked. */
export function showRun(name: string, run: CellRun, check?: Check): void {
  const cell = document.getElementById(`cell-${name}`)!;
  if (cell.dataset.state !== run.state) cell.dataset.state = run.state;
  const redraw = () => live(`results-${name}`, () => resultsOf(name, run, check));
  shownOf.set(name, {open: new Set(), ...shownOf.get(name), cell, run, redraw});
  showDrawing(cell, run.values[LAST_VALUE]);
  redraw();
}

/** The same for a cell that the reader added, which may be empty, or deleted by now. Gives the run back. */
export function showAdded(name: string, run: CellRun | null): CellRun | null {
  if (document.getElementById(`cell-${name}`)) showRun(name, run ?? {state: "shipped", values: {}});
  return run;
}
