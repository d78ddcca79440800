import * as Plot from "@observablehq/plot";
import {max, mean, range} from "d3";
import {formatCount} from "../../../engine/format/numbers.js";
import {AXIS} from "../../../engine/plots/axis.js";

/** One estimator's estimates so far. */
export interface Distribution {
  label: string;
  color: string;
  values: readonly number[];
  /** Shown at the right of the label. */
  note?: string;
  /** The exact mean, where it is known. */
  exact?: number;
}

export interface HistogramOptions {
  width: number;
  /** The share of the trials that has run. The bars grow with it. Default 1. */
  share?: number;
  truth?: number;
  /** Fixed, so that the axis holds still while the bars grow. Estimates beyond it are counted in the label. */
  domain?: [number, number];
  xLabel?: string;
  rowHeight?: number;
}

/** A histogram for each estimator, on one axis, with the truth as a line and each mean as a dot on its base. */
export function histograms(
  distributions: readonly Distribution[],
  options: HistogramOptions
): SVGElement | HTMLElement {
  const {width, share = 1, truth = 1, domain = [0, 3], xLabel = "Estimate ÷ true variance", rowHeight = 72} = options;
  const [low, high] = domain;
  const count = width < 500 ? 60 : 90;
  const edge = (bin: number): number => low + ((high - low) * bin) / count;
  const rows = distributions.map((distribution, row) => {
    const {values} = distribution;
    const counts = new Int32Array(count);
    let beyond = 0;
    for (const value of values) {
      if (value < low || value >= high) beyond++;
      else counts[Math.floor(((value - low) / (high - low)) * count)]++;
    }
    const aside = values.length === 0 ? "no estimate" : beyond ? `${formatCount(beyond)} off the scale` : "";
    return {...distribution, row, counts, mean: mean(values), aside};
  });
  const tallest = Math.max(1, max(rows, ({counts}) => max(counts)) ?? 0) / Math.sqrt(share);
  const bars = rows.flatMap(({row, color, counts}) =>
    range(count).flatMap((bin) => (counts[bin] ? {row, color, bin, height: counts[bin]} : []))
  );
  const within = (x?: number): number | null => (x !== undefined && x >= low && x <= high ? x : null);
  const heading = {
    fy: "row",
    frameAnchor: "bottom-left",
    dy: -rowHeight / 3,
    stroke: "var(--theme-background)",
    fill: "currentColor"
  } as const;
  return Plot.plot({
    width,
    height: rowHeight * rows.length + 48,
    marginTop: 4,
    marginBottom: 44,
    marginLeft: 10,
    marginRight: 10,
    x: {domain, label: xLabel, ...AXIS, ticks: width / 90},
    y: {domain: [0, tallest * 1.15], axis: null},
    fy: {axis: null, padding: 0},
    color: {type: "identity"},
    marks: [
      Plot.rect(bars, {
        fy: "row",
        x1: ({bin}) => edge(bin),
        x2: ({bin}) => edge(bin + 1),
        y1: 0,
        y2: "height",
        fill: "color",
        fillOpacity: 0.8,
        insetLeft: 0.5
      }),
      Plot.ruleY([0], {strokeOpacity: 0.3}),
      Plot.ruleX([truth], {strokeOpacity: 0.75}),
      Plot.ruleX(rows, {
        fy: "row",
        x: ({exact}) => within(exact),
        y1: 0,
        y2: tallest,
        strokeWidth: 1.5,
        strokeDasharray: "3,3"
      }),
      Plot.dot(rows, {
        fy: "row",
        x: (d) => within(d.mean),
        y: 0,
        r: 4,
        fill: "currentColor",
        stroke: "var(--theme-background)"
      }),
      Plot.text(rows, {...heading, text: "label", fontWeight: 600, fontSize: 13}),
      Plot.text(rows, {...heading, text: "note", frameAnchor: "bottom-right", fontSize: 13}),
      Plot.text(rows, {
        ...heading,
        text: "aside",
        frameAnchor: "bottom-right",
        dy: -7,
        fill: "var(--theme-foreground-muted)"
      })
    ]
  });
}
