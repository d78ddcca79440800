import {plural} from "../../../engine/format/words.js";
import type {Interval} from "../../../engine/math/interval.js";
import type {Compared} from "../../../engine/notebook/chapters/comparisons.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {coverageChart} from "../coverage-chart.js";

/** The limits of an average of readers, tried on the differences between single readers. */
export function averagingFigure(
  {readers, differences, limits}: {readers: number; differences: readonly number[]; limits: Interval},
  brbm: Compared,
  width: number
): HTMLElement {
  const singles = brbm.differences.map(({difference}) => difference);
  const {color} = METHOD_LOOKS.consensus;
  const own = {limits: brbm.estimate("I-reader").limits, color: METHOD_LOOKS["I-reader"].color};
  return coverageChart(
    [
      {label: `Average of ${plural(readers, "reader")}`, limits, color, differences},
      {label: "The same limits, for single readers", limits, color, differences: singles},
      {label: "BRBM limits", ...own, differences: singles}
    ],
    width,
    "Each box is a set of limits, and hollow dots fall outside it. In the top row a dot is one case’s difference of averages. In the other two it is one BRBM difference."
  );
}
