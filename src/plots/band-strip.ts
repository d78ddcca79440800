import type {Layer} from "./layer.js";

/** A small table along the top of a plot, with a column for each band of its x axis. */
export interface Strip {
  title: string;
  /** One more than there are bands, in rising order. */
  edges: readonly number[];
  rows: {label: string; color: string; cells: {text: string; isBold: boolean}[]}[];
}

const ROW = 15;
const LEADER = 8;
const NARROWEST = 38;

/** The edges of the strip's columns: those of the bands, moved just enough to give each column room for its text. */
function spreadOut(edges: readonly number[]): number[] {
  const last = edges.length - 1;
  const room = Math.min(NARROWEST, (edges[last] - edges[0]) / last);
  const moved = [...edges];
  for (let i = 1; i < last; i++) moved[i] = Math.max(moved[i], moved[i - 1] + room);
  for (let i = last - 1; i > 0; i--) moved[i] = Math.min(moved[i], moved[i + 1] - room);
  return moved;
}

/**
 * Draws a strip. A line leads from each edge between two columns down to the edge between their bands. The caller must
 * add `height` to the plot's top margin.
 */
export function bandStrip({title, edges, rows}: Strip): {height: number; layer: Layer} {
  const height = ROW * (rows.length + 1) + LEADER;
  return {
    height,
    layer(h, {x, left, right, top: frameTop, bottom}) {
      const inner = edges.slice(1, -1).map((edge) => Math.round(x(edge)));
      const columns = spreadOut([left, ...inner, right]).map(Math.round);
      const top = frameTop - height + ROW;
      const lines = inner.map((at, i) => `M${columns[i + 1]},${top}V${frameTop - LEADER}L${at},${frameTop}V${bottom}`);
      const texts = rows.map(({label, color, cells}, r) => {
        const y = top + ROW * (r + 1) - 3;
        return [
          h("line", {x1: 0, x2: 6, y1: y - 4, y2: y - 4, stroke: color, "stroke-width": 6}),
          h("text", {x: 10, y, "text-anchor": "start"}, label),
          cells.map(({text, isBold}, i) =>
            h("text", {x: (columns[i] + columns[i + 1]) / 2, y, "font-weight": isBold ? 800 : null}, text)
          )
        ];
      });
      return h(
        "g",
        {class: "strip", "font-size": 11},
        h("text", {x: 0, y: top - 3, "text-anchor": "start", "fill-opacity": 0.75}, title),
        h("path", {d: lines.join(""), fill: "none", stroke: "currentColor", "stroke-opacity": 0.22}),
        texts
      );
    }
  };
}
