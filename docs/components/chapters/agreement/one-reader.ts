import type {Interval} from "../../../engine/math/interval.js";
import type {Averaged} from "../../../engine/notebook/chapters/agreement/averaging.js";
import {blandAltmanPlot} from "../../../engine/plots/bland-altman.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {figure} from "../../ui/figure.js";
import {range} from "../../ui/numbers.js";
import type {WorkedLimits} from "../solving.js";

interface OneReader extends WorkedLimits {
  readonly reader: string;
  readonly cases: readonly {A: number; B: number}[];
  readonly d: readonly number[];
}

/** The plot of one reader, on axes that hold every reader's. */
export function classicalPlot(own: OneReader, all: readonly Averaged[], width: number): HTMLElement {
  const {reader, cases, d, mean, limits} = own;
  const extent = (values: number[]): Interval => [Math.min(0, ...values), Math.max(1, ...values)];
  const plot = blandAltmanPlot(
    {mean: cases.map(({A, B}) => (A + B) / 2), difference: d},
    {
      width,
      height: 220,
      limits: [{limits, meanDifference: mean, label: `Limits of ${reader}`, look: SOURCE_LOOKS.reader}],
      xDomain: extent(all.flatMap((one) => one.points.map(({mean}) => mean))),
      yDomain: extent(all.flatMap((one) => one.result.limits ?? [])),
      yLabel: "Difference, A − B"
    }
  );
  return figure(plot, {
    alt: `Bland–Altman plot of reader ${reader}, with limits ${range(limits)}.`,
    caption: "A Bland–Altman plot. Each dot is a case. The thin line is the mean, and the thick lines are the limits."
  });
}
