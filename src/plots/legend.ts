import {strokeOf, type Layer} from "./layer.js";

export interface LegendEntry {
  text: string;
  color: string;
  dash: string;
  /** Of the line. Default 2. */
  width?: number;
  /** Shown as a band of this opacity, and not as a line. */
  band?: number;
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
    const x = Math.round(end);
    end += length + GAP;
    return {...entry, x, y: (row + 0.5) * ROW};
  });
  return {
    height: entries.length > 0 ? ROW * (row + 1) : 0,
    layer: (h) => {
      const items = placed.flatMap(({text, color, dash, width = 2, band, x, y}) => {
        return [
          h("line", {
            x1: x,
            x2: x + SAMPLE,
            y1: y,
            y2: y,
            ...strokeOf({color, dash, width: band ? 11 : width}),
            "stroke-opacity": band
          }),
          h("text", {x: x + SAMPLE + 6, y: y + 4}, text)
        ];
      });
      return h("g", {class: "legend", "text-anchor": "start"}, items);
    }
  };
}
