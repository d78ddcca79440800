import * as Plot from "@observablehq/plot";
import {max, sum} from "d3";
import {builderOf} from "../../../format/element.js";
import {brief, fixed, formatCount, percent} from "../../../format/numbers.js";
import {AXIS} from "../../../plots/axis.js";
import {backdrop} from "../../../plots/backdrop.js";
import type {Canvas} from "../../../plots/canvas.js";
import {METHOD_LOOKS} from "../../../plots/palette.js";
import {biasText} from "../../../simulation/describe.js";
import {PANEL_HEIGHT} from "./share-plots.js";
import {BINS, COMPARED_TYPES, isClear, type Estimates, type SweepPoint} from "./sweep.js";

/** What is written beside one method's histogram, a line at a time. */
export function estimatesText({estimated, counts, bias, cv}: Estimates, studies: number, truth: number): string[] {
  const [lost, beyond] = [1 - estimated / studies, estimated - sum(counts)];
  return [
    ...(bias && cv
      ? [isClear(bias) ? `bias ${biasText(bias)}` : "too noisy for a mean", `SD ${fixed(cv.value * truth, 2)}`]
      : []),
    ...(lost > 0 ? [`no estimate in ${percent(lost, 0)}`] : []),
    ...(beyond > 0 ? [`${formatCount(beyond)} off the scale`] : [])
  ];
}

/** A histogram of the first few compared types' estimates at one share, over the outline of those with nothing missing. */
export function estimatesPlot(
  point: SweepPoint,
  whole: SweepPoint,
  truth: number,
  rows: number,
  canvas: Canvas
): SVGSVGElement {
  const [types, top] = [COMPARED_TYPES.slice(0, rows), BINS.top * truth];
  const {svg, x, y} = backdrop(["estimates", truth, rows], canvas, () => ({
    height: PANEL_HEIGHT,
    marginTop: 26,
    marginRight: 4,
    marginBottom: 42,
    marginLeft: 8,
    x: {...AXIS, domain: [0, top], ticks: 5, label: "Estimated variance of a BRBM difference"},
    y: {domain: [rows, 0], axis: null},
    marks: [
      Plot.ruleY(types, {y: (_, t) => t + 1, strokeOpacity: 0.4}),
      Plot.text([`Truth: ${brief(truth)}`], {x: truth, frameAnchor: "top", dy: -17, fontWeight: 600})
    ]
  }));
  const h = builderOf(svg.ownerDocument);
  const edge = (bin: number) => x((bin * top) / BINS.count);

  types.forEach((type, t) => {
    const now = point.estimates[t];
    const {color} = METHOD_LOOKS[type];
    const shares = ({estimates, studies}: SweepPoint) => estimates[t].counts.map((count) => count / studies);
    const tallest = max([...shares(whole), ...shares(point)]) || 1;
    const outline = (of: SweepPoint) => {
      const steps = shares(of).map((share, bin) => `V${y(t + 1 - (0.86 * share) / tallest)}H${edge(bin + 1)}`);
      return `M${edge(0)},${y(t + 1)}${steps.join("")}V${y(t + 1)}`;
    };
    const mean = isClear(now.bias) ? (1 + now.bias.value) * truth : null;
    const lines = [`Type ${type}`, ...estimatesText(now, point.studies, truth)].map((line, i) =>
      h("text", {class: i ? null : "reading", x: x(top), y: y(t) + 24 + 16 * i}, line)
    );
    svg.append(
      h("g", {"data-type": type}, [
        h("path", {class: "now", d: outline(point), fill: color, "fill-opacity": 0.75}),
        h("path", {d: outline(whole), fill: "none", stroke: "currentColor", "stroke-opacity": 0.55}),
        mean !== null &&
          mean > 0 &&
          mean < top && [
            h("path", {d: `M${x(mean)},${y(t + 1)}V${y(t + 0.1)}`, stroke: "currentColor", "stroke-dasharray": "3,3"}),
            h("circle", {class: "mean", cx: x(mean), cy: y(t + 1), r: 5})
          ],
        h("g", {class: "notes"}, lines)
      ])
    );
  });
  svg.append(h("path", {d: `M${x(truth)},${y(0)}V${y(rows)}`, stroke: "currentColor", "stroke-width": 1.5}));
  return svg;
}
