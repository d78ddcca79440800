import {html} from "npm:htl";
import {TWO_WAY} from "../../../engine/anova/tables.js";
import {table1} from "../../../engine/notebook/steps/fits.js";
import {TWO_WAY_METHODS, type TwoWayMethod} from "../../../engine/notebook/steps/table-4.js";
import {table} from "../../ui/table.js";
import {value} from "../../ui/working.js";
import {TWO_WAY_NAMES, TWO_WAY_SOURCES, type Paired} from "../two-way.js";

const ROWS = [...TWO_WAY_SOURCES, "total"] as const;

function formulaOf(method: TwoWayMethod, row: (typeof ROWS)[number]): string {
  if (row === "total") return method === "II" ? "RSS(R) + RSS(C) − RSS(R,C)" : "RSS(1)";
  const contrast = TWO_WAY[method].find(({source}) => source === row)!;
  return [contrast.without, contrast.with].flatMap((model) => (model ? `RSS(${model.name})` : [])).join(" − ");
}

export function table1View({setup, rss}: Paired): HTMLElement {
  return table(
    ROWS,
    [
      {label: "Source", value: (row) => html`<span class=${row}>${row}</span>`},
      ...TWO_WAY_METHODS.map((method) => {
        const sums = table1(setup.regressions, rss, method);
        return {
          label: TWO_WAY_NAMES[method],
          text: true,
          value: (row: (typeof ROWS)[number]) =>
            html`<div>
              ${formulaOf(method, row)}
              <div class="yours">${value(`${method}-${row}`, sums[row])}</div>
            </div>`
        };
      })
    ],
    {caption: "The paper’s Table 1, with your study’s sums of squares."}
  );
}
