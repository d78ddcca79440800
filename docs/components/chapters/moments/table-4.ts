import {html} from "npm:htl";
import {
  closedForm,
  coefficientsOf,
  ESTIMATES,
  FOUR_MODELS,
  TABLE_4,
  type Estimated,
  type TwoWayMethod
} from "../../../engine/notebook/steps/table-4.js";
import {linear, math, raw, rssOf, sigma} from "../../ui/math.js";
import {num} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value, working} from "../../ui/working.js";
import {ifEstimable, TWO_WAY_NAMES, type Paired} from "../two-way.js";

/** The symbols always, and the numbers if the study has any error df. */
export function table4View({counts, rss, nu}: Paired, method: TwoWayMethod): HTMLElement {
  const {N, J, K, N1R, N1C} = counts;
  const yours = (name: string, x?: number | null) =>
    typeof x === "number" ? html`<div class="yours">${value(name, x)}</div>` : null;
  const sizes = Object.entries({N, J, K, "N_{1R}": N1R, "N_{1C}": N1C, "\\nu": nu}).map(
    ([name, x], i) => html`<span>${i > 0 ? ", " : ""}${math(raw`{${name} = ${x}}`)}</span>`
  );
  return table(
    ESTIMATES,
    [
      {label: "", value: (row) => math(row === "variance" ? raw`\hat V` : sigma(row, "estimated"))},
      ...FOUR_MODELS.map((model, m) => ({
        label: html`<span>RSS(${model.name})<small>${num(rss(model))}</small></span>`,
        value(row: Estimated) {
          const {tex} = TABLE_4[method][row][m];
          if (tex === "0") return "0";
          const coefficient = coefficientsOf(counts, method, row)?.[m];
          return html`<div>${math(`\\displaystyle ${tex}`)}${yours(`weight-${row}-${model.name}`, coefficient)}</div>`;
        }
      })),
      {label: "Estimate", value: (row) => yours(`closed-${row}`, closedForm(counts, rss, method, row))}
    ],
    {
      caption: html`<span>
        The paper’s Table 4: ${TWO_WAY_NAMES[method]}. ${nu === 0 ? "Without error df it has no numbers." : ""} Your
        study has ${sizes}.
      </span>`
    }
  );
}

/** The last row of Table 4, written out. */
export function equation4(paired: Paired, method: TwoWayMethod): HTMLElement {
  return ifEstimable(paired, () => {
    const {counts, rss} = paired;
    const terms = TABLE_4[method].variance.flatMap(({tex}, m) =>
      tex === "0" ? [] : `${tex}\\,${rssOf(FOUR_MODELS[m])}`
    );
    return working({
      name: "equation-4",
      of: raw`\hat V`,
      symbols: terms.join(" + ").replaceAll("+ -", "-"),
      numbers: linear(coefficientsOf(counts, method, "variance")!.map((weight, m) => [weight, rss(FOUR_MODELS[m])])),
      result: closedForm(counts, rss, method, "variance")!
    });
  });
}
