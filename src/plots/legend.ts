import {strokeOf, type Layer} from "./layer.js";

export interface LegendEntry {
  text: string;
  color: string;
  dash: string;
  /** Of the line. Default 2. */
  width?: number;
  /** Shown as a band of this opacity, and not as a line. */
  band?: number;
  /** Shown as an error bar. */
  isBar?: boolean;
}

const ROW = 18;
const SAMPLE = 28;
const GAP = 14;

/** A generous guess: text cannot be measured outside a browser. */
const CHARACTER = 6.2;

/** A legend of lines inside the SVG, so that a saved plot keeps it. Add `height` to the plot's top margin. */
export function lineLegend(entries: readonly LegendEntry[], width: number): {height: number; layer: Layer} {
  let [end, row] = [0, 0];
  const placed = entries.map((entry) => {
    const length = SAMPLE + 6 + CHARACTER * entry.text.length;
    if (end > 0 && end + length > width) [end, row] = [0, row + 1];
    const [x, y] = [Math.round(end), (row + 0.5) * ROW];
    // An entry that is too long for a row of its own has its numbers on the next.
    const lines = length > width ? entry.text.split(/(?<=:) (?!.*:)/) : [entry.text];
    row += lines.length - 1;
    end += length + GAP;
    return {...entry, lines, x, y};
  });
  return {
    height: entries.length > 0 ? ROW * (row + 1) : 0,
    layer: (h) => {
      const items = placed.flatMap(({lines, color, dash, width = 2, band, isBar, x, y}) => [
        isBar
          ? h("path", {d: `M${x + SAMPLE / 2},${y - 6}v12m-3,0h6m-6,-12h6`, fill: "none", stroke: color})
          : h("line", {
              x1: x,
              x2: x + SAMPLE,
              y1: y,
              y2: y,
              ...strokeOf({color, dash, width: band ? 11 : width}),
              "stroke-opacity": band
            }),
        lines.map((line, i) => h("text", {x: x + SAMPLE + 6, y: y + 4 + ROW * i}, line))
      ]);
      return h("g", {class: "legend", "text-anchor": "start"}, items);
    }
  };
}
