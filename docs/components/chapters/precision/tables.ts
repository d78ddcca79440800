import {html} from "npm:htl";
import {from, op} from "arquero";
import {fixed, percent} from "../../../engine/format/numbers.js";
import {DESIGN_NAMES} from "../../../engine/notebook/design-names.js";
import {CELL_READERS, type CoverageCell} from "../../../engine/notebook/experiments/coverage/cells.js";
import {QUANTITIES, type Coverage, type Quantity} from "../../../engine/notebook/experiments/coverage/score-card.js";
import {type CoverageRow, type CoverageVerdict} from "../../../engine/notebook/experiments/coverage/summary.js";
import {QUANTITY_NAMES} from "../../ui/answer-coverage.js";
import {markedShare} from "../../ui/marked-share.js";
import {table} from "../../ui/table.js";

function coverageCell({of}: Pick<Coverage, "of">, quantity: Quantity, more: string = ""): Node | null {
  return (
    of && html`<span>${markedShare(of[quantity].covered)}<small>${fixed(of[quantity].width, 2)}${more}</small></span>`
  );
}

/** The rows of one model, comparison and method: designs down, readers across. */
export function coverageTable(rows: readonly CoverageRow[], quantity: Quantity, caption: string): HTMLElement {
  const lines = from(rows.map((row) => ({...row, row})))
    .groupby("readerVariance", "design")
    .pivot("readers", {row: op.any("row")})
    .objects() as (CoverageCell & Record<number, CoverageRow | undefined>)[];
  const nameOf = ({design}: CoverageCell): string => (design === "htt-like" ? "HTT-like" : DESIGN_NAMES[design]);
  return table(
    lines,
    [
      {label: "Design", value: nameOf},
      {label: "Reader variance", value: (line) => line.readerVariance, text: true},
      ...CELL_READERS.map((readers) => ({
        label: `${readers} readers`,
        value: ({[readers]: row}: (typeof lines)[number]) =>
          row && coverageCell(row, quantity, ` · ${percent(row.warned, 0)}`)
      }))
    ],
    {id: "coverage-table", caption}
  );
}

/** How many cells meet the goal, for each comparison, method and quantity. */
export function verdictTable(verdicts: readonly CoverageVerdict[], caption: string): HTMLElement {
  const lines = from(verdicts.map((verdict) => ({...verdict, verdict})))
    .groupby("comparison", "method")
    .pivot("quantity", {verdict: op.any("verdict")})
    .objects() as (CoverageVerdict & Partial<Record<Quantity, CoverageVerdict>>)[];
  return table(
    lines,
    [
      {label: "Comparison", value: ({comparison, method}) => `${comparison}, ${method}`},
      ...QUANTITIES.map((quantity) => ({
        label: QUANTITY_NAMES[quantity],
        value({[quantity]: verdict}: (typeof lines)[number]): Node | null {
          if (!verdict || verdict.cells === 0) return null;
          return html`<span
            >${verdict.within} of ${verdict.cells}<small>least ${fixed(100 * verdict.least)}</small></span
          >`;
        }
      }))
    ],
    {id: "verdicts", caption}
  );
}
