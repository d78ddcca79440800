import * as Plot from "@observablehq/plot";
import {isShared} from "../../../agreement/comparisons.js";
import {isSymmetric} from "../../../agreement/comparison-id.js";
import {formatNumber} from "../../../format/numbers.js";
import {formatList} from "../../../format/words.js";
import type {Canvas} from "../../../plots/canvas.js";
import {SOURCE_LOOKS} from "../../../plots/palette.js";
import type {MixedSource} from "../../../study/terms.js";
import type {ReviewSettings} from "../../settings.js";
import type {Answered} from "../answers.js";
import {sentences, type PlotBlock} from "../blocks.js";
import {topicName} from "../differences.js";

interface Bar {
  name: string;
  value: number;
  color: string;
  /** Its coefficient in the variance of the difference. */
  weight: number;
}

/**
 * A bar for each component. Components that the design cannot tell apart make one bar, which takes its place, colour
 * and weight from the first of them that is in no other such sum.
 */
export function varianceBars(answer: Answered): Bar[] {
  const {comparison, anova, confounded = []} = answer;
  // A model of the differences themselves has no term for the modality, and each of its components counts once.
  const isOfDifferences = !isSymmetric(answer) && !anova.some(({source}) => source === "modality");
  const barOf = (source: MixedSource, name: string, value: number): Bar => ({
    name,
    value,
    color: SOURCE_LOOKS[source].color,
    weight: isOfDifferences ? 1 : isShared(source, comparison) ? 0 : 2
  });
  const sumsWith = (source: MixedSource) => confounded.filter(({sources}) => sources.some((each) => each === source));
  return anova.flatMap(({source, component}) => [
    ...(component === null ? [] : [barOf(source, source, component)]),
    ...sumsWith(source)
      .filter(({sources}) => source === (sources.find((each) => sumsWith(each).length === 1) ?? sources[0]))
      .map(({sources, component}) => barOf(source, sources.join(" + "), component))
  ]);
}

function barChart(bars: Bar[], {width = 640, document: owner}: Canvas): SVGSVGElement {
  const values = bars.map(({value}) => value);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const longest = Math.max(...bars.map(({name}) => name.length));
  const room = Math.min(longest, Math.floor((0.5 * width) / 6.2));
  const lines = (name: string): string => (name.length > room ? name.replace(/ \+ (?=[^+]*$)/, "\n+ ") : name);
  const widest = Math.max(
    ...bars.flatMap(({name}) =>
      lines(name)
        .split("\n")
        .map(({length}) => length)
    )
  );
  return Plot.plot({
    document: owner,
    width,
    height: (longest > room ? 30 : 20) * bars.length + 48,
    marginTop: 6,
    marginLeft: Math.min(width - 120, 16 + 6.4 * widest),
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
    y: {domain: bars.map(({name}) => name), label: null, tickSize: 0, tickFormat: lines, padding: 0.25},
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
export function componentsBlock(answer: Answered, settings: ReviewSettings): PlotBlock | undefined {
  const all = varianceBars(answer);
  const bars = all.filter(({weight}) => weight > 0);
  if (bars.length < 2) return;
  const listOf = (some: Bar[]): string => formatList(some.map(({name, value}) => `${name} ${formatNumber(value)}`));
  const cancelled = all.filter(({weight}) => weight === 0);
  return {
    kind: "plot",
    name: `components ${topicName(answer, settings)}`,
    alt: `Variance components of ${topicName(answer, settings)}: ${listOf(bars)}.`,
    caption: sentences(
      `The variance, ${formatNumber(answer.variance)}, is ${bars[0].weight === 2 ? "twice " : ""}the sum of these.`,
      cancelled.length > 0 && `What both scores share cancels: ${listOf(cancelled)}.`,
      answer.confounded && "The design cannot tell apart the terms of a sum.",
      bars.some(({value}) => value < 0) && "Type II keeps a negative estimate, so that the sum is unbiased."
    ),
    draw: (canvas) => barChart(bars, canvas)
  };
}
