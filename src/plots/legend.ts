import type {RenderFunction} from "@observablehq/plot";
import {builderOf} from "../format/element.js";

export interface LegendEntry {
  text: string;
  color: string;
  dash: string;
}

const ROW = 18;
const SAMPLE = 28;

/** A generous guess: text cannot be measured outside a browser. */
const CHARACTER = 6.2;

/** A legend of lines inside the SVG, so that a saved plot keeps it. Add `height` to the plot's top margin. */
export function lineLegend(entries: readonly LegendEntry[], width: number): {height: number; mark: RenderFunction} {
  const columnWidth = SAMPLE + 24 + CHARACTER * Math.max(0, ...entries.map(({text}) => text.length));
  const columns = Math.max(1, Math.floor(width / columnWidth));
  return {
    height: ROW * Math.ceil(entries.length / columns),
    mark: (_index, _scales, _values, _dimensions, {document: owner}) => {
      const h = builderOf(owner);
      const items = entries.flatMap(({text, color, dash}, n) => {
        const x = (n % columns) * columnWidth;
        const y = (Math.floor(n / columns) + 0.5) * ROW;
        const stroke = {stroke: color, "stroke-width": 2, "stroke-dasharray": dash};
        return [
          h("line", {x1: x, x2: x + SAMPLE, y1: y, y2: y, ...stroke}),
          h("text", {x: x + SAMPLE + 6, y: y + 4}, text)
        ];
      });
      return h("g", {class: "legend", "text-anchor": "start"}, items);
    }
  };
}
