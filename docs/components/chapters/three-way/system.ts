import {html} from "npm:htl";
import {VARIANCE} from "../../../engine/agreement/comparisons.js";
import {estimatorOf} from "../../../engine/agreement/estimator.js";
import {equationsOf, sumsOfSquares, type Equation} from "../../../engine/anova/moments.js";
import {MOMENT_METHODS, THREE_WAY, type MomentMethod} from "../../../engine/anova/tables.js";
import {sum} from "../../../engine/math/vectors.js";
import {limitBars} from "../../../engine/notebook/plots/limit-bars.js";
import type {Compared} from "../../../engine/notebook/steps/comparisons.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import type {Component} from "../../../engine/study/terms.js";
import {coefficientCell} from "../../ui/coefficient.js";
import {figure} from "../../ui/figure.js";
import {math, raw, sigma, ssOf} from "../../ui/math.js";
import {METHOD_NAMES, sourceName} from "../../ui/names.js";
import {notice} from "../../ui/notice.js";
import {num, range} from "../../ui/numbers.js";
import {unavailable, value, working} from "../../ui/working.js";
import {limitsWorking} from "../limits-working.js";
import {backSubstitution, componentBars, estimatesOf, varianceWorking, warningsView} from "../solving.js";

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

function methodsChart(brbm: Compared, width: number): HTMLElement | false {
  const rows = MOMENT_METHODS.map((m) => ({...brbm.estimate(m), label: METHOD_NAMES[m], color: METHOD_LOOKS[m].color}));
  const told = rows.map(({label, limits}) => `${label}: ${limits ? range(limits) : "none"}.`);
  return (
    rows.some(({estimable}) => estimable) &&
    figure(limitBars(rows, {width, xLabel: "Difference, A − B", xDomain: [-1, 1]}), {
      alt: `BRBM limits by each method. ${told.join(" ")}`,
      caption: "Your BRBM limits by each method. The dot is the mean difference, which they share."
    })
  );
}

export function threeWayLimitsView(brbm: Compared, method: MomentMethod, width: number): (HTMLElement | false)[] {
  const result = brbm.estimate(method);
  const chart = methodsChart(brbm, width);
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
    ...warningsView(brbm, method)
  ];
}
