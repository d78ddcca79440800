import {html} from "npm:htl";
import {plural} from "../../../engine/format/words.js";
import {countWithin} from "../../../engine/notebook/steps/comparisons.js";
import {TWO_WAY_METHODS, type TwoWayMethod} from "../../../engine/notebook/steps/table-4.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {coverageChart} from "../../ui/coverage-chart.js";
import {unavailable, value} from "../../ui/working.js";
import {limitsWorking} from "../limits-working.js";
import {warningsView} from "../solving.js";
import {TWO_WAY_NAMES, type Paired} from "../two-way.js";

export function limitsView(paired: Paired, method: TwoWayMethod, width: number): HTMLElement[] {
  const result = paired.estimate(method);
  if (!result.estimable) return [unavailable(result.reason)];
  const rows = TWO_WAY_METHODS.map((m) => ({
    label: TWO_WAY_NAMES[m],
    limits: paired.estimate(m).limits,
    color: METHOD_LOOKS[m].color,
    differences: [...paired.response]
  }));
  const held = value("held", countWithin(paired.differences, result.limits));
  return [
    limitsWorking("limits", result),
    html`<p>They hold ${held} of your ${plural(result.pairs, "difference")}.</p>`,
    coverageChart(
      rows,
      width,
      "The WRBM limits by each type, over your study’s differences. Hollow dots fall outside."
    ),
    ...warningsView(paired, method)
  ];
}
