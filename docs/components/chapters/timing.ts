import {html} from "npm:htl";
import {fixed, formatCount, formatNumber} from "../../engine/format/numbers.js";
import type {Timing} from "../../engine/notebook/chapters/timing.js";
import {table} from "../ui/table.js";

/** Table 7 as printed: seconds for 10 readers, by the number of cases. */
const PRINTED: Record<number, Record<Timing["method"], string>> = {
  100: {"I-reader": "4.12", II: "8.75", III: "7.62"},
  200: {"I-reader": "24.74", II: "74.61", III: "66.33"}
};

/** The times so far, beside the paper's. */
export function timingTable(rows: readonly Timing[]): HTMLElement {
  const variance = (x: number | null) => x !== null && html`<small>V = ${fixed(x, 8)}</small>`;
  return table(
    rows,
    [
      {
        label: "Study and type",
        value: ({readers, cases, method}) => `${readers} × ${cases}, ${method.replace("-reader", "")}`
      },
      {label: "Readings", value: ({readings}) => formatCount(readings)},
      {label: "Printed", value: ({cases, method}) => (cases in PRINTED ? `${PRINTED[cases][method]} s` : null)},
      {
        label: "Dense",
        value: ({dense, denseVariance}) =>
          dense === null ? null : html`${formatNumber(dense, 3)} s ${variance(denseVariance) || null}`
      },
      {
        label: "Fast",
        value: ({fast, fastVariance}) =>
          fast === null ? null : html`${formatNumber(1000 * fast, 2)} ms ${variance(fastVariance) || null}`
      },
      {
        label: "Dense ÷ fast",
        value: ({dense, fast}) =>
          dense && fast ? formatCount(Math.round(Number((dense / fast).toPrecision(2)))) : null
      }
    ],
    {id: "times", caption: "Time for one BRBM variance: as the paper printed it, and by both routes in this browser."}
  );
}
