/** The plots of the chapters on missing readings and on Type III, which follow the slider of the missing share. */
import * as Plot from "@observablehq/plot";
import {max, sum} from "d3";
import {builderOf} from "../../../format/element.js";
import {brief, fixed, formatCount, percent} from "../../../format/numbers.js";
import {AXIS} from "../../../plots/axis.js";
import {backdrop, type Backdrop} from "../../../plots/backdrop.js";
import type {Canvas} from "../../../plots/canvas.js";
import {METHOD_LOOKS, PALETTE, SOURCE_LOOKS, type Look} from "../../../plots/palette.js";
import {biasText} from "../../../simulation/describe.js";
import type {DesignName, DesignSettings} from "../../../simulation/designs.js";
import type {Simulated} from "../../../simulation/monte-carlo.js";
import type {MissingnessPoint} from "../missingness.js";
import {equation19} from "../shared/counts.js";
import {BINS, COMPARED_TYPES, isClear, type Estimates, type SweepPoint} from "./sweep.js";

const PANEL_HEIGHT = 354;
const [TOP, BOTTOM] = [26, 42];

/** The paper's bound on the missing share, as a dashed line. */
function boundMarks({readers, cases}: DesignSettings): Plot.Markish[] {
  const bound = equation19(readers, cases);
  return [
    Plot.ruleX([bound], {strokeDasharray: "2,3"}),
    Plot.text([`The paper’s bound: ${percent(bound, 0)}`], {x: bound, frameAnchor: "top", dy: -17})
  ];
}

/** A plot against the missing share, with a bar where the slider stands. It is drawn anew only when `key` changes. */
function againstShare(
  {readers, cases, missing}: DesignSettings,
  canvas: Canvas,
  key: unknown,
  {height, y, marks}: {height: number; y: Plot.ScaleOptions; marks: () => Plot.Markish[]}
): Backdrop {
  const plot = backdrop([key, readers, cases], canvas, () => ({
    height,
    marginTop: TOP,
    marginRight: 16,
    marginBottom: BOTTOM,
    marginLeft: 52,
    x: {...AXIS, domain: [0, 1], label: "Missing readings", tickFormat: "%", ticks: [0, 0.25, 0.5, 0.75, 1]},
    y: {...AXIS, grid: true, ticks: 5, ...y},
    marks: [Plot.ruleY([0]), marks()]
  }));
  const bar = {x: plot.x(missing) - 6, y: TOP, width: 12, height: height - TOP - BOTTOM, opacity: 0.1};
  plot.svg.append(builderOf(plot.svg.ownerDocument)("rect", bar));
  return plot;
}

/** The error df's mean and middle 90% at each share. The ring is `drawn`, the error df of the study on show. */
export function errorDfPlot(
  points: readonly SweepPoint[],
  settings: DesignSettings,
  drawn: number,
  canvas: Canvas
): SVGSVGElement {
  const {color} = SOURCE_LOOKS.error;
  const dfs = points.map(({missing, df}) => ({missing, ...df}));
  const {svg, x, y} = againstShare(settings, canvas, dfs, {
    height: PANEL_HEIGHT,
    y: {label: "Error df", nice: true},
    marks: () => [
      boundMarks(settings),
      Plot.areaY(dfs, {x: "missing", y1: "low", y2: "high", fill: color, fillOpacity: 0.35}),
      Plot.line(dfs, {x: "missing", y: "mean", stroke: color, strokeWidth: 2.5})
    ]
  });
  const h = builderOf(svg.ownerDocument);
  const [cx, cy] = [x(settings.missing), y(drawn)];
  svg.append(
    h("circle", {cx, cy, r: 6, fill: "none", stroke: "currentColor", "stroke-width": 2}),
    h("text", {class: "reading", x: cx + 11, y: Math.max(cy - 7, TOP + 12)}, formatCount(drawn))
  );
  return svg;
}

/** The bias of Types II and III at each share: a line for its exact value, and a dot for each simulated one. */
export function biasPlot(
  points: readonly SweepPoint[],
  settings: DesignSettings,
  exact: number,
  canvas: Canvas
): SVGSVGElement {
  const simulated = COMPARED_TYPES.map((_, t) =>
    points.flatMap(({missing, studies, estimates}) => {
      const {bias, estimated} = estimates[t];
      return isClear(bias) && 2 * estimated >= studies ? {missing, ...bias} : [];
    })
  );
  const reach = Math.max(exact, 0.1);
  return againstShare(settings, canvas, [simulated, exact], {
    height: PANEL_HEIGHT,
    y: {label: "Bias of the variance", domain: [-0.6 * reach, 2 * reach], tickFormat: "~%"},
    marks: () =>
      COMPARED_TYPES.map((type, t) => {
        const {color, symbol} = METHOD_LOOKS[type];
        const level = type === "III" ? exact : 0;
        const at = {x: "missing", clip: true};
        const ends = {
          y1: (bias: Simulated) => bias.value - 2 * bias.error,
          y2: (bias: Simulated) => bias.value + 2 * bias.error
        };
        return [
          Plot.ruleY([level], {stroke: color, strokeWidth: 2}),
          Plot.ruleX(simulated[t], {...at, ...ends, stroke: color, strokeOpacity: 0.6}),
          Plot.dot(simulated[t], {...at, y: "value", fill: color, symbol}),
          Plot.text([`Type ${type}`], {y: level, frameAnchor: "right", dy: -11, fontSize: 15, fontWeight: 700})
        ];
      })
  }).svg;
}

export const DESIGN_LOOKS: Partial<Record<DesignName, Look>> = {
  "random-workload": {...PALETTE.teal, symbol: "circle", dash: "none"},
  batches: {...PALETTE.orange, dash: "none"},
  paired: {...PALETTE.purple, dash: "none"},
  "equal-workload": {...PALETTE.olive, symbol: "triangle", dash: "4,3"}
};

/** Each design's chance of having an error df. */
export function chancePlot(
  points: readonly MissingnessPoint[],
  settings: DesignSettings,
  canvas: Canvas
): SVGSVGElement {
  const chances = points.map(({chance}) => chance.value);
  return againstShare(settings, canvas, chances, {
    height: 260,
    y: {label: "Chance of an estimate", domain: [0, 1], tickFormat: "%"},
    marks: () => [
      boundMarks(settings),
      Object.entries(DESIGN_LOOKS).map(([design, {color, symbol, dash}]) => {
        const own = points.filter((point) => point.design === design);
        const at = {x: "missing", y: ({chance}: MissingnessPoint) => chance.value};
        return [
          Plot.line(own, {...at, stroke: color, strokeDasharray: dash}),
          Plot.dot(own, {...at, fill: color, symbol})
        ];
      })
    ]
  }).svg;
}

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
