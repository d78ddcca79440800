import {morphChildren} from "../runtime/morph.js";
import {element} from "./element.js";
import {compact, num} from "./numbers.js";

export type ValueGrid<T> = readonly (readonly (T | null)[])[];

interface GridOptions {
  title: string;
  /** The term that lights its title in a step. "reader" and "case" light the headings. */
  term?: string;
  /** The size at which a cell's colour is strongest. Default: the largest in the grid. */
  scale?: number;
  /** Draws a value in its own way. */
  cell?: (value: number) => HTMLElement;
  /** A short cut for the mouse. The study's own grids do the same by keyboard. */
  onPick?: (reader: number, kase: number) => void;
  /** A total for each reader and each case. */
  margins?: {readers?: readonly number[]; cases?: readonly number[]; total: number};
}

export function largestIn(...grids: ValueGrid<number>[]): number {
  return Math.max(0, ...grids.flat(2).map((value) => Math.abs(value ?? 0)));
}

function shaded(value: number | null, scale: number): HTMLElement {
  if (value === null) return element("div", {class: "cell absent"});
  const text = compact(value);
  const classes = ["cell", "shaded", text.startsWith("−") && "negative", text.replace(".", "").length > 3 && "long"];
  const style = `--size:${text === "0" ? 0 : Math.min(1, Math.abs(value) / scale).toFixed(2)}`;
  return element("div", {class: classes.filter(Boolean).join(" "), style, title: num(value)}, text);
}

/** Takes a plain grid from one set of values to the next, and touches only the cells that change. */
export function updateGrid(grid: HTMLElement, before: ValueGrid<number>, after: ValueGrid<number>): void {
  const [{rows}, scale] = [grid.querySelector("table")!, largestIn(after)];
  const isRescaled = scale !== largestIn(before);
  after.forEach((row, j) =>
    row.forEach((value, k) => {
      if (isRescaled || value !== before[j][k]) morphChildren(rows[j + 1].cells[k + 1], [shaded(value, scale)]);
    })
  );
}

/** A number for each reader and case, laid out like the study. */
export function valueGrid(values: ValueGrid<number>, options: GridOptions): HTMLElement {
  const {title, term, scale = largestIn(values), onPick, margins} = options;
  const entry = (value: number | null) =>
    element("td", {}, value !== null && options.cell ? options.cell(value) : shaded(value, scale));
  function onclick({target}: Event): void {
    const td = (target as Element).closest(".cell")?.closest("td");
    if (td) onPick?.(td.closest("tr")!.rowIndex - 1, td.cellIndex - 1);
  }
  const heading = (scope: string, text: string) =>
    element("th", {scope, "data-term": text === "Σ" ? null : scope === "row" ? "reader" : "case"}, text);
  const margin = (kind: string, total: number) =>
    element("td", {class: `margin ${kind}`, "data-term": kind || null}, total);

  const rows = [
    [
      element("td", {}),
      ...values[0].map((_, k) => heading("col", `C${k + 1}`)),
      margins?.readers && heading("col", "Σ")
    ],
    ...values.map((row, j) => [
      heading("row", `R${j + 1}`),
      ...row.map(entry),
      margins?.readers && margin("reader", margins.readers[j])
    ])
  ];
  if (margins?.cases) {
    const total = margins.readers && margin("", margins.total);
    rows.push([heading("row", "Σ"), ...margins.cases.map((n) => margin("case", n)), total]);
  }
  const body = element(
    "tbody",
    {},
    rows.map((cells) => element("tr", {}, cells))
  );
  return element(
    "div",
    {class: onPick ? "board pickable" : "board"},
    element("div", {class: "title"}, element("span", {"data-term": term}, title)),
    Object.assign(element("table", {"aria-label": title}, body), {onclick})
  );
}

/** A grid with its caption beside it. The caption opens with a finding, in bold. */
export function gridWithFinding(grid: HTMLElement, finding: string, rest: string): HTMLElement {
  return element("figure", {class: "aside"}, grid, element("figcaption", {}, element("b", {}, finding), ` ${rest}`));
}
