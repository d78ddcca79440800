import {html} from "npm:htl";
import type {DesignColumn} from "../../../engine/anova/design-matrix.js";
import {normalEquations, type NormalEquation} from "../../../engine/notebook/steps/normal-equations.js";
import {coefficientCell} from "../../ui/coefficient.js";
import {raw} from "../../ui/math.js";
import {compact, num} from "../../ui/numbers.js";
import {value, working} from "../../ui/working.js";
import type {Paired} from "../two-way.js";

function unknownName({term, levels}: DesignColumn): HTMLElement {
  if (!term) return html`<i>μ</i>`;
  return html`<span class=${term}><i>${term[0]}</i><sub>${(levels.reader ?? levels.case)! + 1}</sub></span>`;
}

/** Equation 3 as a table of coefficients, with its solution below. */
export function equation3View({design, response}: Paired): HTMLElement[] {
  const {unknowns, equations, solution, rss} = normalEquations(design, response)!;
  const row = ({kind, level, coefficients, total}: NormalEquation) => {
    const of = unknowns[coefficients.indexOf(1)].term!;
    return html`<tr class=${kind === "constraint" && level === 0 ? "ruled" : null}>
      <th scope="row" class=${kind}>
        ${kind === "constraint" ? `Σ ${of[0]}` : `${kind[0].toUpperCase()}${level + 1}`}
      </th>
      ${coefficients.map((a, u) => coefficientCell(a, unknowns[u].term ?? "error"))}
      <td class="total">= ${num(total)}</td>
    </tr>`;
  };
  return [
    html`<figure>
      <div class="scroll">
        <table class="system" aria-label="Equation 3">
          <tr>
            <td></td>
            ${unknowns.map((unknown) => html`<th scope="col">${unknownName(unknown)}</th>`)}
            <td></td>
          </tr>
          ${equations.map(row)}
          <tr class="ruled solution">
            <th scope="row">Solved</th>
            ${solution.map((x, u) => html`<td title=${num(x)}>${value(`unknown-${u}`, compact(x, 2))}</td>`)}
            <td></td>
          </tr>
        </table>
      </div>
      <figcaption>
        Equation 3 for your study. Each row is one equation: the coefficient of each unknown, and the total of that
        reader’s or case’s differences. The rows marked Σ are the constraints.
      </figcaption>
    </figure>`,
    working({
      name: "rss-solved",
      of: raw`\RSS(R,C)`,
      symbols: raw`\sum_{j,k} n_{jk}\,(d_{jk} - \hat\mu - \hat r_j - \hat c_k)^2`,
      result: rss
    })
  ];
}
