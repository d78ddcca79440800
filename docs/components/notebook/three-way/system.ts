import {html} from "npm:htl";
import {VARIANCE} from "../../../engine/agreement/comparisons.js";
import {estimatorOf} from "../../../engine/agreement/estimator.js";
import {equationsOf, sumsOfSquares, type Equation} from "../../../engine/anova/moments.js";
import {THREE_WAY} from "../../../engine/anova/tables.js";
import {sum} from "../../../engine/anova/vectors.js";
import {MOMENT_METHODS, type Component, type MomentMethod} from "../../../engine/names.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import type {Compared} from "../../../engine/teaching/comparisons.js";
import {notice} from "../../notice.js";
import {coefficientCell} from "../coefficient.js";
import {limitsChart} from "../limits-chart.js";
import {limitsWorking} from "../limits-working.js";
import {math, raw, sigma, ssOf} from "../math.js";
import {METHOD_NAMES, sourceName} from "../names.js";
import {num} from "../numbers.js";
import {backSubstitution, componentBars, estimatesOf, varianceWorking, warningsOn} from "../solving.js";
import {unavailable, value, working} from "../working.js";

function systemTable(equations: readonly Equation[], sums: readonly number[]): HTMLElement {
  const known = estimatesOf(equations, sums);
  const rows = equations.flatMap((row, r) => (row.source === "modality" ? [] : {...row, ss: sums[r]}));
  const unknowns = rows.map(({source}) => source as Component);
  return html`<figure>
    <div class="scroll">
      <table class="system" aria-label="The six equations">
        <tr>
          <td></td>
          ${unknowns.map((source) => html`<th scope="col">${math(sigma(source, "estimated"))}</th>`)}
          <td></td>
        </tr>
        ${rows.map(
          ({source, coefficients, ss}) =>
            html`<tr>
              <th scope="row">${math(ssOf(source))}</th>
              ${unknowns.map((unknown) => coefficientCell(coefficients[unknown], unknown))}
              <td class="total">= ${num(ss)}</td>
            </tr>`
        )}
        <tr class="ruled solution">
          <th scope="row">Solved</th>
          ${unknowns.map((source) => html`<td>${value(`solved-${source}`, known[source] ?? "?")}</td>`)}
          <td></td>
        </tr>
      </table>
    </div>
    <figcaption>
      Each row is one sum of squares: its traces on the left, and its observed value on the right. Blanks are zeros.
      ${unknowns.some((source) => !(source in known)) ? "An empty row has no df, and leaves the components marked ? unknown." : ""}
    </figcaption>
  </figure>`;
}

export function systemView(brbm: Compared, method: MomentMethod): (HTMLElement | false)[] {
  const {setup, rss} = brbm;
  const estimator = estimatorOf(setup, method);
  const equations = estimator.estimable ? estimator.equations : equationsOf(setup.regressions, THREE_WAY[method]);
  const sums = sumsOfSquares(equations, rss);
  if (!estimator.estimable) return [systemTable(equations, sums), unavailable(estimator.reason)];
  const known = estimatesOf(equations, sums);
  const merged = brbm.estimate(method);
  const pairs = (merged.estimable && merged.confounded) || [];
  const sumsKnown = pairs.map(({sources, component}) => `${sources.map(sourceName).join(" + ")} = ${num(component)}`);
  return [
    systemTable(equations, sums),
    estimator.unpaired &&
      notice(
        html`<span>
          With no paired reading, Table 5’s equations have no solution. These enter reader × case last instead, as
          <a href="./unpaired.html">Unpaired studies</a> explains. Some components are then known only as sums, which is
          all that the limits need${sumsKnown.length > 0 ? `: ${sumsKnown.join("; ")}` : ""}.
        </span>`,
        {label: "Beyond the paper"}
      ),
    ...backSubstitution(equations, sums),
    componentBars({...known, case: undefined}, "The components that a BRBM difference holds. The case’s cancels."),
    varianceWorking("variance", VARIANCE.BRBM, known, estimator.variance(rss))
  ];
}

export function limitsView(brbm: Compared, method: MomentMethod, width: number): (HTMLElement | false)[] {
  const result = brbm.estimate(method);
  const rows = MOMENT_METHODS.map((m) => ({
    label: METHOD_NAMES[m],
    limits: brbm.estimate(m).limits,
    color: METHOD_LOOKS[m].color
  }));
  const chart = rows.some(({limits}) => limits) && limitsChart(rows, width, "Your BRBM limits by each method.");
  if (!result.estimable) return [unavailable(result.reason), chart];
  const total = sum(Float64Array.from(brbm.differences, ({difference}) => difference));
  return [
    working({
      name: "mean",
      of: raw`\bar d`,
      symbols: raw`\frac{\sum (X_{1jk} - X_{2j'k})}{\text{number of pairs}}`,
      numbers: raw`\frac{${total}}{${result.pairs}}`,
      result: result.meanDifference
    }),
    limitsWorking("limits", result),
    chart,
    ...warningsOn(brbm, method)
  ];
}
