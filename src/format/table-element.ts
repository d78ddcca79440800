import type {Builder, Child} from "./element.js";
import {NOTHING, type TextTable} from "./table.js";

export interface Column<Row> {
  label: Child;
  /** Null is shown as a dash. */
  value: (row: Row, index: number) => Child;
  /** Text is set to the left. By default only the first column, which heads its row, is text. */
  text?: boolean;
}

export interface TableOptions {
  /** Shown above the table, and its name for a screen reader. */
  caption: Child;
  id?: string;
  wide?: boolean;
  /** On a page, the table scrolls sideways under a caption that stays. On paper the two are one element. */
  onPaper?: boolean;
}

export function tableElement<Row>(
  h: Builder,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  {caption, id, wide, onPaper}: TableOptions
): HTMLElement {
  const classes = columns.map(({text}, i) => ((text ?? i === 0) ? null : "number"));
  const head = columns.map(({label}, i) => h("th", {scope: "col", class: classes[i]}, label));
  const cells = (row: Row, index: number) =>
    columns.map(({value}, i) =>
      h(i ? "td" : "th", {scope: i ? null : "row", class: classes[i]}, value(row, index) ?? NOTHING)
    );
  const body = rows.map((row, index) => h("tr", {}, cells(row, index)));
  const parts = [h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)];
  const root = {id, class: wide ? "table wide" : "table"};
  if (onPaper) return h("div", root, h("table", {}, h("caption", {}, caption), parts));
  const title = h("div", {class: "caption"}, caption);
  return h("div", root, title, h("div", {class: "scroll"}, h("table", {"aria-label": title.textContent}, parts)));
}

/** A table that the terminal prints too, with its notes. */
export function textTableElement(h: Builder, grid: TextTable, onPaper: boolean = false): HTMLElement {
  const {id, caption, header, rows, textColumns = [], notes = []} = grid;
  const columns = header.map((label, i) => ({
    label,
    value: (row: string[]) => row[i] ?? "",
    text: i === 0 || textColumns.includes(i)
  }));
  const element = tableElement(h, rows, columns, {caption, onPaper});
  element.setAttribute("data-table", id);
  element.append(...notes.map((note) => h("p", {class: "caption"}, note)));
  return element;
}
