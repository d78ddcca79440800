import * as Plot from "@observablehq/plot";
import {max, range} from "d3";
import type {MomentMethod} from "../../../engine/anova/tables.js";
import {formatCount} from "../../../engine/format/numbers.js";
import {biasAt} from "../../../engine/notebook/experiments/exact-bias.js";
import {runningBias, type Sampled} from "../../../engine/notebook/experiments/sampling.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {BIAS} from "../simulation-study/paper-figures.js";

type Drawn = SVGElement | HTMLElement;

const FRAME = {marginLeft: 60, marginBottom: 42, marginTop: 16};
const HALO = {stroke: "var(--theme-background)", fill: "currentColor"};
const BIAS_AXIS = {...AXIS, label: BIAS.label, tickFormat: BIAS.tick, ticks: 5, grid: true};
const RED = METHOD_LOOKS.III.color;

/** The simulated bias as the trials add up, within two Monte Carlo errors, and the exact bias over it. */
export function settlingPlot(ratios: readonly number[], exact: number, trials: number, width: number): Drawn {
  const path = runningBias(ratios);
  return Plot.plot({
    ...FRAME,
    width,
    height: 260,
    x: {
      ...AXIS,
      type: "log",
      domain: [10, trials],
      label: "Estimates so far",
      ticks: [10, 30, 100, 300, 1000],
      tickFormat: formatCount
    },
    y: {...BIAS_AXIS, domain: [-0.3, Math.max(0.6, exact + 0.3)]},
    marks: [
      Plot.ruleY([0]),
      Plot.areaY(path, {
        x: "trials",
        y1: (d) => d.value - 2 * d.error,
        y2: (d) => d.value + 2 * d.error,
        fill: RED,
        fillOpacity: 0.16,
        clip: true
      }),
      Plot.line(path, {x: "trials", y: "value", stroke: RED, strokeWidth: 2, clip: true}),
      Plot.ruleY([exact], {strokeDasharray: "5,3", strokeWidth: 1.5}),
      Plot.text([exact], {
        ...HALO,
        y: Plot.identity,
        text: () => "Exact",
        frameAnchor: "right",
        dy: -16,
        fontWeight: 600
      })
    ]
  });
}

interface ReferenceView {
  cases: number;
  /** From 0. */
  chosen: number;
  truth: number;
  /** The same study's estimate by Type II, if it has one. */
  typeIi: number | null;
  width: number;
}

/** One study's Type III estimate for each choice of reference case. */
export function referencePlot(variances: readonly (number | null)[], view: ReferenceView): Drawn {
  const {cases, chosen, truth, typeIi, width} = view;
  const points = variances.flatMap((variance, k) => (variance === null ? [] : {kase: k + 1, variance}));
  const failures = variances.flatMap((variance, k) => (variance === null ? k + 1 : []));
  return Plot.plot({
    ...FRAME,
    width,
    height: 260,
    x: {
      ...AXIS,
      domain: [0, cases + 1],
      label: "Reference case",
      tickFormat: "d",
      ticks: Math.min(cases / 2, width / 80)
    },
    y: {...AXIS, label: "Estimated BRBM variance", ticks: 5, grid: true, nice: true},
    marks: [
      Plot.ruleX([chosen + 1], {strokeWidth: 12, strokeOpacity: 0.08}),
      Plot.ruleY([0, 2.5 * truth], {strokeOpacity: 0}),
      Plot.ruleY([truth]),
      Plot.ruleY(typeIi === null ? [] : [typeIi], {
        stroke: METHOD_LOOKS.II.color,
        strokeDasharray: METHOD_LOOKS.II.dash,
        strokeWidth: 2
      }),
      Plot.dot(points, {x: "kase", y: "variance", fill: RED, symbol: METHOD_LOOKS.III.symbol, r: 3.5}),
      Plot.dotX(failures, {y: 0, symbol: "times", r: 3, strokeOpacity: 0.7})
    ]
  });
}

interface ShiftView {
  methods: readonly MomentMethod[];
  shift: number;
  most: number;
  width: number;
}

/** Each method's exact bias against the shift, with the simulated bias at the current shift. */
export function shiftPlot(results: readonly Sampled[], {methods, shift, most, width}: ShiftView): Drawn {
  const marks = methods.flatMap((method, m) => {
    const {exact, bias} = results[m];
    if (!exact) return [];
    const {color, dash, symbol} = METHOD_LOOKS[method];
    const at = {x: shift, dx: 7 * (m - (methods.length - 1) / 2)};
    const simulated = bias ? [bias] : [];
    return [
      Plot.line(
        range(41).map((step) => (step * most) / 40),
        {x: Plot.identity, y: (x) => biasAt(exact, x), stroke: color, strokeDasharray: dash, strokeWidth: 2}
      ),
      Plot.ruleX(simulated, {
        ...at,
        y1: (d) => d.value - 2 * d.error,
        y2: (d) => d.value + 2 * d.error,
        stroke: color,
        clip: true
      }),
      Plot.dot(simulated, {
        ...at,
        y: "value",
        fill: color,
        stroke: "var(--theme-background)",
        strokeWidth: 1,
        symbol,
        r: 5
      })
    ];
  });
  const highest = max(results, ({exact}) => (exact ? biasAt(exact, most) : 0))!;
  return Plot.plot({
    ...FRAME,
    width,
    height: 300,
    x: {...AXIS, domain: [0, most], inset: 20, label: "Shift between the modalities", ticks: 5},
    y: {...BIAS_AXIS, domain: [-0.1, Math.max(0.5, Math.ceil(4 * highest) / 4)], clamp: true},
    marks: [
      Plot.ruleX([shift], {strokeWidth: 40, strokeOpacity: 0.06}),
      Plot.ruleY([0], {strokeOpacity: 0.4}),
      ...marks
    ]
  });
}
