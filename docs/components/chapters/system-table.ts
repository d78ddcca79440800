import type {Child} from "../../engine/format/element.js";
import type {Source} from "../../engine/study/terms.js";
import {element} from "../ui/element.js";
import {inkOf} from "../ui/names.js";
import {isZero, num} from "../ui/numbers.js";
import {value} from "../ui/working.js";

/** `term` is what a step lights it by. */
export interface Unknown {
  readonly label: Child;
  readonly source: Source;
  readonly term?: string;
  /** Null if it is not known, and left out if the table is not solved. */
  readonly solved?: number | null;
}

export interface SystemRow {
  readonly label: Child;
  readonly coefficients: readonly number[];
  readonly total: number;
  readonly term?: string;
}

/** Tinted as its unknown is, and blank if zero, so that the pattern shows. */
function coefficientCell(x: number, {source}: Unknown): HTMLElement {
  return isZero(x) ? element("td") : element("td", {class: "filled", style: `--ink:${inkOf(source)}`}, num(x));
}

/** Linear equations, one to a row: the coefficient of each unknown, and the total. */
export function systemTable(name: string, unknowns: readonly Unknown[], rows: readonly SystemRow[]): HTMLElement {
  const headings = unknowns.map(({label}) => element("th", {scope: "col"}, label));
  const equations = rows.map(({label, coefficients, total, term}) =>
    element(
      "tr",
      {},
      element("th", {scope: "row", "data-term": term}, label),
      coefficients.map((x, u) => coefficientCell(x, unknowns[u])),
      element("td", {class: "total", "data-term": term}, `= ${num(total)}`)
    )
  );
  const solutions = unknowns.map(({source, term, solved}) =>
    element("td", {"data-term": term}, value(`solved-${source}`, solved ?? "?"))
  );
  const solved = [element("th", {scope: "row"}, "Solved"), solutions, element("td")];
  const body = [
    element("tr", {}, element("td"), headings, element("td")),
    equations,
    unknowns[0].solved !== undefined && element("tr", {class: "ruled"}, solved)
  ];
  return element("div", {class: "scroll"}, element("table", {class: "system", "aria-label": name}, body));
}
