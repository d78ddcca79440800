import {html} from "npm:htl";
import {brief, num} from "./numbers.js";

export type Grid<T> = readonly (readonly (T | null)[])[];

export interface GridOptions {
  title: string;
  /** The size at which a cell's colour is strongest. Default: the largest in the grid. */
  scale?: number;
  /** Draws each value as a square of that side, so that areas show its part in a sum of squares. */
  squares?: boolean;
  decimals?: number;
  /** Draws a value in its own way. */
  cell?: (value: number) => HTMLElement;
  /** A short cut for the mouse. The study's own grids do the same by keyboard. */
  onPick?: (reader: number, kase: number) => void;
  /** A total for each reader and each case. */
  margins?: {readers: ArrayLike<number>; cases: ArrayLike<number>; total: number};
}

export function largestIn(...grids: Grid<number>[]): number {
  return Math.max(0, ...grids.flat(2).map((value) => Math.abs(value ?? 0)));
}

/** A number for each reader and case, laid out like the study. */
export function valueGrid(values: Grid<number>, options: GridOptions): HTMLElement {
  const {title, scale = largestIn(values), squares = false, decimals, onPick, margins} = options;
  function shaded(value: number): HTMLElement {
    const text = brief(value, decimals);
    const classes = [
      "cell",
      squares ? "square" : "shaded",
      text.startsWith("−") && "negative",
      text.length > 4 && "long"
    ];
    const style = `--size:${text === "0" ? 0 : Math.min(1, Math.abs(value) / scale).toFixed(2)}`;
    return html`<div class=${classes.filter(Boolean).join(" ")} style=${style} title=${num(value)}>${text}</div>`;
  }
  const draw = (value: number | null) =>
    value === null ? html`<div class="cell absent"></div>` : (options.cell ?? shaded)(value);
  const margin = (kind: string, total: number) => html`<td class=${`margin ${kind}`}>${total}</td>`;

  return html`<div class=${onPick ? "board pickable" : "board"}>
    <div class="title">${title}</div>
    <table aria-label=${title}>
      <tr>
        <td></td>
        ${values[0].map((_, k) => html`<th scope="col">C${k + 1}</th>`)} ${margins && html`<th scope="col">Σ</th>`}
      </tr>
      ${values.map(
        (row, j) =>
          html`<tr>
            <th scope="row">R${j + 1}</th>
            ${row.map((value, k) => html`<td onclick=${onPick && (() => onPick(j, k))}>${draw(value)}</td>`)}
            ${margins && margin("reader", margins.readers[j])}
          </tr>`
      )}
      ${
        margins &&
        html`<tr>
          <th scope="row">Σ</th>
          ${Array.from(margins.cases, (total) => margin("case", total))} ${margin("", margins.total)}
        </tr>`
      }
    </table>
  </div>`;
}
