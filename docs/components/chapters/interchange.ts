/** The views of the chapter on interchangeability. */
import * as Plot from "@observablehq/plot";
import {withRatioVerdicts} from "../../engine/agreement/answers/interchange.js";
import {fixed, fromTo} from "../../engine/format/numbers.js";
import type {WorkedRatio} from "../../engine/notebook/chapters/interchange.js";
import {limitBars} from "../../engine/notebook/chapters/shared/limit-bars.js";
import {ratioPlot, ratioWords} from "../../engine/notebook/chapters/shared/ratio-plot.js";
import {AXIS} from "../../engine/plots/axis.js";
import {METHOD_LOOKS, MODALITY_COLORS, SOURCE_LOOKS} from "../../engine/plots/palette.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";

export function byEyeFigure({answer, within}: WorkedRatio, width: number): HTMLElement {
  const bars = [
    {...answer, label: "One in A, one in B (BRBM)", color: METHOD_LOOKS.II.color},
    {...within, label: "Both in B (BRWM)", color: MODALITY_COLORS[1]}
  ];
  return figure(limitBars(bars, {width, xDomain: [-14, 20], xLabel: "Difference between two readers"}), {
    alt: bars.map(({label, limits}) => `${label}: ${fromTo(limits)}.`).join(" "),
    caption:
      "Limits of agreement. The dot is the mean difference, and each box is the 95% confidence interval of a limit."
  });
}

/** The ratio without each case, and without each reader. Those come as logarithms. */
export function jackknifeFigure(ratio: number, byCase: number[], byReader: number[], width: number): HTMLElement {
  const kinds = [
    {name: "Cases", logs: byCase, look: SOURCE_LOOKS.case},
    {name: "Readers", logs: byReader, look: SOURCE_LOOKS.reader}
  ];
  const plot = Plot.plot({
    width,
    height: 130,
    marginLeft: 64,
    marginBottom: 42,
    x: {...AXIS, label: "The ratio without that unit", grid: true, nice: true, ticks: width / 100},
    y: {domain: kinds.map(({name}) => name), label: null, tickSize: 0},
    marks: [
      Plot.ruleX([ratio]),
      kinds.map(({name, logs, look: {color, symbol}}) =>
        Plot.dot(logs, {x: (log) => Math.exp(log), y: () => name, fill: color, fillOpacity: 0.6, symbol, r: 4})
      )
    ]
  });
  const range = (logs: number[]): string => fromTo([Math.exp(Math.min(...logs)), Math.exp(Math.max(...logs))], 2);
  return figure(plot, {
    alt: `Without a case the ratio is ${range(byCase)}, and without a reader ${range(byReader)}.`,
    caption: `Each mark is the ratio with one unit left out. The line is the whole study’s, ${fixed(ratio, 2)}.`
  });
}

export function ratioFigure({answer, engine, truth}: WorkedRatio, bound: number, width: number): HTMLElement {
  const {verdict} = withRatioVerdicts(answer, bound).interchange![1];
  const found = `The ratio is ${ratioWords(engine)}`;
  return figure(ratioPlot([{...engine, label: "A in place of B"}], bound, width), {
    alt: `${found}.`,
    caption: [
      `${found}. Against a largest ratio of ${fixed(bound, 2)}, the verdict is `,
      element("b", {}, verdict!.replace("-", " ")),
      `. The true ratio is ${fixed(truth, 2)}.`
    ]
  });
}
