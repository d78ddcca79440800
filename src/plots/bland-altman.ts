import * as Plot from "@observablehq/plot";
import {format, scaleLog} from "d3";
import type {Interval} from "../math/interval.js";
import {bandStrip, type Strip} from "./band-strip.js";
import type {Canvas} from "./canvas.js";
import {lineLegend} from "./legend.js";
import {METHOD_LOOKS, type Look} from "./palette.js";
import {pointCloud} from "./point-cloud.js";
import {EXTRAPOLATED_LOOK, PROFILE_LOOK, profileMarks, type Curves} from "./profile-marks.js";
import {clipped, withRoomFor} from "./room.js";

/** The mean and the difference of each pair of scores. */
export interface Pairs {
  mean: ArrayLike<number>;
  difference: ArrayLike<number>;
}

/** One set of limits. An estimable result of `analyze` is one; so is `{...consensus, method: "consensus"}`. */
export interface LimitSet {
  limits: Interval;
  meanDifference?: number;
  /** Sets the colour, the dash and the default label. */
  method?: keyof typeof METHOD_LOOKS;
  label?: string;
  /** Overrides the method's look. */
  look?: Pick<Look, "color" | "dash">;
  /** Drawn as bands. */
  meanDifferenceInterval?: Interval;
  limitIntervals?: readonly Interval[];
}

export interface BlandAltmanOptions extends Canvas {
  limits?: readonly LimitSet[];
  /** The acceptable differences, in the units of the differences. */
  margin?: Interval;
  /** Limits that change with the score, and a table of figures by band of scores. `answerPlot` makes both. */
  curves?: Curves;
  strip?: Strip;
  /** Every value given is a natural logarithm, and is shown as a ratio or a geometric mean. */
  ratio?: boolean;
  xLabel?: string;
  yLabel?: string;
  /** Ranges to include besides the data's, to hold the axes still while the data change. */
  xDomain?: Interval;
  yDomain?: Interval;
  /** Of the plot below its legend; or else of the whole. */
  height?: number;
  fullHeight?: number;
}

const PLAIN = {color: "currentColor", dash: "none"};
const MARGIN = {color: "#7f8691", dash: "1,2"};
const short = format(",.3~r");

/** Each difference against the mean of its two scores, under one or more sets of limits. */
export function blandAltmanPlot({mean, difference}: Pairs, options: BlandAltmanOptions = {}): SVGSVGElement {
  const {limits = [], margin, ratio = false, width = 640, height = Math.max(280, Math.round(width * 0.55))} = options;
  const {xLabel = ratio ? "Geometric mean of the two scores" : "Mean of the two scores"} = options;
  const {yLabel = ratio ? "Ratio" : "Difference"} = options;
  const range = ([low, high]: Interval) => [low, high].map((v) => short(ratio ? Math.exp(v) : v)).join(" to ");

  const sets = limits.map((set) => ({...set, ...(set.look ?? (set.method ? METHOD_LOOKS[set.method] : PLAIN))}));
  const points = options.curves?.points ?? [];
  const legend = lineLegend(
    [
      ...(options.curves ? [{...PROFILE_LOOK, text: "Profile: limits by score"}] : []),
      ...(points.some(({extrapolated}) => extrapolated) ? [{...EXTRAPOLATED_LOOK, text: "Extrapolated"}] : []),
      ...sets.map((set) => ({...set, text: `${set.label ?? set.method ?? "Limits"}: ${range(set.limits)}`})),
      ...(margin ? [{...MARGIN, text: `Acceptable: ${range(margin)}`}] : [])
    ],
    width
  );
  const bands = sets.flatMap(({color, meanDifferenceInterval, limitIntervals = []}) =>
    [...limitIntervals, ...(meanDifferenceInterval ? [meanDifferenceInterval] : [])].map((span) => ({color, span}))
  );
  const levels = [...[...sets, ...points].flatMap((each) => each.limits), ...(margin ?? [])];
  const xDomain = span(mean, [...(options.xDomain ?? []), ...points.map(({score}) => score)]);
  const yDomain = withRoomFor(span(difference, [0, ...levels, ...(options.yDomain ?? [])]), [
    ...bands.map((band) => band.span),
    ...points.flatMap(({limitIntervals = []}) => limitIntervals)
  ]);
  const profile = options.curves && profileMarks(options.curves, yDomain);
  const strip = options.strip && bandStrip(options.strip);
  const head = legend.height + (strip?.height ?? 0);
  const digits = Math.max(strip ? 5 : 3, ...yDomain.map((v) => short(ratio ? Math.exp(v) : v).length));
  const axis = (domain: Interval, count: number) => ({
    domain,
    inset: 8,
    labelAnchor: "center" as const,
    labelArrow: false,
    ...(ratio ? {ticks: ratioTicks(domain, count), tickFormat: (v: number) => short(Math.exp(v))} : {ticks: count})
  });

  return Plot.plot({
    document: options.document,
    width,
    height: options.fullHeight ?? height + head,
    marginTop: head + (strip ? 4 : 10),
    marginLeft: 34 + 6 * digits,
    marginBottom: 42,
    style: {fontSize: "12px"},
    x: {...axis(xDomain, Math.floor(width / 80)), label: xLabel},
    y: {...axis(yDomain, (options.fullHeight ?? Infinity) - head < 240 ? 5 : 8), label: yLabel, grid: true},
    marks: [
      margin && Plot.rect([margin], {y1: margin[0], y2: margin[1], fill: MARGIN.color, fillOpacity: 0.12}),
      margin && Plot.ruleY(margin, {stroke: MARGIN.color, strokeDasharray: MARGIN.dash, strokeWidth: 2}),
      bands.map((band) => {
        const [y1, y2] = clipped(band.span, yDomain);
        return Plot.rect([0], {y1, y2, fill: band.color, fillOpacity: 0.14});
      }),
      profile?.under,
      strip?.mark,
      Plot.ruleY([0], {strokeOpacity: 0.35}),
      pointCloud(mean, difference),
      sets.map(({limits, meanDifference, color: stroke, dash: strokeDasharray}) => [
        Plot.ruleY(limits, {stroke, strokeDasharray, strokeWidth: 2}),
        meanDifference === undefined ? null : Plot.ruleY([meanDifference], {stroke, strokeDasharray})
      ]),
      profile?.over,
      legend.mark
    ]
  }) as SVGSVGElement;
}

/** The range of all the values, widened if it is a single point or there are none. */
function span(values: ArrayLike<number>, more: readonly number[]): Interval {
  let [low, high] = [Math.min(...more), Math.max(...more)];
  for (let n = 0; n < values.length; n++) {
    if (values[n] < low) low = values[n];
    if (values[n] > high) high = values[n];
  }
  return low < high ? [low, high] : low === high ? [low - 1, high + 1] : [0, 1];
}

/** About `count` round numbers, as logarithms. */
function ratioTicks([low, high]: Interval, count: number): number[] {
  const all = scaleLog([Math.exp(low), Math.exp(high)], [0, 1]).ticks(count);
  const leading = (tick: number) => tick.toExponential(0)[0];
  const choices = [all, ...["125", "1"].map((digits) => all.filter((tick) => digits.includes(leading(tick))))];
  return (choices.find((ticks) => ticks.length <= count + 2) ?? choices[2]).map(Math.log);
}
