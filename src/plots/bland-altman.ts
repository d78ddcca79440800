import {format, nice, scaleLog} from "d3";
import {builderOf} from "../format/element.js";
import {fixed, formatNumber, levelText} from "../format/numbers.js";
import type {Interval} from "../math/interval.js";
import {AXIS} from "./axis.js";
import {backdrop} from "./backdrop.js";
import {bandStrip, type Strip} from "./band-strip.js";
import type {Canvas} from "./canvas.js";
import {rules, tint, type Layer} from "./layer.js";
import {lineLegend, type LegendEntry} from "./legend.js";
import {METHOD_LOOKS, PALETTE, type Look} from "./palette.js";
import {pointCloud} from "./point-cloud.js";
import {PROFILE_LOOK, profileMarks, type Curves} from "./profile-marks.js";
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

/** The level of the limits and that of their intervals, which a printed legend states. */
interface PrintLevels {
  level: number;
  confidence?: number;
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
  /** In pixels. `height` leaves out the legend and the strip. `fullHeight` includes them, and overrides `height`. */
  height?: number;
  fullHeight?: number;
  /** Draws in black and grey, for a journal. It needs one set of limits at least. */
  print?: PrintLevels;
}

const PLAIN = {color: "currentColor", dash: "none"};
const MARGIN = {color: PALETTE.grey.color, dash: "1,2"};
const BAND = 0.14;

/** Three significant digits, and more for values that lie close together far from zero, as ratios near 1 do. */
function digitsOver(interval: Interval, ratio: boolean): number {
  const [low, high] = ratio ? interval.map(Math.exp) : interval;
  const more = Math.floor(Math.log10(Math.max(-low, high) / (high - low)));
  return 3 + (more > 0 && more < 10 ? more : 0);
}

/** The function that writes an analysed value, to the digits that tell the values of an interval apart. */
function shortOver(interval: Interval, ratio: boolean): (value: number) => string {
  const digits = digitsOver(interval, ratio);
  const [plain, scientific] = [format(`,.${digits}~r`), format(`.${digits}~e`)];
  return (value) => {
    const x = ratio ? Math.exp(value) : value;
    return (x !== 0 && Math.abs(Math.log10(Math.abs(x))) > 7 ? scientific : plain)(x);
  };
}

/** Each difference against the mean of its two scores, under one or more sets of limits. */
export function blandAltmanPlot({mean, difference}: Pairs, options: BlandAltmanOptions = {}): SVGSVGElement {
  const {
    limits = [],
    margin,
    ratio = false,
    print,
    width = 640,
    height = Math.max(280, Math.round(width * 0.55))
  } = options;
  const {xLabel = ratio ? "Geometric mean of the two scores" : "Mean of the two scores"} = options;
  const {yLabel = ratio ? "Ratio" : "Difference"} = options;
  const range = (interval: Interval): string => interval.map(shortOver(interval, ratio)).join(" to ");

  const inked = <L extends {color: string}>(look: L): L => (print ? {...look, color: "currentColor"} : look);
  const sets = limits.map((set) => inked({...set, ...(set.look ?? (set.method ? METHOD_LOOKS[set.method] : PLAIN))}));
  const points = options.curves?.runs.flat() ?? [];
  const bands = sets.flatMap(({color, meanDifferenceInterval, limitIntervals = []}) =>
    [...limitIntervals, ...(meanDifferenceInterval ? [meanDifferenceInterval] : [])].map((span) => ({color, span}))
  );
  const intervals = [...bands.map((band) => band.span), ...points.flatMap(({limitIntervals = []}) => limitIntervals)];
  const {curves} = options;
  const hasBands = points.some(({limitIntervals}) => limitIntervals);
  const entries = print
    ? printLegend(sets, {...print, ratio}, curves && {hasBias: curves.hasBias, band: hasBands ? BAND : undefined})
    : [
        ...(curves ? [{...PROFILE_LOOK, text: "Limits by score"}] : []),
        ...sets.map((set) => ({...set, text: `${set.label ?? set.method ?? "Limits"}: ${range(set.limits)}`}))
      ];
  const marginEntry = margin
    ? [inked({...MARGIN, text: `${print ? "Acceptable range" : "Acceptable"}: ${range(margin)}`})]
    : [];
  const legend = lineLegend([...entries, ...marginEntry], width);
  const levels = [...[...sets, ...points].flatMap((each) => each.limits), ...(margin ?? [])];
  const scores = points.map(({score}) => score);
  const xDomain = steadied(span(mean, [...(options.xDomain ?? []), ...scores]), options.xDomain);
  const heights = span(difference, [0, ...levels, ...(options.yDomain ?? [])]);
  const yDomain = steadied(withRoomFor(heights, intervals), options.yDomain);
  const profile = curves && profileMarks(curves, yDomain, inked(PROFILE_LOOK).color);
  const strip = options.strip && bandStrip(options.strip);
  const head = legend.height + (strip?.height ?? 0);
  const shown = shortOver(yDomain, ratio);
  const digits = Math.max(strip ? 5 : 3, ...yDomain.map((v) => shown(v).length));
  const axis = (domain: Interval, count: number) => ({
    domain,
    inset: 8,
    ...AXIS,
    ...(ratio ? {ticks: ratioTicks(domain, count), tickFormat: shortOver(domain, true)} : {ticks: count})
  });

  const whole = options.fullHeight ?? height + head;
  const edges = {left: 34 + 6 * digits, right: width - 20, top: head + (strip ? 4 : 10), bottom: whole - 42};
  const yTicks = (options.fullHeight ?? Infinity) - head < 240 ? 5 : 8;
  const key = ["differences", edges, xDomain, yDomain, xLabel, yLabel, yTicks, ratio];
  const {svg} = backdrop(key, {width, document: options.document}, () => ({
    height: whole,
    marginTop: edges.top,
    marginRight: width - edges.right,
    marginBottom: whole - edges.bottom,
    marginLeft: edges.left,
    style: {fontSize: "12px"},
    x: {...axis(xDomain, Math.floor(width / 80)), label: xLabel},
    y: {...axis(yDomain, yTicks), label: yLabel, grid: true}
  }));

  const layers = [
    // In grey, the margin's tint could not be told from a band.
    margin && [print ? undefined : tint(margin, MARGIN.color, 0.12), rules(margin, inked({...MARGIN, width: 2}))],
    print ? errorBars(sets, yDomain) : bands.map((band) => tint(clipped(band.span, yDomain), band.color, BAND)),
    profile?.under,
    strip?.layer,
    rules([0], {color: "currentColor"}, 0.35),
    pointCloud(mean, difference, print !== undefined),
    sets.flatMap(({limits, meanDifference, color, dash}) => [
      rules(limits, {color, dash, width: 2}),
      meanDifference === undefined ? undefined : rules([meanDifference], {color, dash})
    ]),
    profile?.over,
    overflowNotes(intervals, yDomain, (v) => `The ${print ? "interval" : "band"} goes on to ${shown(v)}`),
    legend.layer
  ];
  const [h, frame] = [builderOf(svg.ownerDocument), {...edges, x: svg.scale("x")!.apply, y: svg.scale("y")!.apply}];
  svg.append(
    h(
      "g",
      {},
      layers.flat().map((layer) => layer?.(h, frame))
    )
  );
  return svg;
}

