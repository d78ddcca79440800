/** What a Bland–Altman plot has in print, where there is no colour and the legend must explain every line. */
import {fixed, formatNumber, levelText} from "../format/numbers.js";
import type {Interval} from "../math/interval.js";
import type {Layer} from "./layer.js";
import type {LegendEntry} from "./legend.js";
import {clipped} from "./room.js";

export interface PrintLevels {
  level: number;
  confidence?: number;
}

/** One set of limits, with the dash of its lines. Without a label it is the plot's own. */
interface Drawn {
  label?: string;
  dash: string;
  limits: Interval;
  meanDifference?: number;
  meanDifferenceInterval?: Interval;
  limitIntervals?: readonly Interval[];
}

const INK = {color: "currentColor", dash: "none"};

/** The legend of some sets of limits, and of the curves if there are any. Every number has the same decimals. */
export function printLegend(
  sets: readonly Drawn[],
  {level, confidence = 0, ratio}: PrintLevels & {ratio: boolean},
  curves?: {hasBias: boolean; band?: number}
): LegendEntry[] {
  const [low, high] = sets[0].limits;
  const decimals = 2 - Math.floor(Math.log10((high - low) / 2));
  const one = (v: number): string =>
    ratio || !(Math.abs(decimals) < 7) ? formatNumber(ratio ? Math.exp(v) : v, 3) : fixed(v, Math.max(0, decimals));
  const range = (interval: Interval): string => interval.map(one).join(" to ");
  const [limitsName, meanName] = [`${levelText(level)} limits of agreement`, ratio ? "Mean ratio" : "Mean difference"];
  const bar = (name: string, interval?: Interval): LegendEntry[] =>
    interval ? [{...INK, isBar: true, text: `${levelText(confidence)} CI, ${name}: ${range(interval)}`}] : [];
  return [
    ...(curves ? [{...INK, text: `${limitsName}, by score`}] : []),
    ...(curves?.band ? [{...INK, band: curves.band, text: `Their ${levelText(confidence)} confidence intervals`}] : []),
    ...(curves?.hasBias ? [{...INK, width: 1, text: meanName}] : []),
    ...sets.flatMap(({label = limitsName, dash, limits, meanDifference, meanDifferenceInterval, limitIntervals}) => [
      {...INK, dash, text: `${label}: ${range(limits)}`},
      ...(meanDifference === undefined ? [] : [{...INK, width: 1, text: `${meanName}: ${one(meanDifference)}`}]),
      ...bar("lower limit", limitIntervals?.[0]),
      ...bar("upper limit", limitIntervals?.[1]),
      ...bar("mean", meanDifferenceInterval)
    ])
  ];
}

/** Confidence intervals as bars in the right margin: wide grey bands would pass for the background. A bar that is cut has no cap. */
export function errorBars(sets: readonly Drawn[], domain: Interval): Layer {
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
