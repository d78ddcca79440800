import {Blocked, type CellBlock, type CellRun} from "../../../engine/notebook/cells/run.js";
import {agrees, isPlainObject, type Values} from "../../../engine/notebook/cells/values.js";
import {element} from "../../ui/element.js";
import {live} from "../live.js";
import {blockedNotice} from "../view.js";
import {preview} from "./preview.js";

/** Gives the engine's value for some of a cell's names. */
type Check = CellBlock & {body(): Values | null};

/** An object's entries in the order of another's, so that the two can be read side by side. */
function inOrderOf(model: unknown, value: unknown): unknown {
  if (!isPlainObject(model) || !isPlainObject(value)) return value;
  const keys = Object.keys(model);
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => keys.indexOf(a) - keys.indexOf(b)));
}

function result(name: string, value: unknown, engine: unknown): HTMLElement {
  const isChecked = engine !== undefined && engine !== null;
  const isRight = isChecked && agrees(value, engine);
  return element(
    "li",
    {"data-name": name, "data-agrees": isChecked ? String(isRight) : null},
    element("span", {}, element("code", {}, name), " ", element("b", {}, preview(value))),
    isChecked && [
      " ",
      element(
        "span",
        {class: "engine"},
        element(
          "span",
          {role: "img", "aria-label": isRight ? "agrees with the" : "differs from the"},
          isRight ? "✓" : "≠"
        ),
        ` engine ${preview(inOrderOf(value, engine))}`
      )
    ]
  );
}

function resultsOf(run: CellRun, check: Check): HTMLElement | HTMLElement[] {
  if (run.state === "blocked") return blockedNotice(run.blocker);
  if (run.state === "failed") {
    const aside = element("span", {}, " Meanwhile the page uses the cell as it came.");
    return element("p", {class: "cell-error", role: "alert"}, element("b", {}, run.message), aside);
  }
  const isReady = !Object.values(check.inputs).some((value) => value instanceof Blocked);
  const engine = (isReady && check.body()) || {};
  const shown = Object.entries(run.values).filter(([, value]) => typeof value !== "function");
  return element(
    "ul",
    {class: shown.some(([name]) => name in engine) ? "cell-results has-checks" : "cell-results"},
    shown.map(([name, value]) => result(name, value, engine[name]))
  );
}

/** Writes under a cell what it gave, with the engine's value beside each that can be checked. */
export function showRun(name: string, run: CellRun, check: Check): void {
  const cell = document.getElementById(`cell-${name}`)!;
  if (cell.dataset.state !== run.state) cell.dataset.state = run.state;
  live(`results-${name}`, () => resultsOf(run, check));
}
