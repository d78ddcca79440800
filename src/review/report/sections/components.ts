import * as Plot from "@observablehq/plot";
import {VARIANCE} from "../../../agreement/comparisons.js";
import type {Estimate, Result} from "../../../agreement/report.js";
import {formatNumber} from "../../../format/numbers.js";
import type {Canvas} from "../../../plots/canvas.js";
import {SOURCE_LOOKS} from "../../../plots/palette.js";
import type {Component} from "../../../study/terms.js";
import type {ReviewSettings} from "../../settings.js";
import type {PlotBlock} from "../blocks.js";
import {topicName} from "../differences.js";

interface Bar {
  name: string;
  value: number;
  color: string;
  /** Its coefficient in the variance of the difference. */
  weight: number;
}

/** Components that the design cannot tell apart make one bar. */
function barsOf({comparison, anova, confounded = []}: Result & Estimate): Bar[] {
  return anova.flatMap(({source, component}) => {
    const sum = confounded.find(({sources}) => sources[0] === source);
    const value = sum?.component ?? component;
    if (value === null) return [];
    const name = sum?.sources.join(" + ") ?? source;
    return {name, value, color: SOURCE_LOOKS[source].color, weight: VARIANCE[comparison][source as Component] ?? 0};
  });
}

function barChart(bars: Bar[], {width = 640, document: owner}: Canvas): SVGSVGElement {
  const values = bars.map(({value}) => value);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  return Plot.plot({
    document: owner,
    width,
    height: 28 * bars.length + 52,
    marginTop: 6,
    marginLeft: 16 + 6.2 * Math.max(...bars.map(({name}) => name.length)),
    marginRight: 70,
    marginBottom: 42,
    style: {fontSize: "12px"},
    color: {type: "identity"},
    x: {
      domain: [low, high > low ? high : 1],
      ticks: Math.floor(width / 130),
      grid: true,
      label: "Variance component",
      labelAnchor: "center",
      labelArrow: false
    },
    y: {domain: bars.map(({name}) => name), label: null, tickSize: 0, padding: 0.25},
    marks: [
      Plot.barX(bars, {x: "value", y: "name", fill: "color"}),
      Plot.ruleX([0]),
      Plot.text(bars, {
        x: ({value}) => Math.max(0, value),
        y: "name",
        text: ({value}) => formatNumber(value),
        textAnchor: "start",
        dx: 6
      })
    ]
  }) as SVGSVGElement;
}

/** Where the variance comes from. A component that cancels gets no bar: it would dwarf the rest. */
export function componentsBlock(result: Result & Estimate, settings: ReviewSettings): PlotBlock {
  const all = barsOf(result);
  const bars = all.filter(({weight}) => weight > 0);
  const cancelled = all.find(({weight}) => weight === 0);
  const values = bars.map(({name, value}) => `${name} ${formatNumber(value)}`);
  return {
    kind: "plot",
    name: `components ${result.comparison} ${result.modalities.join(" ")}`,
    alt: `Variance components of ${topicName(result, settings)}: ${values.join(", ")}.`,
    caption:
      `The variance by ${result.method}, ${formatNumber(result.variance)}, is ${bars[0].weight === 2 ? "twice " : ""}the sum of these.` +
      (cancelled ? ` The case component, ${formatNumber(cancelled.value)}, cancels: both scores are of one case.` : ""),
    draw: (canvas) => barChart(bars, canvas)
  };
}
