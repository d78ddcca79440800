import type {Interval} from "../../../engine/math/interval.js";
import {TWO_WAY_METHODS, type Paired, type TwoWayMethod} from "../../../engine/notebook/chapters/two-way.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {TWO_WAY_NAMES} from "../../ui/names.js";
import {coverageChart} from "../coverage-chart.js";

/** The chosen method's limits, as the cells found them, among the engine's for the others. */
export function limitsChart(paired: Paired, method: TwoWayMethod, limits: Interval, width: number): HTMLElement {
  const rows = TWO_WAY_METHODS.map((m) => ({
    label: TWO_WAY_NAMES[m],
    limits: m === method ? limits : paired.estimate(m).limits,
    color: METHOD_LOOKS[m].color,
    differences: [...paired.response]
  }));
  return coverageChart(rows, width, "The WRBM limits by each type, over your differences. Hollow dots fall outside.");
}
