import * as Plot from "@observablehq/plot";
import {builderOf} from "../../../format/element.js";
import {formatCount, percent} from "../../../format/numbers.js";
import {AXIS} from "../../../plots/axis.js";
import {backdrop, type Backdrop} from "../../../plots/backdrop.js";
import type {Canvas} from "../../../plots/canvas.js";
import {METHOD_LOOKS, PALETTE, SOURCE_LOOKS, type Look} from "../../../plots/palette.js";
import type {DesignName, DesignSettings} from "../../../simulation/designs.js";
import type {Simulated} from "../../../simulation/monte-carlo.js";
import type {MissingnessPoint} from "../missingness/chances.js";
import {equation19} from "../missingness/error-df.js";
import {COMPARED_TYPES, isClear, type SweepPoint} from "./sweep.js";

export const PANEL_HEIGHT = 354;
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
