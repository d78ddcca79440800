import * as Plot from "@observablehq/plot";
import {fromTo} from "../../../format/numbers.js";
import type {Interval} from "../../../math/interval.js";
import {AXIS} from "../../../plots/axis.js";
import type {Canvas} from "../../../plots/canvas.js";
import {clipped, withRoomFor} from "../../../plots/room.js";

interface LimitBar {
  label: string;
  color: string;
  /** Null if they cannot be estimated. */
  limits: Interval | null;
  meanDifference: number | null;
  limitIntervals?: readonly Interval[];
}

interface LimitBarsOptions extends Canvas {
  xLabel?: string;
  /** Of the limits as they are written beside each bar. */
  decimals?: number;
  /** A range to include besides the data's, to hold the axis still while the data change. */
  xDomain?: Interval;
}

const ROW = 50;

/** Several sets of limits on one axis, each under its label, with the intervals of the limits as boxes. */
export function limitBars(bars: readonly LimitBar[], options: LimitBarsOptions = {}): SVGSVGElement {
  const {width = 640, xLabel = "Difference", xDomain = []} = options;
  const rows = bars.map((bar, y) => ({...bar, y}));
  const drawn = rows.flatMap((row) => (row.limits ? [{...row, x1: row.limits[0], x2: row.limits[1]}] : []));
  const ends = [0, ...xDomain, ...drawn.flatMap(({x1, x2}) => [x1, x2])];
  const intervals = drawn.flatMap(({limitIntervals = []}) => limitIntervals);
  const domain = withRoomFor([Math.min(...ends), Math.max(...ends)], intervals);
  const boxes = drawn.flatMap(({limitIntervals = [], y, color}) =>
    limitIntervals.map((interval) => clipped(interval, domain)).map(([x1, x2]) => ({x1, x2, y, color}))
  );
  const title = {
    y: "y",
    dy: -18,
    fontSize: 13,
    stroke: "var(--theme-background, white)",
    fill: "currentColor"
  } as const;
  return Plot.plot({
    document: options.document,
    width,
    height: ROW * bars.length + 50,
    marginTop: 8,
    marginLeft: 12,
    marginRight: 12,
    marginBottom: 42,
    style: {fontSize: "12px"},
    color: {type: "identity"},
    x: {
      domain,
      nice: intervals.length === 0,
      grid: true,
      label: xLabel,
      ...AXIS
    },
    y: {domain: [bars.length - 0.6, -0.6], axis: null},
    marks: [
      Plot.ruleX([0], {strokeOpacity: 0.35}),
      Plot.ruleY(boxes, {x1: "x1", x2: "x2", y: "y", stroke: "color", strokeWidth: 16, strokeOpacity: 0.25}),
      Plot.ruleY(drawn, {x1: "x1", x2: "x2", y: "y", stroke: "color", strokeWidth: 3}),
      ["x1", "x2"].map((x) =>
        Plot.ruleX(drawn, {x, y1: ({y}) => y - 0.16, y2: ({y}) => y + 0.16, stroke: "color", strokeWidth: 2})
      ),
      Plot.dot(drawn, {x: "meanDifference", y: "y", fill: "color", r: 4.5}),
      Plot.text(rows, {...title, text: "label", frameAnchor: "left", fontWeight: 600}),
      Plot.text(rows, {
        ...title,
        text: ({limits}) => (limits ? fromTo(limits, options.decimals) : "not estimable"),
        frameAnchor: "right"
      })
    ]
  }) as SVGSVGElement;
}
