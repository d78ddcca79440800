import type {Interval} from "../../../engine/math/interval.js";
import type {Averaged} from "../../../engine/notebook/steps/averaging.js";
import {blandAltmanPlot} from "../../../engine/plots/bland-altman.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {figure} from "../../ui/figure.js";
import {operand, raw} from "../../ui/math.js";
import {range} from "../../ui/numbers.js";
import {unavailable, working} from "../../ui/working.js";
import {limitsWorking} from "../limits-working.js";

/** Bland and Altman's arithmetic for one reader. */
export function classicalWorking({points, result}: Averaged): HTMLElement[] {
  if (!result.estimable) {
    return [
      unavailable("This reader has read fewer than two cases in both modalities. Choose another, or restore some.")
    ];
  }
  const {meanDifference: mean, variance, cases} = result;
  const d = points.map(({difference}) => difference);
  const squares = [d[0], d.at(-1)!].map((x) => raw`(${x} - ${operand(mean)})^2`);
  return [
    working({
      name: "reader-mean",
      of: raw`\bar d`,
      symbols: raw`\frac{1}{K}\sum_k d_k`,
      numbers: raw`\frac{${d.map((x, k) => (k > 0 && x >= 0 ? raw`+ ${x}` : raw`${x}`)).join(" ")}}{${cases}}`,
      result: mean
    }),
    working({
      name: "reader-variance",
      of: raw`\hat V`,
      symbols: raw`\frac{1}{K-1}\sum_k (d_k - \bar d)^2`,
      numbers: raw`\frac{${squares.join(cases > 2 ? "+ \\cdots +" : "+")}}{${cases - 1}}`,
      result: variance
    }),
    limitsWorking("reader-limits", result)
  ];
}

/** The plot of one reader, on axes that hold every reader's. */
export function classicalPlot(all: readonly Averaged[], reader: number, width: number): HTMLElement {
  const {points, result} = all[reader];
  const extent = (values: number[]): Interval => [Math.min(0, ...values), Math.max(1, ...values)];
  const plot = blandAltmanPlot(
    {mean: points.map(({mean}) => mean), difference: points.map(({difference}) => difference)},
    {
      width,
      height: 250,
      limits: result.estimable ? [{...result, label: `Limits of reader ${reader + 1}`, look: SOURCE_LOOKS.reader}] : [],
      xDomain: extent(all.flatMap((one) => one.points.map(({mean}) => mean))),
      yDomain: extent(all.flatMap((one) => one.result.limits ?? [])),
      yLabel: "Difference, A − B"
    }
  );
  return figure(plot, {
    alt: `Bland–Altman plot of reader ${reader + 1}, with ${result.estimable ? `limits ${range(result.limits)}` : "no limits"}.`,
    caption:
      "A Bland–Altman plot. Each dot is a case. The thin line is the mean difference, and the thick lines are the limits."
  });
}
