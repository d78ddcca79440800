import {html} from "npm:htl";
import {limitsOf} from "../../../engine/agreement/limits.js";
import {multiplier} from "../../../engine/math/distributions.js";
import {dot} from "../../../engine/math/vectors.js";
import {table1} from "../../../engine/notebook/steps/fits.js";
import {closedForm, coefficientsOf, table3, type TwoWayMethod} from "../../../engine/notebook/steps/table-4.js";
import {exercise} from "../../ui/exercise.js";
import {linear, math, tex} from "../../ui/math.js";
import {num, range} from "../../ui/numbers.js";
import {value} from "../../ui/working.js";
import {ifEstimable, TWO_WAY_NAMES, type Paired} from "../two-way.js";

function unbiased(paired: Paired, method: TwoWayMethod): HTMLElement {
  return exercise(
    "unbiased",
    html`<span>
      Check that ${tex`\hat V`} is unbiased (${TWO_WAY_NAMES[method]}). Put Table 3’s expectations in place of the RSS
      in Table 4’s last row. What multiplies ${tex`\vC`}?
    </span>`,
    ifEstimable(paired, () => {
      const weights = coefficientsOf(paired.counts, method, "variance")!;
      const column = table3(paired.counts).map((row) => row.case);
      const total = dot(Float64Array.from(weights), Float64Array.from(column));
      return html`<p>
        ${math(`${linear(weights.map((weight, m) => [weight, column[m]]))} = {}`)}${value("answer-unbiased", total)}.
        The same goes for the other two components, so the expectation is ${tex`\vR + \vC + \vE`}.
      </p>`;
    })
  );
}

function negative(paired: Paired): HTMLElement {
  const {counts, rss, setup} = paired;
  return exercise(
    "negative",
    html`<span
      >With the case entering second, how small must ${tex`\SS_C`} be for ${tex`\hC`} to come out negative?</span
    >`,
    ifEstimable(paired, () => {
      const [df, error] = [counts.K - counts.G, closedForm(counts, rss, "II", "error")!];
      return html`<p>
        Smaller than what error alone would be expected to give:
        ${tex`(K-G)\,\hE = ${df} \times ${error} = {}`}${value("answer-negative", df * error)}. Yours is
        ${num(table1({...paired, setup}, "II").case)}. Drag scores until the columns of differences have much the same
        means, and watch it cross.
      </p>`;
    })
  );
}

function wider(paired: Paired, method: TwoWayMethod): HTMLElement {
  const result = paired.estimate(method);
  return exercise(
    "wider",
    "What limits would hold 99% of WRBM differences?",
    result.estimable
      ? html`<p>
          Only the multiplier changes:
          ${tex`${result.meanDifference} \pm ${multiplier(0.99)}\sqrt{${result.variance}}`}, which is
          ${value("answer-wider", range(limitsOf(result.meanDifference, result.variance, 0.99)))}. So far out, the
          answer leans hard on the differences being normal.
        </p>`
      : result.reason
  );
}

export function momentExercises(paired: Paired, method: TwoWayMethod): HTMLElement[] {
  return [unbiased(paired, method), negative(paired), wider(paired, method)];
}
