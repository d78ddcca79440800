/** The views of the chapter on precision. */
import * as Plot from "@observablehq/plot";
import {sum} from "d3";
import {fixed, fromTo} from "../../engine/format/numbers.js";
import type {Interval} from "../../engine/math/interval.js";
import type {PartReach, Repeat} from "../../engine/notebook/chapters/precision.js";
import {isInside} from "../../engine/notebook/chapters/shared/differences.js";
import {AXIS} from "../../engine/plots/axis.js";
import {SOURCE_LOOKS} from "../../engine/plots/palette.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {sourceName} from "../../engine/study/terms.js";
import {num} from "../ui/numbers.js";
import {table} from "../ui/table.js";

const dfText = (df: number): string => fixed(df, Math.abs(df - Math.round(df)) < 0.05 ? 0 : 1);

/** Each part of the variance as a dot within its own interval. An interval that leaves the plot ends in an arrow. */
export function partsPlot(parts: readonly PartReach[], width: number): HTMLElement {
  const total = sum(parts, ({value}) => value);
  const rows = parts.map(({source, df, value, down, up}) => {
    const [low, high, color] = [value - down, value + up, SOURCE_LOOKS[source].color];
    return {source: sourceName(source), df, value, low, high, color, x2: Math.min(high, 2 * total)};
  });
  const plot = Plot.plot({
    width,
    height: 34 * rows.length + 50,
    marginLeft: 60,
    marginRight: 56,
    marginBottom: 42,
    x: {...AXIS, label: "Contribution to the variance", grid: true, ticks: width / 100},
    y: {domain: rows.map(({source}) => source), label: null, tickSize: 0},
    color: {type: "identity"},
    marks: [
      Plot.ruleX([0], {strokeOpacity: 0.5}),
      Plot.ruleY(rows, {y: "source", x1: "low", x2: "x2", stroke: "color", strokeWidth: 8, strokeOpacity: 0.35}),
      Plot.text(rows, {filter: ({high, x2}) => high > x2, y: "source", x: "x2", text: () => "▸", dx: 4}),
      Plot.dot(rows, {y: "source", x: "value", fill: "color", r: 5}),
      Plot.text(rows, {y: "source", text: ({df}) => `${dfText(df)} df`, frameAnchor: "right", dx: 54})
    ]
  });
  return figure(plot, {
    alt: rows
      .map(({source, value, low, high}) => `${source}: ${num(value)}, from ${fromTo([low, high], 2)}.`)
      .join(" "),
    caption: `The parts, each in its own 95% interval. They add up to the variance, ${num(total)}.`
  });
}

export function ratiosPlot(ratios: readonly number[], width: number): HTMLElement {
  const plot = Plot.plot({
    width,
    height: 190,
    marginLeft: 48,
    marginBottom: 42,
    x: {
      ...AXIS,
      type: "band",
      label: "Reader",
      ticks: ratios.map((_, j) => j + 1).filter((j) => ratios.length < 13 || j % 5 === 0)
    },
    y: {...AXIS, label: "Ratio", grid: true, ticks: 4},
    marks: [
      Plot.barY(ratios, {x: (_, j) => j + 1, y: (ratio) => ratio, fill: SOURCE_LOOKS.reader.color, fillOpacity: 0.7}),
      Plot.ruleY([1])
    ]
  });
  return figure(plot, {
    alt: `The readers’ ratios are ${ratios.map((ratio) => fixed(ratio, 2)).join(", ")}.`,
    caption: "Each reader’s mean squared residual, as a multiple of that of all the readers."
  });
}

/** The parts of a variance and the allowance for unequal readers, with the interval that their distances make. */
export function distanceTable(parts: readonly PartReach[], [down, up]: Interval, interval: Interval): HTMLElement {
  const total = sum(parts, ({value}) => value);
  const inQuadrature = (side: "down" | "up", extra: number): number =>
    Math.hypot(...parts.map((part) => part[side]), extra);
  const rows: (Partial<PartReach> & {name: Node | string; down: number; up: number})[] = [
    ...parts.map((part) => ({...part, name: sourceName(part.source)})),
    {name: "unequal readers", down, up},
    {name: element("b", {}, "All"), value: total, down: inQuadrature("down", down), up: inQuadrature("up", up)}
  ];
  return table(
    rows,
    [
      {label: "Source", value: ({name}) => name},
      {label: "df", value: ({df}) => (df === undefined ? "" : dfText(df))},
      {label: "Part", value: ({value}) => (value === undefined ? "" : fixed(value, 2))},
      {label: "Down", value: (row) => fixed(row.down, 2)},
      {label: "Up", value: (row) => fixed(row.up, 2)}
    ],
    {
      caption: `The variance is ${fixed(total, 2)}, and its interval is ${fromTo(interval, 2)}. In the last row the parts are summed, and the distances are added in quadrature.`
    }
  );
}

/** The upper limit of many studies, each in its interval. A miss is red, and a cross. */
export function repeatsPlot(repeats: readonly Repeat[], truth: number, width: number): HTMLElement {
  const holds = (interval: Interval): boolean => isInside(truth, interval);
  const top = 2.5 * truth;
  const x = (_: Repeat, i: number): number => i + 1;
  const tone = ({interval}: Repeat): string => (holds(interval) ? "var(--reader)" : "var(--bad)");
  const plot = Plot.plot({
    width,
    height: 280,
    marginLeft: 48,
    marginBottom: 42,
    x: {...AXIS, label: "Study", domain: [0, repeats.length + 1]},
    y: {...AXIS, label: "Upper limit", domain: [0, top], grid: true},
    color: {type: "identity"},
    symbol: {type: "identity"},
    marks: [
      Plot.ruleX(repeats, {
        x,
        y1: ({interval}) => Math.max(0, interval[0]),
        y2: ({interval}) => Math.min(top, interval[1]),
        stroke: tone,
        strokeWidth: width < 500 ? 2.5 : 5,
        strokeOpacity: 0.4
      }),
      Plot.ruleX(repeats, {
        x,
        y1: ({usual}) => usual[0],
        y2: ({usual}) => usual[1],
        dx: width < 500 ? 3 : 6,
        clip: true
      }),
      Plot.ruleY([truth]),
      Plot.dot(repeats, {
        x,
        y: "limit",
        fill: tone,
        symbol: ({interval}) => (holds(interval) ? "circle" : "cross"),
        r: 3.5,
        clip: true
      })
    ]
  });
  const [ours, usual] = (["interval", "usual"] as const).map(
    (kind) => repeats.filter((each) => holds(each[kind])).length
  );
  const tally = `${ours} of these ${repeats.length} intervals hold the true limit`;
  return figure(plot, {
    alt: `${tally}.`,
    caption: `${tally}, which is the long line. A miss is a red cross. The thin strokes are the usual intervals, and ${usual} of those hold it.`
  });
}
