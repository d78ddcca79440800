import {html} from "npm:htl";
import {FOUR_MODELS, table3} from "../../../engine/notebook/steps/table-4.js";
import {inComponents, math, raw, rssOf} from "../../ui/math.js";
import {table} from "../../ui/table.js";
import {value, working} from "../../ui/working.js";
import type {Paired} from "../two-way.js";

/** For each of FOUR_MODELS. */
const FORMULAS = [
  {rss: raw`(d_{jk} - \bar d_{\cdot\cdot})^2`, expected: raw`N_{1R}\,\vR + N_{1C}\,\vC + (N-1)\,\vE`},
  {rss: raw`(d_{jk} - \bar d_{j\cdot})^2`, expected: raw`(N-J)(\vC + \vE)`},
  {rss: raw`(d_{jk} - \bar d_{\cdot k})^2`, expected: raw`(N-K)(\vR + \vE)`},
  {rss: raw`(d_{jk} - \hat\mu - \hat r_j - \hat c_k)^2`, expected: raw`(N-J-K+G)\,\vE`}
];

/** The expectation of one of FOUR_MODELS' RSS. */
export function expectationWorking({counts}: Paired, m: number): HTMLElement {
  return working({
    name: `expected-${FOUR_MODELS[m].name}`,
    of: raw`\E[${rssOf(FOUR_MODELS[m])}]`,
    symbols: FORMULAS[m].expected,
    numbers: inComponents(table3(counts)[m])
  });
}

export function table3View({counts, rss}: Paired): HTMLElement {
  const {N, J, K, G} = counts;
  const cell = (symbols: string, yours: Node) =>
    html`<div>
      ${math(symbols)}
      <div class="yours">${yours}</div>
    </div>`;
  return table(
    FOUR_MODELS,
    [
      {label: "Model", value: ({name}) => name},
      {
        label: "RSS",
        text: true,
        value: (model, m) => cell(raw`\sum ${FORMULAS[m].rss}`, value(`rss-${model.name}`, rss(model)))
      },
      {
        label: "Expectation",
        text: true,
        value: (_, m) => cell(FORMULAS[m].expected, math(inComponents(table3(counts)[m])))
      }
    ],
    {
      caption: `The paper’s Table 3, for your study: N = ${N}, J = ${J}, K = ${K}, G = ${G}. Sums are over the differences that exist.`
    }
  );
}