/** Says how far the confidence bands reach, at each end of the axis where they run off the plot. */
function overflowNotes(intervals: readonly Interval[], [low, high]: Interval, write: (v: number) => string): Layer {
  const ends = intervals.flat();
  const slack = 1e-9 * (high - low);
  const [lowest, highest] = [Math.min(low, ...ends), Math.max(high, ...ends)];
  return (h, {y, right}) => {
    const note = (end: number, at: number) =>
      h("text", {class: "overflow", x: right - 4, y: at, "text-anchor": "end"}, write(end));
    return [lowest < low - slack && note(lowest, y(low) - 4), highest > high + slack && note(highest, y(high) + 13)];
  };
}

/**
 * Where the data pass the range that the caller asked for, extends the axis to a round number, so that it seldom moves
 * during a drag.
 */
function steadied([low, high]: Interval, asked?: Interval): Interval {
  if (!asked) return [low, high];
  const round = nice(low, high, 16);
  return [low < asked[0] ? round[0] : low, high > asked[1] ? round[1] : high];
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

/** The legend in print, where there is no colour and it must explain every line. Every number has the same decimals. */
function printLegend(
  sets: readonly (LimitSet & {dash: string})[],
  {level, confidence = 0, ratio}: PrintLevels & {ratio: boolean},
  curves?: {hasBias: boolean; band?: number}
): LegendEntry[] {
  const [low, high] = sets[0].limits;
  const decimals = 2 - Math.floor(Math.log10((high - low) / 2));
  const one = (v: number): string =>
    ratio || !(Math.abs(decimals) < 7)
      ? formatNumber(ratio ? Math.exp(v) : v, digitsOver([low, high], ratio))
      : fixed(v, Math.max(0, decimals));
  const range = (interval: Interval): string => interval.map(one).join(" to ");
  const [limitsName, meanName] = [`${levelText(level)} limits of agreement`, ratio ? "Mean ratio" : "Mean difference"];
  const bar = (name: string, interval?: Interval): LegendEntry[] =>
    interval ? [{...PLAIN, isBar: true, text: `${levelText(confidence)} CI, ${name}: ${range(interval)}`}] : [];
  return [
    ...(curves ? [{...PLAIN, text: `${limitsName}, by score`}] : []),
    ...(curves?.band
      ? [{...PLAIN, band: curves.band, text: `Their ${levelText(confidence)} confidence intervals`}]
      : []),
    ...(curves?.hasBias ? [{...PLAIN, width: 1, text: meanName}] : []),
    ...sets.flatMap(({label = limitsName, dash, limits, meanDifference, meanDifferenceInterval, limitIntervals}) => [
      {...PLAIN, dash, text: `${label}: ${range(limits)}`},
      ...(meanDifference === undefined ? [] : [{...PLAIN, width: 1, text: `${meanName}: ${one(meanDifference)}`}]),
      ...bar("lower limit", limitIntervals?.[0]),
      ...bar("upper limit", limitIntervals?.[1]),
      ...bar("mean", meanDifferenceInterval)
    ])
  ];
}

/** Confidence intervals as bars in the right margin: wide grey bands would pass for the background. A bar that is cut has no cap. */
function errorBars(sets: readonly LimitSet[], domain: Interval): Layer {
  return (h, {y, right}) => {
    function bar(estimate: number, interval: Interval, x: number): string {
      const ends = clipped(interval, domain);
      const caps = ends.filter((end) => interval.includes(end)).map((end) => `M${x - 3},${y(end)}h6`);
      return `M${right},${y(estimate)}H${x}M${x},${y(ends[0])}V${y(ends[1])}${caps.join("")}`;
    }
    const bars = sets.flatMap(({limits, limitIntervals = [], meanDifference, meanDifferenceInterval}) => [
      ...limitIntervals.map((interval, side) => bar(limits[side], interval, right + 7)),
      ...(meanDifferenceInterval ? [bar(meanDifference!, meanDifferenceInterval, right + 16)] : [])
    ]);
    return bars.map((d) => h("path", {class: "error-bar", d, fill: "none", stroke: "currentColor"}));
  };
}
