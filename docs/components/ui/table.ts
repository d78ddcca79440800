import {html} from "npm:htl";

export interface Column<Row> {
  label: string | Node;
  value: (row: Row, index: number) => string | number | Node | null;
  /** Text is set to the left. By default only the first column, which heads its row, is text. */
  text?: boolean;
}

export interface TableOptions {
  /** Shown above the table, and its name for a screen reader. */
  caption: string | Node;
  id?: string;
  wide?: boolean;
}

/** A table that scrolls sideways when it must. Strings stay text; null is shown as a dash. */
export function table<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  {caption, id, wide = false}: TableOptions
): HTMLElement {
  const classes = columns.map(({text}, i) => ((text ?? i === 0) ? null : "number"));
  const title = html`<div class="caption">${caption}</div>`;
  const cells = (row: Row, index: number) =>
    columns.map(({value}, i) => {
      const content = value(row, index) ?? "–";
      return i === 0
        ? html`<th scope="row" class=${classes[i]}>${content}</th>`
        : html`<td class=${classes[i]}>${content}</td>`;
    });
  return html`<div id=${id} class=${wide ? "table wide" : "table"}>
    ${title}
    <div class="scroll">
      <table aria-label=${title.textContent}>
        <thead>
          <tr>
            ${columns.map(({label}, i) => html`<th scope="col" class=${classes[i]}>${label}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (row, index) =>
              html`<tr>
                ${cells(row, index)}
              </tr>`
          )}
        </tbody>
      </table>
    </div>
  </div>`;
}
