/** A value opened up: as a table if it is one, and otherwise as a tree. */
import {plainOf, tabularOf, type Tabular} from "../../../engine/notebook/cells/tabular.js";
import {partsOf} from "../../../engine/notebook/cells/values.js";
import {button} from "../../ui/button.js";
import {element} from "../../ui/element.js";
import {preview} from "./preview.js";

/** More than this is slow to draw, and nobody reads it. */
const MOST = {rows: 200, columns: 30};

/** The branches of a tree that are open, by their paths. */
export interface Unfolding {
  readonly open: Set<string>;
  redraw(): void;
}

/** Seven digits, as R prints them. */
function atom(value: unknown): string {
  if (typeof value === "number" && Number.isFinite(value))
    return String(Number(value.toPrecision(7))).replace("-", "−");
  return value === undefined ? "" : typeof value === "string" ? value : preview(value);
}

function tableOf({kind, rowNames, columnNames, rows}: Tabular): HTMLElement[] {
  const cut = [
    rows.length > MOST.rows && `the first ${MOST.rows} rows`,
    columnNames.length > MOST.columns && `the first ${MOST.columns} columns`
  ].filter(Boolean);
  const caption = `${kind}.${cut.length > 0 ? ` These are ${cut.join(" and ")}.` : ""}`;
  const heads = columnNames.slice(0, MOST.columns).map((name) => element("th", {scope: "col"}, name));
  const lines = rows.slice(0, MOST.rows).map((row, n) => {
    const entries = row.slice(0, MOST.columns).map((value) => element("td", {}, atom(value)));
    return element("tr", {}, element("th", {scope: "row"}, rowNames[n]), entries);
  });
  const head = element("thead", {}, element("tr", {}, element("td"), heads));
  const table = element("table", {"aria-label": kind}, head, element("tbody", {}, lines));
  return [element("div", {class: "kind"}, caption), element("div", {class: "rows", tabindex: 0}, table)];
}

export function inspect(value: unknown, path: string, unfolding: Unfolding): HTMLElement[] {
  const tabular = tabularOf(value);
  if (tabular) return tableOf(tabular);
  const parts = partsOf(plainOf(value));
  if (!parts?.length)
    return [element("div", {class: "atom"}, typeof value === "number" ? atom(value) : preview(value))];
  const {open, redraw} = unfolding;
  const branches = parts.slice(0, MOST.rows).map(([key, part]) => {
    const [branch, label] = [`${path}/${String(key)}`, `${String(key)}: ${preview(part)}`];
    if (!partsOf(plainOf(part))?.length) return element("li", {}, label);
    const toggle = button(label, () => (open.delete(branch) || open.add(branch), redraw()));
    toggle.setAttribute("aria-expanded", String(open.has(branch)));
    return element("li", {}, toggle, open.has(branch) && inspect(part, branch, unfolding));
  });
  const rest = parts.length > MOST.rows && element("li", {}, `… ${parts.length - MOST.rows} more`);
  return [element("ul", {class: "tree"}, branches, rest)];
}
