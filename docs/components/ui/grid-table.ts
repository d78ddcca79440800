import {html} from "npm:htl";
import type {TextTable} from "../../engine/format/table.js";
import {table} from "./table.js";

/** A table of text that the command prints too. */
export function gridTable({id, caption, header, rows, textColumns = [], notes = []}: TextTable): HTMLElement {
  const columns = header.map((label, i) => ({
    label,
    value: (row: string[]) => row[i],
    text: i === 0 || textColumns.includes(i)
  }));
  const notesBelow = notes.map((note) => html`<p class="caption">${note}</p>`);
  return html`<div data-table=${id}>${table(rows, columns, {caption})}${notesBelow}</div>`;
}
