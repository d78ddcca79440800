import * as Plot from "@observablehq/plot";
import {max, mean} from "d3";
import {formatCount} from "../../../engine/format/numbers.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {backdrop} from "../../../engine/plots/backdrop.js";
import {element} from "../../ui/element.js";

/** One estimator's estimates so far. */
interface Distribution {
  label: string;
  color: string;
  values: readonly number[];
  /** Shown at the right of the label. */
  note?: string;
  /** The exact mean, where it is known. */
  exact?: number;
}

interface HistogramOptions {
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
export function histograms(distributions: readonly Distribution[], options: HistogramOptions): SVGSVGElement {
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
  const {svg, x, y} = backdrop(["histograms", rows.length, rowHeight, domain, xLabel], {width}, () => ({
    height: rowHeight * rows.length + 48,
    marginTop: 4,
    marginBottom: 44,
    marginLeft: 10,
    marginRight: 10,
    x: {domain, label: xLabel, ...AXIS, ticks: width / 90},
    y: {domain: [rows.length, 0], axis: null},
    marks: [Plot.ruleY(rows, {y: ({row}) => row + 1, strokeOpacity: 0.3})]
  }));
  const edges = Array.from({length: count + 1}, (_, bin) => x(edge(bin)));
  const isWithin = (value?: number): value is number => value !== undefined && value >= low && value <= high;
  const peak = 0.87 * rowHeight;
  for (const {row, counts, color, exact, mean, label, note, aside} of rows) {
    const base = y(row + 1);
    const bars = Array.from(counts, (n, bin) =>
      n ? `M${edges[bin] + 0.5},${base}v${((-peak * n) / tallest).toFixed(1)}H${edges[bin + 1]}V${base}` : ""
    );
    const words = {y: base - rowHeight / 3, "font-size": 13, "text-anchor": "end"};
    const dashed = {stroke: "currentColor", "stroke-width": 1.5, "stroke-dasharray": "3,3"};
    svg.append(
      element("g", {}, [
        element("path", {d: bars.join(""), fill: color, "fill-opacity": 0.8}),
        element("path", {d: `M${x(truth)},${base}V${y(row)}`, stroke: "currentColor", "stroke-opacity": 0.75}),
        isWithin(exact) && element("path", {...dashed, d: `M${x(exact)},${base}v${-peak}`}),
        element("g", {stroke: "var(--theme-background)", "stroke-width": 3, "paint-order": "stroke"}, [
          isWithin(mean) && element("circle", {cx: x(mean), cy: base, r: 3.5}),
          element("text", {...words, x: x(low), "text-anchor": "start", "font-weight": 600}, label),
          element("text", {...words, x: x(high)}, note),
          element("text", {x: x(high), y: base - 6, "text-anchor": "end", "fill-opacity": 0.7}, aside)
        ])
      ])
    );
  }
  return svg;
}
