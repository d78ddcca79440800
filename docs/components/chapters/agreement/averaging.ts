import {html} from "npm:htl";
import {plural} from "../../../engine/format/words.js";
import type {Averaged} from "../../../engine/notebook/steps/averaging.js";
import {countWithin, type Compared} from "../../../engine/notebook/steps/comparisons.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {coverageChart} from "../../ui/coverage-chart.js";
import {unavailable, value} from "../../ui/working.js";

/** The limits of an average of readers, tried on the differences between single readers. */
export function averagingFigure(
  {points, result}: Averaged,
  readers: number,
  brbm: Compared,
  width: number
): HTMLElement[] {
  const own = brbm.estimate("I-reader");
  if (!result.estimable) return [unavailable(`Among the readers averaged: ${result.reason}`)];
  const singles = brbm.differences.map(({difference}) => difference);
  const {color} = METHOD_LOOKS.consensus;
  const chart = coverageChart(
    [
      {
        label: `Average of ${plural(readers, "reader")}`,
        limits: result.limits,
        color,
        differences: points.map(({difference}) => difference)
      },
      {label: "Those limits, on single readers", limits: result.limits, color, differences: singles},
      {label: "BRBM limits", limits: own.limits, color: METHOD_LOOKS["I-reader"].color, differences: singles}
    ],
    width,
    "Top: one dot for each case, from the averaged scores. Below: every BRBM difference, under each set of limits. Hollow dots fall outside."
  );
  const held = (name: string, limits: [number, number]) => value(name, countWithin(brbm.differences, limits));
  return [
    chart,
    html`<p>
      The limits of the average hold ${held("held-by-average", result.limits)} of your study’s
      ${plural(singles.length, "BRBM difference")}.
      ${own.estimable ? html`<span>The BRBM limits hold ${held("held-by-brbm", own.limits)}.</span>` : own.reason}
    </p>`
  ];
}
